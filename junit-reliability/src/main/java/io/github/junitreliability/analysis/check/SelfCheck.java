package io.github.junitreliability.analysis.check;

import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.analysis.tally.FailingInput;
import io.github.junitreliability.analysis.tally.FailureTally;
import io.github.junitreliability.analysis.tally.Tally;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.result.FailureGroup;
import io.github.junitreliability.result.Note;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes an example of each group of failures, and runs it on the real JVM: the self-check. */
public final class SelfCheck {
  /** Each check is a real run, so only the heaviest groups of a profile get one. */
  private static final int MOST_CHECKED = 20;

  /**
   * A failing input.
   *
   * @param run its run on the real JVM, if it failed there
   */
  public record Found(Input input, @Nullable Run run) {
    public @Nullable Throwable thrown() {
      return run != null && run.ending() instanceof Ending.Failure it ? it.thrown() : null;
    }
  }

  /** From this many characters on, an example gives way to one that is half as long. */
  private static final int LONG_EXAMPLE = 30;

  private final RealRuns real;

  /** By the input's replay string. */
  private final Map<String, Run> runs = new HashMap<>();

  private final Map<FailureTally, Optional<Found>> found = new HashMap<>();

  public SelfCheck(RealRuns real) {
    this.real = real;
  }

  /**
   * Confirms the failures.
   *
   * @throws Contradiction if the real JVM refutes one
   */
  public void check(Set<Tally> tallies) {
    for (Tally tally : tallies) {
      for (FailureTally group : tally.exploredFailures().stream().limit(MOST_CHECKED).toList()) {
        Optional<Found> example = of(group, tally);
        if (example.isPresent() && isCheckable(group.key(), example.get().input())) {
          check(group, example.get().input(), tally);
        }
      }
    }
  }

  private static boolean isCheckable(FailureTally.Key key, Input input) {
    return key.source() == FailureTally.Source.EXPLORED
        && key.kind() != FailureGroup.Kind.NEVER_ENDS
        && key.kind() != FailureGroup.Kind.DEADLOCK
        && input.schedule().isEmpty()
        && !Thread.currentThread().isInterrupted();
  }

  private void check(FailureTally group, Input input, Tally tally) {
    Run run = runs.computeIfAbsent(input.toString(), unused -> real.check(input));
    String example = "the example " + input;
    if (run.ending() instanceof Ending.Failure actual) {
      found.put(group, Optional.of(new Found(input, run)));
      String expected = group.key().exception();
      if (!actual.exit() && !actual.type().equals(expected)) {
        String text = "Self-check: %s throws %s on the real JVM, but %s in the analysis.";
        tally.notes().add(new Note(true, text.formatted(example, actual.type(), expected)));
      }
    } else if (run.ending() instanceof Ending.Unknown unknown) {
      String text =
          "Self-check: " + example + " is unconfirmed, since it " + unknown.reason() + ".";
      tally.notes().add(new Note(true, text));
    } else {
      throw Contradiction.ofFailure(input, run.ending());
    }
  }

  /** The example of a group, from the heaviest region that yields one. */
  public Optional<Found> of(FailureTally group, Tally tally) {
    return found.computeIfAbsent(
        group,
        unused ->
            group.witnesses().stream()
                .map(witness -> of(witness, tally))
                .flatMap(Optional::stream)
                .findFirst()
                .map(heaviest -> orSmaller(heaviest, group, tally)));
  }

  /** The likeliest lists and structures are often the largest, which are hard to read. */
  private Found orSmaller(Found example, FailureTally group, Tally tally) {
    FailureTally.Explored shallowest = group.shallowest();
    int length = example.input().toString().length();
    return shallowest == null || length < LONG_EXAMPLE
        ? example
        : of(shallowest, tally)
            .filter(other -> other.input().toString().length() <= length / 2)
            .orElse(example);
  }

  private Optional<Found> of(FailureTally.Witness witness, Tally tally) {
    return witness instanceof FailureTally.Ran ran
        ? Optional.of(of(ran.run()))
        : ((FailureTally.Explored) witness).example(tally.measure()).map(it -> new Found(it, null));
  }

  /** The example that a failed real run is. */
  public Found of(Run run) {
    return new Found(run.input(), real.forReport(run));
  }

  /** The example that a single failing input is. */
  public Found of(FailingInput failing) {
    Run run = failing.run();
    return run == null ? new Found(failing.input(), null) : of(run);
  }
}
