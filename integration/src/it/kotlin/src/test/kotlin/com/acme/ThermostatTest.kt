package com.acme

import io.github.junitreliability.Domain
import io.github.junitreliability.Fraction
import io.github.junitreliability.ReliabilityResults
import io.github.junitreliability.ReliabilityTest
import io.github.junitreliability.UsageProfile
import java.io.File
import kotlin.random.Random
import org.junit.jupiter.api.AfterAll
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.io.TempDir

class ThermostatTest {
    enum class Mode { ECO, COMFORT }

    data class Reading(val degrees: Int)

    @ReliabilityTest(minReliability = 0.5)
    @UsageProfile(scenarios = ["mode == ECO : 1/4", "else : 3/4"])
    fun `stays in range`(mode: Mode, @Domain(min = 0, max = 999_999_999) degrees: Int) {
        val limit = when (mode) {
            Mode.ECO -> 200_000_000
            Mode.COMFORT -> 800_000_000
        }
        val readings = listOf(Reading(degrees), Reading(0))
        require(readings.all { it.degrees < limit }) { "too hot: $degrees" }
    }

    /** The folder sends every input to the real JVM, where Kotlin's own randomness must be seen. */
    @ReliabilityTest(minReliability = 0.3)
    fun `is grey where it rolls dice`(@Domain(min = 0, max = 2) how: Int, @TempDir folder: File) {
        check(folder.isDirectory)
        when (how) {
            0 -> check((1..6).random(Random(1)) > 0)
            1 -> check((1..6).random() > 0)
            else -> check(listOf(1, 2).shuffled().size == 2)
        }
    }

    companion object {
        @JvmStatic
        @AfterAll
        fun isExact(results: ReliabilityResults) {
            assertEquals(Fraction.of(13, 20), results.get("stays in range").success())
            assertEquals(Fraction.of(2, 3), results.get("is grey where it rolls dice").grey())
        }
    }
}
