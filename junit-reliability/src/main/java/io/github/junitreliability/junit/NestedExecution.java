package io.github.junitreliability.junit;

import io.github.junitreliability.concrete.Harness;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.opentest4j.TestAbortedException;

/**
 * Makes real runs by executing the test method again in a Jupiter engine of its own, as a template
 * with one invocation for each input. Every extension thus gets its callbacks for every run, and no
 * listener of the build hears of them.
 */
final class NestedExecution implements Harness {
  private static final ThreadLocal<Runs> ACTIVE = new ThreadLocal<>();

  /** The outer execution has decided that the test runs, and the analysis keeps the time. */
  private static final Map<String, String> OVERRIDES =
      Map.of(
          "junit.jupiter.execution.parallel.enabled", "false",
          "junit.jupiter.execution.timeout.mode", "disabled",
          "junit.jupiter.conditions.deactivate", "*");

  private final ExtensionContext outer;

  /** The context is that of a test template, or of one of its invocations. */
  NestedExecution(ExtensionContext outer) {
    this.outer = outer;
  }

  /** Whether the calling thread is in a nested execution. */
  static boolean isActive() {
    return ACTIVE.get() != null;
  }

  /** The template's invocations, if the calling thread is in a nested execution. */
  static Optional<Stream<TestTemplateInvocationContext>> invocations() {
    return Optional.ofNullable(ACTIVE.get())
        .map(
            runs ->
                Stream.<TestTemplateInvocationContext>generate(() -> new NestedRun(runs))
                    .takeWhile(unused -> runs.next()));
  }

  @Override
  public Class<?> testClass() {
    return outer.getRequiredTestClass();
  }

  @Override
  public void execute(Runs runs, boolean setUp) throws Throwable {
    List<ExtensionContext> contexts = new ArrayList<>();
    for (ExtensionContext each = outer; each != null; each = each.getParent().orElse(null)) {
      if (!isInvocation(UniqueId.parse(each.getUniqueId()))) {
        contexts.add(0, each);
      }
    }
    UniqueId id = UniqueId.parse(outer.getUniqueId());
    if (isInvocation(id)) {
      id = id.removeLastSegment();
    }
    Listener listener = new Listener(runs);
    ACTIVE.set(runs);
    try {
      NestedEngine.execute(
          id,
          new Parameters(),
          root -> NestedClassNode.replaceBelow(root, contexts, setUp),
          listener);
    } finally {
      ACTIVE.remove();
    }
    if (listener.containerFailure != null) {
      throw listener.containerFailure;
    }
  }

  @Override
  public boolean isFailedAssumption(Throwable thrown) {
    return thrown instanceof TestAbortedException
        || thrown.getClass().getName().equals("org.junit.AssumptionViolatedException");
  }

  private static boolean isInvocation(UniqueId id) {
    return id.getLastSegment().getType().equals("test-template-invocation");
  }

  private static final class Listener implements EngineExecutionListener {
    private final Runs runs;
    private @Nullable Throwable containerFailure;

    Listener(Runs runs) {
      this.runs = runs;
    }

    @Override
    public void executionFinished(TestDescriptor descriptor, TestExecutionResult result) {
      Throwable thrown = result.getThrowable().orElse(null);
      if (isInvocation(descriptor.getUniqueId())) {
        runs.finish(thrown);
      } else if (containerFailure == null) {
        containerFailure = thrown;
      }
    }
  }

  private final class Parameters implements ConfigurationParameters {
    @Override
    public Optional<String> get(String key) {
      return Optional.ofNullable(OVERRIDES.get(key)).or(() -> outer.getConfigurationParameter(key));
    }

    @Override
    public Optional<Boolean> getBoolean(String key) {
      return get(key).map(Boolean::parseBoolean);
    }

    // JUnit 6 no longer has this method.
    @SuppressWarnings({"deprecation", "MissingOverride"})
    public int size() {
      return OVERRIDES.size();
    }

    @Override
    public Set<String> keySet() {
      return OVERRIDES.keySet();
    }
  }
}
