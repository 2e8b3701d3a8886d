package io.github.junitreliability.result;

import io.github.junitreliability.fraction.BigFraction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The exact figures of a Markov usage model. Its single-use reliability is the test's success mass.
 *
 * @param arcs the first one leaves the start state
 * @param stepsBetweenFailures the mean; null when no use fails, or when it is not known exactly
 * @param likeliestFailure the most probable failing sequence of stimuli
 */
public record UsageFigures(
    List<Arc> arcs, @Nullable BigFraction stepsBetweenFailures, @Nullable Use likeliestFailure) {

  /** Copies the list. */
  public UsageFigures {
    arcs = List.copyOf(arcs);
  }

  /** A transition, with the mass of the uses that fail on it. */
  public record Arc(
      String from, String stimulus, String to, BigFraction probability, BigFraction failure) {}

  /** A sequence of stimuli, with the mass of the likeliest uses that take it and fail. */
  public record Use(List<String> stimuli, BigFraction mass) {

    /** Copies the list. */
    public Use {
      stimuli = List.copyOf(stimuli);
    }
  }
}
