package io.github.junitreliability.analysis.check;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.analysis.tally.FailureTally;
import io.github.junitreliability.analysis.task.Deadlines;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.explore.BuiltInExplorer;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.path.ExplorationLimits;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Undecided;
import java.util.ArrayList;
import java.util.List;

/**
 * What became of the inputs of {@code mustSucceed}.
 *
 * @param broken those that fail
 * @param warnings one for each that neither fails nor succeeds
 * @param undecided whether one of them may fail, for all that is known
 */
public record PinnedInputs(List<Broken> broken, List<String> warnings, boolean undecided) {
  private static final double PROOF_SECONDS = 2;

  /** An input that fails, as it was written. */
  public record Broken(String text, FailureTally.Key key, SelfCheck.Found example) {}

  /**
   * Runs each: for real, or in the interpreter if it has a schedule or does not return.
   *
   * @throws ConfigurationException if one is no input of the test
   */
  public static PinnedInputs run(Task task, RealRuns real, Deadlines deadlines) {
    List<Broken> broken = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    boolean undecided = false;
    List<Input> inputs =
        task.mustSucceed().stream()
            .map(text -> ConfigurationException.at("mustSucceed", () -> task.inputs().parse(text)))
            .toList();
    for (int i = 0; i < inputs.size(); i++) {
      Input input = inputs.get(i);
      String text = task.mustSucceed().get(i).strip();
      Run run = input.schedule().isEmpty() ? real.check(input) : null;
      Ending ending = run == null ? null : run.ending();
      Outcome outcome =
          ending == null || ending instanceof Ending.Unknown
              ? interpret(task, input, deadlines)
              : null;
      if (ending instanceof Ending.Failure failure) {
        broken.add(new Broken(text, FailureTally.keyOf(failure), new SelfCheck.Found(input, run)));
      } else if (outcome instanceof Outcome.Failure failure) {
        broken.add(
            new Broken(
                text,
                FailureTally.keyOf(failure, FailureTally.Source.EXPLORED),
                new SelfCheck.Found(input, null)));
      } else if (ending instanceof Ending.Rejected || outcome instanceof Outcome.Rejected) {
        warnings.add(
            "The input "
                + text
                + " of mustSucceed is removed by an assumption, so it pins nothing.");
      } else if (outcome instanceof Outcome.Grey grey) {
        undecided = true;
        warnings.add(
            "The input "
                + text
                + " of mustSucceed is not known to succeed: it "
                + (ending instanceof Ending.Unknown unknown ? unknown.reason() : grey.detail())
                + ".");
      }
    }
    return new PinnedInputs(broken, warnings, undecided);
  }

  private static Outcome interpret(Task task, Input input, Deadlines deadlines) {
    if (!task.untrusted().isEmpty()) {
      return new Outcome.Grey(
          Undecided.NOT_MODELLED, "runs inside another extension", null, UsageContext.NONE);
    }
    return new BuiltInExplorer()
        .replay(
            task.subject(),
            input,
            new ExplorationLimits(
                Integer.MAX_VALUE, Deadlines.within(PROOF_SECONDS, deadlines.deciding()), 1));
  }

  /** The verdict, given the one that the masses have. */
  public Verdict verdict(Verdict byMasses) {
    return !broken.isEmpty()
        ? Verdict.FAILED
        : undecided && byMasses == Verdict.PASSED ? Verdict.UNDECIDED : byMasses;
  }
}
