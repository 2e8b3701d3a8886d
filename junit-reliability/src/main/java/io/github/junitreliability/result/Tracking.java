package io.github.junitreliability.result;

import org.jspecify.annotations.Nullable;

/**
 * What relates a result to production and to earlier runs.
 *
 * @param fingerprint changes with the test's domains and profile; null if it is not known
 * @param change null without a baseline that has this test
 */
public record Tracking(
    @Nullable String fingerprint, @Nullable Double usesPerDay, @Nullable Change change) {
  public static final Tracking NONE = new Tracking(null, null, null);
}
