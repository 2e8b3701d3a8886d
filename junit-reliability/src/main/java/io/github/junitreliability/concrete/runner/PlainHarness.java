package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.Harness;
import io.github.junitreliability.concrete.RealTest;
import io.github.junitreliability.concrete.bulk.LifeCycle;
import java.util.List;

/** Calls the methods of a test that no extension takes part in, inside its present fixture. */
record PlainHarness(RealTest test) implements Harness {
  @Override
  public Class<?> testClass() {
    return test.harness().testClass();
  }

  @Override
  public void execute(Runs runs, boolean setUp) throws ReflectiveOperationException {
    LifeCycle cycle = new LifeCycle(test, testClass().getClassLoader());
    List<Object> kept = test.outer().instances().stream().limit(test.keptInstances()).toList();
    cycle.adopt(kept);
    while (runs.next()) {
      Throwable thrown = null;
      try {
        runs.callBody(() -> cycle.run(cycle.construct(), runs.arguments()), kept, true);
      } catch (Throwable e) {
        thrown = e;
      }
      runs.finish(thrown);
    }
  }

  @Override
  public boolean isFailedAssumption(Throwable thrown) {
    return test.harness().isFailedAssumption(thrown);
  }
}
