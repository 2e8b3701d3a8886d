package io.github.junitreliability.analysis.schedule;

import io.github.junitreliability.analysis.enumerate.EnumerationStatus;
import io.github.junitreliability.analysis.sample.Sampling;
import io.github.junitreliability.analysis.tally.Tally;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.Outcome;
import java.util.Map;

/**
 * How the deciders of one test ended.
 *
 * @param explored why the explorer stopped
 * @param late whether real runs were still being made when the time was up
 * @param dependsOnSpeed whether the speed of the machine had a part in what was done
 * @param obstacles what kept the paths of each grey reason from being listed
 * @param secondsToEnumerate what running every input would take; infinite if that is not known
 */
public record DecisionSummary(
    Explorer.Ending explored,
    boolean late,
    boolean dependsOnSpeed,
    Map<Outcome.Grey, EnumerationStatus> obstacles,
    double secondsToEnumerate,
    Map<Tally, Sampling> samplings) {}
