package io.github.junitreliability.concrete;

import io.github.junitreliability.result.Assumption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What real runs must know of the execution that the build has begun.
 *
 * @param instances the test's present instances, outermost first
 * @param uncopiable why its class cannot be set up a second time, as a phrase; null if it may be
 * @param concurrent whether other tests may run at the same time
 * @param freshFolders whether every temporary folder of JUnit's serves one run only
 * @param assumes what every real run rests on
 */
public record OuterExecution(
    List<Object> instances,
    @Nullable String uncopiable,
    boolean concurrent,
    boolean freshFolders,
    List<Assumption> assumes) {}
