package io.github.junitreliability.benchmarks;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;
import static org.junit.platform.launcher.EngineFilter.includeEngines;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * The new JVM of one measurement. It times each test from its class's start to its class's end:
 * loading the library, exploring, counting, the self-check and the reports, but not JUnit's launch.
 */
public final class Child implements TestExecutionListener {
  private long started;
  private long nanos;
  private Optional<Throwable> failure = Optional.empty();

  /** How long a test took, and the first thing that it threw. */
  record Outcome(long nanos, Optional<Throwable> failure) {}

  private Child() {}

  /**
   * Takes the file for the times in nanoseconds, then each test as {@code class#method} or a whole
   * class.
   */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    List<String> times = new ArrayList<>();
    for (String test : List.of(arguments).subList(1, arguments.length)) {
      times.add(Long.toString(time("junit-jupiter", test)));
    }
    Files.write(Path.of(arguments[0]), times);
  }

  /** Runs a test, which must not fail, and returns its nanoseconds. */
  static long time(String engine, String test) throws ClassNotFoundException {
    Outcome outcome = execute(engine, test);
    if (outcome.failure().isPresent()) {
      throw new IllegalStateException(test + " failed");
    }
    return outcome.nanos();
  }

  /** Runs a test, which may fail. */
  static Outcome execute(String engine, String test) throws ClassNotFoundException {
    Child listener = new Child();
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(selectorOf(test))
                .filters(includeEngines(engine))
                .build(),
            listener);
    return new Outcome(listener.nanos, listener.failure);
  }

  private static DiscoverySelector selectorOf(String test) throws ClassNotFoundException {
    String[] names = test.split("#", 2);
    Class<?> type = Class.forName(names[0]);
    if (names.length == 1) {
      return selectClass(type);
    }
    var methods =
        ReflectionSupport.findMethods(
            type, method -> method.getName().equals(names[1]), HierarchyTraversalMode.TOP_DOWN);
    if (methods.size() != 1) {
      throw new IllegalArgumentException(test + " names " + methods.size() + " methods, not one");
    }
    return selectMethod(type, methods.get(0));
  }

  @Override
  public void executionStarted(TestIdentifier test) {
    if (isClass(test)) {
      started = System.nanoTime();
    }
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    if (isClass(test)) {
      nanos = System.nanoTime() - started;
    }
    if (result.getStatus() == TestExecutionResult.Status.FAILED) {
      failure = failure.or(result::getThrowable);
      result.getThrowable().ifPresent(Throwable::printStackTrace);
    }
  }

  private static boolean isClass(TestIdentifier test) {
    return test.getSource().filter(ClassSource.class::isInstance).isPresent();
  }
}
