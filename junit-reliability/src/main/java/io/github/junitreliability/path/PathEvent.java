package io.github.junitreliability.path;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.result.Assumption;
import java.util.List;

/** Inputs that reach an event. Summed over all passages, the mass is the event's expected count. */
public record PathEvent(Region region, BigFraction weight, Event event) {
  public static PathEvent of(Remark remark) {
    return new PathEvent(Region.all(), BigFraction.ONE, remark);
  }

  /** What can happen on a path's way. */
  public sealed interface Event {}

  /** A use takes one more step of its usage model. */
  public record Step() implements Event {}

  /** A use begins with these stimuli, and no failing run that was found is more probable. */
  public record LikeliestFailure(List<String> stimuli) implements Event {}

  /** The calls of services are no longer followed, so those handed over are not all. */
  public record CallsUncounted() implements Event {}

  /** A run calls a service for the first time. */
  public record FirstCall(String service) implements Event {}

  /** What the explorer notes of the test as a whole. It has no mass. */
  public sealed interface Remark extends Event {}

  /** These inputs are the first to take some branch of the user's code. */
  public record NewBranch(InputSet inputs) implements Remark {}

  /** Some outcome is right only under a condition. */
  public record Assumed(Assumption assumption) implements Remark {}

  /** A sentence for the report, such as how a draw's distribution was approximated. */
  public record Noted(String text) implements Remark {}

  /** What some run does that limits how it can be repeated on the real JVM. */
  public enum Trait implements Remark {
    /** It uses static state or a setting of the JVM, or sleeps. */
    SHARES_STATE,
    /** Its threads outlive it, or its outcome rests on how they are timed. */
    UNRULY_THREADS
  }

  /** The explorer itself threw an exception, and left a path grey. */
  public record EngineFault(String stackTrace) implements Remark {}
}
