package io.github.junitreliability.concrete;

import io.github.junitreliability.result.Assumption;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended, apart from its input.
 *
 * @param observed what happened this time
 * @param doubt why the same input might end otherwise another time, if it might
 * @param influence what caused that doubt
 */
public record RunOutcome(
    Ending observed, Ending.@Nullable Unknown doubt, Assumption.@Nullable Kind influence) {
  public static final RunOutcome SUCCESS = of(new Ending.Success());

  /** An outcome that is beyond doubt. */
  public static RunOutcome of(Ending ending) {
    return new RunOutcome(ending, null, null);
  }

  /** What the run proves of its input. */
  public Ending ending() {
    return doubt == null ? observed : doubt;
  }

  /** What the run counts as in a sample: what was observed, unless that rests on one schedule. */
  public Ending sampled() {
    return influence == Assumption.Kind.SCHEDULING ? ending() : observed;
  }

  /** Equal for runs that end in the same way at the same line. */
  public List<?> kind() {
    Object way =
        observed instanceof Ending.Failure failure
            ? Arrays.asList(failure.type(), failure.at(), failure.exit())
            : observed;
    return Arrays.asList(way, doubt);
  }
}
