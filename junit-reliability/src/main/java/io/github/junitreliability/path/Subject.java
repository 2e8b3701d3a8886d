package io.github.junitreliability.path;

import io.github.junitreliability.Scheduling;
import io.github.junitreliability.input.InputSpace;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A test with its fixture. Each list of methods is in the order in which JUnit calls them.
 *
 * @param classes the test's class, preceded by those that it is {@code @Nested} in, outermost first
 * @param foreignFields fields that another extension may set
 * @param injected for each class, what is known of the fields that have been set; or nothing
 * @param mockStrictness the name of the strictness with which Mockito's extension runs the test, if
 *     it does
 * @param presetFields static fields that a listener of the launcher may have set, each as its
 *     class's binary name, a dot and its own
 * @param maxDelay the longest sleep or timed wait that may end while other threads can still run
 * @param strict whether an outcome that rests on an assumption is grey
 * @param classStore what the tests of one run of the outermost class share, under its lock
 */
public record Subject(
    List<Class<?>> classes,
    Method test,
    List<Callback> beforeAll,
    List<Callback> beforeEach,
    List<Callback> afterEach,
    Set<Field> foreignFields,
    List<Snapshot.Instance> injected,
    @Nullable String mockStrictness,
    Set<String> presetFields,
    InputSpace inputs,
    List<Class<? extends Throwable>> allowed,
    Scheduling scheduling,
    boolean racesFail,
    Duration maxDelay,
    boolean strict,
    Map<Object, Object> classStore) {
  /** A lifecycle method, and the index in {@link #classes} of the instance that it is called on. */
  public record Callback(Method method, int instance) {}
}
