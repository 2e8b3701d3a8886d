package io.github.junitreliability.concrete;

import io.github.junitreliability.input.Parameter;
import io.github.junitreliability.path.Subject;
import java.util.List;

/**
 * A test, and how it can be run on the real JVM.
 *
 * @param harness takes it through its framework's life cycle
 * @param direct whether no other extension has a part in a run, so that its methods can just be
 *     called
 * @param keptInstances how many of its instances, from the outermost, serve all runs
 * @param sideEffects whether its extensions touch files or the network, or may
 */
public record RealTest(
    Subject subject,
    Harness harness,
    boolean direct,
    int keptInstances,
    boolean sideEffects,
    OuterExecution outer) {
  public List<Parameter> parameters() {
    return subject.inputs().parameters();
  }

  /** Whether throwing this counts as success. It compares names, since the class may be a copy. */
  public boolean allows(Throwable thrown) {
    if (subject.allowed().isEmpty() || harness.isFailedAssumption(thrown)) {
      return false;
    }
    for (Class<?> type = thrown.getClass(); type != null; type = type.getSuperclass()) {
      for (Class<?> allowed : subject.allowed()) {
        if (allowed.getName().equals(type.getName())) {
          return true;
        }
      }
    }
    return false;
  }
}
