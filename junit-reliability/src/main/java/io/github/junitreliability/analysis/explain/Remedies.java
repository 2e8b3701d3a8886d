package io.github.junitreliability.analysis.explain;

import io.github.junitreliability.analysis.enumerate.EnumerationStatus;
import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.analysis.tally.GreyTally;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.concrete.rewrite.Influence;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.Undecided;
import java.util.Locale;
import java.util.Map;

/**
 * The catalogue of the reasons for grey, each with what to change.
 *
 * @param obstacles what kept real runs from deciding the paths of a reason
 * @param hasSupport whether it is known which inputs are valid, and in which scenario
 * @param sideEffects whether real runs have any, which limits their number
 */
public record Remedies(
    Task task,
    Explorer.Ending ending,
    Map<Outcome.Grey, EnumerationStatus> obstacles,
    boolean hasSupport,
    boolean sideEffects) {

  public GreyTally.Explanation explain(Outcome.Grey grey) {
    String reason = grey.detail().isEmpty() ? reason(grey.reason()) : grey.detail();
    return new GreyTally.Explanation(reason, grey.at(), remedy(grey));
  }

  private String reason(Undecided reason) {
    return switch (reason) {
      case NOT_MODELLED -> "does something that is not modelled";
      case FOREIGN_OBJECT -> "uses an object from another extension";
      case TOO_MANY_VALUES -> "needs too many values, one by one";
      case FRAME_LIMIT -> "recurses past the frame limit";
      case ALLOCATION_LIMIT -> "allocates more than the limit";
      case ENGINE_FAULT -> "meets a fault in junit-reliability";
      case NOT_A_FUNCTION -> "depends on more than its inputs";
      case CONTRADICTED -> "is not believed, since the real JVM contradicts the interpreter";
      case ORDER -> "depends on an unspecified order";
      case ASSUMED -> "rests on an assumption";
      case SCHEDULE -> "is not decided under every schedule that matters";
      case UNCOVERED -> "leaves the region that a stub covers";
      case MAX_DEPTH -> "takes more than " + task.maxDepth() + " input-dependent decisions";
      case COUNTING -> "has conditions that were too hard to count";
      case UNEXPLORED -> "was not explored";
    };
  }

  private String remedy(Outcome.Grey grey) {
    if (task.isRecorded()) {
      return "Record more uses to tighten the interval.";
    }
    if (!hasSupport) {
      return "Invariants and the predicates of profiles cannot run on the real JVM, so they must be plain code that the interpreter finishes."
          + trust();
    }
    return switch (grey.reason()) {
      case NOT_A_FUNCTION ->
          "Make that value an input: a parameter, a Usage draw, a fixed Clock or a seeded Random.";
      case SCHEDULE ->
          "Real runs cannot cover every schedule. Keep such code out of the threads, or use fewer"
              + " threads and steps.";
      case ORDER -> Influence.ORDER.remedy();
      case ASSUMED -> Assumption.STRICT_REMEDY;
      case UNCOVERED -> "Widen the stub and its coveredIf, or call the real service.";
      case MAX_DEPTH ->
          task.maxDepth() < Integer.MAX_VALUE
              ? "Raise maxDepth, or remove it."
              : "Set maxDepth above that depth, and raise minConfidence if the verdict was settled.";
      default -> realRuns(obstacles.getOrDefault(grey, EnumerationStatus.TOO_LARGE)) + trust();
    };
  }

  private String realRuns(EnumerationStatus obstacle) {
    if (task.maySample() && obstacle != EnumerationStatus.HOPELESS) {
      return "Sampled mass stays grey. Narrow the domain for an exact figure.";
    }
    return switch (obstacle) {
      case OUT_OF_TIME -> "Raise timeBudget so that all these inputs run on the real JVM.";
      case NOT_PLAIN -> "Real runs cannot enumerate merged draws. Replace this code by a stub.";
      case HOPELESS -> "Real runs did not decide these inputs either, for the reason given there.";
      case TOO_LARGE, DONE ->
          sideEffects
              ? String.format(
                  Locale.ROOT,
                  "Narrow the domain so that at most %,d inputs get here, which then run on the real JVM.",
                  RealRuns.MOST_ENUMERATED)
              : "Narrow the domain so that all the inputs that get here can be run within the time budget.";
    };
  }

  private String trust() {
    return task.untrusted().isEmpty()
        ? ""
        : " If an extension changes nothing that the test reads, except annotated fields, list it"
            + " in the configuration parameter reliability.trustedExtensions.";
  }

  /** Explains the mass that no grey path with a reason of its own accounts for. */
  public GreyTally.Explanation explainRest() {
    return switch (ending) {
      case COMPLETE -> explain(new Outcome.Grey(Undecided.COUNTING, "", null, UsageContext.NONE));
      case SETTLED ->
          rest(
              "was not needed for the verdict",
              task.requirements().thresholds().minConfidence().equals(BigFraction.ONE)
                  ? "Remove statisticalLevel and mend any input of mustSucceed, to go on for an exact figure."
                  : task.maySample()
                      ? "Set minConfidence = 1 and remove statisticalLevel to go on for an exact figure."
                      : "Set minConfidence = 1 to go on for an exact figure.");
      case TIME ->
          rest(
              "was not explored within the time budget", "Raise timeBudget, or narrow the domain.");
      case MEMORY ->
          rest(
              "was not explored before memory ran short",
              "Give the JVM more heap with -Xmx, or narrow the domain.");
      case INTERRUPTED ->
          rest(
              "was not explored before the test was interrupted",
              "Raise the @Timeout above the timeBudget, or narrow the domain.");
    };
  }

  private static GreyTally.Explanation rest(String reason, String remedy) {
    return new GreyTally.Explanation(reason, null, remedy);
  }
}
