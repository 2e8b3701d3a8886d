package io.github.junitreliability.path;

import io.github.junitreliability.count.Region;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;

/** Inputs that reach an event. Summed over all passages, the mass is the event's expected count. */
public record PathEvent(Region region, BigFraction weight, Event event) {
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

  /** The explorer itself threw an exception, and left a path grey. */
  public record EngineFault(String stackTrace) implements Event {}
}
