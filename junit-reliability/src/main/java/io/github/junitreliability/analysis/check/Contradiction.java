package io.github.junitreliability.analysis.check;

import io.github.junitreliability.analysis.realrun.Distrust;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.concrete.rewrite.Influence;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.path.Outcome;
import java.util.function.UnaryOperator;

/** Ends an attempt at an analysis, since something that it relied on has turned out to be wrong. */
public final class Contradiction extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient UnaryOperator<Distrust> lesson;

  public Contradiction(UnaryOperator<Distrust> lesson) {
    super(null, null, false, false);
    this.lesson = lesson;
  }

  /**
   * For an input that ends otherwise on the real JVM than its path says. A fault that misleads one
   * path may also have misplaced the borders of the others, so none is believed.
   */
  static Contradiction ofPath(Input input, Outcome claim, Ending actual) {
    return claim instanceof Outcome.Failure
        ? ofFailure(input, actual)
        : of(
            "VALIDATION",
            input,
            claim instanceof Outcome.Success ? "succeeds" : "is rejected",
            actual);
  }

  /** The same, where the path says that it fails. */
  static Contradiction ofFailure(Input input, Ending actual) {
    return of("SELF-CHECK", input, "fails", actual);
  }

  private static Contradiction of(String check, Input input, String claim, Ending actual) {
    String warning =
        "%s FAILED: %s %s in the analysis, but %s on the real JVM. So only real runs are counted. Look for state that comes from outside the test, such as an agent or a trusted extension. If there is none, this is a bug in junit-reliability."
            .formatted(check, describe(input), claim, describe(actual));
    return new Contradiction(known -> known.ofInterpreter().warning(warning));
  }

  /** For an input that ends otherwise on the original classes than on their class files. */
  static Contradiction ofOriginals(Run original, Run copy) {
    String warning =
        "VALIDATION FAILED: %s %s on the classes that this JVM has loaded, but %s by their class files. Something has changed them, such as an agent, so only runs on those classes are counted."
            .formatted(
                describe(original.input()),
                describe(original.outcome().observed()),
                describe(copy.outcome().observed()));
    return new Contradiction(
        known ->
            known
                .ofInterpreter()
                .ofCopies("runs on classes that were changed as they were loaded")
                .warning(warning));
  }

  /** For an input whose two real runs differ. */
  static Contradiction ofRepetition(Run first, Run second) {
    String warning =
        "VALIDATION FAILED: %s %s on the real JVM, but %s when it is run again. So no real run gives an exact figure."
            .formatted(
                describe(first.input()), describe(first.ending()), describe(second.ending()));
    return new Contradiction(known -> known.ofRuns(Influence.UNREPEATABLE).warning(warning));
  }

  private static String describe(Input input) {
    String text = input.toString();
    return text.isEmpty() ? "the test" : "the input " + text;
  }

  private static String describe(Ending ending) {
    return ending instanceof Ending.Failure failure
        ? "throws " + failure.type() + (failure.at() == null ? "" : " at " + failure.at())
        : ending instanceof Ending.Success ? "succeeds" : "is rejected";
  }

  /** What the next attempt must distrust. */
  public Distrust after(Distrust known) {
    return lesson.apply(known);
  }
}
