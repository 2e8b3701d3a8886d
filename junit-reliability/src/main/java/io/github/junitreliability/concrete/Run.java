package io.github.junitreliability.concrete;

import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.usagemodel.UsageChain;
import java.util.List;

/**
 * One run on the real JVM.
 *
 * @param input the input, with all the draws that were made
 * @param draws the draws in the order in which they were made
 * @param steps the arcs of the first use that the test took from a usage model
 * @param faults every failure of the run, the recorded ones too
 * @param isolated whether it was seen to change nothing that outlives it, and not to sleep
 */
public record Run(
    Input input,
    RunOutcome outcome,
    List<Draw> draws,
    List<UsageChain.Arc> steps,
    List<Fault> faults,
    boolean isolated) {
  /** A failure, and how many steps of the use had been taken when it came. */
  public record Fault(int steps, Throwable thrown) {}

  /** A run that could not be made, or was not seen to end. */
  public static Run undecided(Input input, Ending.Unknown why) {
    return of(input, RunOutcome.of(why));
  }

  /** A run of which only the outcome is known. */
  public static Run of(Input input, RunOutcome outcome) {
    return new Run(input, outcome, List.of(), List.of(), List.of(), false);
  }

  public Run with(RunOutcome other) {
    return new Run(input, other, draws, steps, faults, isolated);
  }

  /** What the run proves of its input. */
  public Ending ending() {
    return outcome.ending();
  }
}
