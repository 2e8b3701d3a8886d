package io.github.junitreliability.result;

import org.jspecify.annotations.Nullable;

/**
 * Which test and profile a result is about. Two results of one run never have equal ids.
 *
 * @param className the binary name of the class that ran, which may have inherited the method
 * @param variant empty, or what tells this test from others of the same name: an overload's
 *     parameter types, as in {@code (int, long)}, or the index of a class template's invocation
 * @param profile null when the test has no profile
 */
public record TestId(
    String className, String methodName, String variant, @Nullable String profile) {

  /** The test without its profile, as in {@code com.acme.FlapTest#reachesItsGoal}. */
  public String name() {
    return className + "#" + methodName + variant;
  }
}
