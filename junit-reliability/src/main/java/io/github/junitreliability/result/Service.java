package io.github.junitreliability.result;

import io.github.junitreliability.fraction.BigFraction;
import java.util.List;

/**
 * A service, called by a test that models its usage as a program.
 *
 * @param called the mass of the runs that call it
 * @param failure the failure mass that arises in it
 * @param uncovered the mass that leaves its coverage region
 * @param failsWhen conditions on its own arguments and state, heaviest first
 */
public record Service(
    String name,
    BigFraction called,
    BigFraction failure,
    BigFraction uncovered,
    List<Condition> failsWhen) {

  /** Copies the list. */
  public Service {
    failsWhen = List.copyOf(failsWhen);
  }
}
