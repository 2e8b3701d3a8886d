package io.github.junitreliability.input.type;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.input.type.InputTypeSamples.Command;
import io.github.junitreliability.input.type.InputTypeSamples.Deposit;
import io.github.junitreliability.input.type.InputTypeSamples.Reset;
import io.github.junitreliability.input.type.InputTypeSamples.Stay;
import io.github.junitreliability.junit.Execution;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs of every kind at natural sizes, in scenarios, distributions, files and reports. */
class ProfiledTypesTest {
  record Config(boolean verbose) {}

  static class Configs implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == Config.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
      return new Config(true);
    }
  }

  abstract static class Contract<T extends Comparable<T>> {
    @ReliabilityTest(minReliability = 0)
    void ordered(@Domain(min = 1, max = 2) T a, @Domain(length = 1, min = 1, max = 2) List<T> b) {
      assertTrue(a.compareTo(b.get(0)) < 0);
    }
  }

  static class OfLongs extends Contract<Long> {}

  static class Samples {
    @ReliabilityTest(minConfidence = 1)
    void leapDay(@Domain(range = "2020-01-01..2029-12-31") LocalDate day) {
      LocalDate.of(day.getYear() + 1, day.getMonth(), day.getDayOfMonth());
    }

    @ReliabilityTest(minConfidence = 1)
    void dear(
        @Domain(from = 0.01, to = 10_000, step = 0.01) BigDecimal price,
        @Domain(nulls = 0.1, values = "A") String coupon) {
      assertTrue(coupon != null || price.compareTo(new BigDecimal("9000")) <= 0);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(scenarios = {"due >= 2025-01-01 && due - start > P30D : 10%", "else : 90%"})
    void dates(
        @Domain(range = "2020-01-01..2029-12-31") LocalDate start,
        @Domain(range = "2020-01-01..2029-12-31") LocalDate due) {
      assertFalse(due.getYear() >= 2025 && due.toEpochDay() - start.toEpochDay() > 30);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(scenarios = {"at < 09:30 && month >= 2025-03 : 1/5", "else : 4/5"})
    void clock(
        @Domain(range = "00:00..23:59 step PT1M") LocalTime at,
        @Domain(range = "2025-01..2025-12") YearMonth month) {
      assertFalse(at.isBefore(LocalTime.of(9, 30)) && month.getMonthValue() >= 3);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(distributions = "timeout ~ exponential(PT2S)")
    void exponentialTime(@Domain(range = "PT0S..PT1H") Duration timeout) {
      assertTrue(timeout.getSeconds() < 4);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(distributions = "day ~ {2025-01-01..2025-01-31: 3, 2025-02-01: 1}")
    void tableOfDates(@Domain(range = "2025-01-01..2025-12-31") LocalDate day) {
      assertEquals(1, day.getMonthValue());
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(distributions = "price ~ lognormal(3, 1)")
    void logNormalPrice(
        @Domain(from = 0.01, to = 100_000, step = 0.01, nulls = 0.5) BigDecimal price) {
      assertTrue(price == null || price.compareTo(new BigDecimal("20.08")) <= 0);
    }

    @ReliabilityTest(minConfidence = 1)
    void real(@Domain(from = -1, to = 3) double x) {
      assertTrue(x < 2);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(distributions = "x ~ normal(0, 1)")
    void normalReal(@Domain(from = -100, to = 100) double x) {
      assertTrue(x < 2);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(scenarios = {"x < 0.1 : 30%", "else : 70%"})
    void realScenario(@Domain(from = 0, to = 1) float x) {
      assertTrue(x >= 0.1f);
    }

    @ReliabilityTest(minConfidence = 1)
    void uuid(@Domain UUID id) {
      assertTrue(id.version() == 4 && id.variant() == 2 && (id.getLeastSignificantBits() & 3) != 0);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(scenarios = {"code[0] == 'Z' : 1/2", "else : 1/2"})
    void code(@Domain(pattern = "[A-Z]{2}-\\d{6}") String code) {
      assertFalse(code.startsWith("Z") && code.endsWith("0"));
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(scenarios = {"ids.contains(3) : 1/4", "else : 3/4"})
    void members(@Domain(maxLength = 4, min = 1, max = 10) Set<Integer> ids) {
      assertFalse(ids.contains(3));
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(distributions = "ids.size ~ {0: 1, 1..2: 3}")
    void wideSet(@Domain(maxLength = 2) Set<Long> ids) {
      assertFalse(ids.isEmpty());
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(distributions = {"commands ~ {Deposit: 3, Reset: 1}"})
    void weighedCommands(@Domain(length = 2) List<Command> commands) {
      assertTrue(commands.get(1) instanceof Deposit);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(
        scenarios = {
          "c instanceof Deposit && c.amount == 2 : 1/10",
          "c == HARD : 1/5",
          "else : 7/10"
        })
    void sealedScenarios(@Domain Command c) {
      assertFalse(c.equals(new Deposit(2)) || c == Reset.HARD);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(
        scenarios = {
          "name == null : 1/100",
          "tip.isPresent() && tip.get() > 5 && name != null : 1/10",
          "else : 89/100"
        })
    void absent(
        @Domain(nulls = 0.5, values = "a") String name,
        @Domain(min = 1, max = 9) Optional<Integer> tip) {
      assertTrue(name.length() + tip.orElse(0) <= 6);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(distributions = "stay.nights ~ {1: 1, 3: 3}")
    void factoryParameters(@Domain(factory = "of") Stay stay) {
      assertEquals(-4, stay.nights);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile("typed-observations.csv")
    void observed(
        @Domain(range = "2025-01-01..2025-12-31") LocalDate due,
        @Domain(from = 0, to = 100, step = 0.01, nulls = 0.1) BigDecimal price,
        @Domain(pattern = "[A-Z]{1,2}\\d?") String code) {
      assertTrue(price != null && due.getMonthValue() == 1 && code.length() > 1);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile("typed-ranges.csv")
    void ranges(
        @Domain(range = "2025-01-01..2025-12-31") LocalDate due,
        @Domain(min = 0, max = 9, nulls = 0.1) Integer count) {
      assertTrue(count != null && due.getMonthValue() <= 6);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile("typed-domains.yaml")
    void fromFile(LocalDate due, String code) {
      assertTrue(code != null && due.getDayOfMonth() == 1);
    }

    @ReliabilityTest(minConfidence = 1)
    @ExtendWith(Configs.class)
    void suppliedRecord(Config config, boolean x) {
      assertTrue(config.verbose() && x);
    }

    @ReliabilityTest(timeBudget = "3s")
    void largeSet(@Domain(minLength = 10, maxLength = 50, min = 0, max = 1000) Set<Integer> ids) {
      assertFalse(ids.contains(7));
    }

    @ReliabilityTest(timeBudget = "3s")
    void email(@Domain(pattern = "[a-z]{1,8}@[a-z]{1,8}\\.(com|org)") String address) {
      assertFalse(address.matches(".*z.*"));
    }

    @ReliabilityTest(timeBudget = "3s")
    void huge(@Domain(range = "0..1e30") BigInteger n) {
      assertTrue(n.bitLength() <= 90);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dates, 0.1",
    "clock, 0.2",
    "exponentialTime, 0.13537",
    "tableOfDates, 0.25",
    "logNormalPrice, 0.25",
    "real, 0.25",
    "normalReal, 0.02275",
    "realScenario, 0.3",
    "uuid, 0.25",
    "code, 0.05",
    "members, 0.25",
    "wideSet, 0.25",
    "weighedCommands, 0.25",
    "sealedScenarios, 0.3",
    "absent, 0.11",
    "factoryParameters, 0.75",
    "observed, 0.6",
    "ranges, 0.4",
    "fromFile, 0.625",
    "suppliedRecord, 0.5"
  })
  void hasItsFailureMass(String sample, double failure) {
    JsonNode report = Execution.of(Samples.class, sample).report();

    assertThat(report.at("/grey/exact").asText()).isEqualTo("0/1");
    assertThat(report.at("/failure/value").asDouble()).isCloseTo(failure, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
      leapDay  > day == 2020-02-29 || day == 2024-02-29 || day == 2028-02-29
      dear     > coupon == null
      dear     > price = 9000.01, coupon = null
      largeSet > ids = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]
      email    > z
      huge     > when (some values of n)
      """)
  void aFailureIsInTheInputsOwnTerms(String sample, String text) {
    assertThat(Execution.of(Samples.class, sample).message()).contains(text);
  }

  @Test
  void anInheritedGenericTestHasTheSubclassesTypes() {
    assertThat(Execution.ofAll(OfLongs.class).masses()).isEqualTo("1/4 3/4 0/1");
  }
}
