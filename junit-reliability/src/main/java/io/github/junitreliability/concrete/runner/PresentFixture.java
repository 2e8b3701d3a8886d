package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.RealTest;
import io.github.junitreliability.concrete.rewrite.Setting;
import io.github.junitreliability.concrete.rewrite.WatchedCalls;
import io.github.junitreliability.concrete.sandbox.ReachableCode;
import io.github.junitreliability.concrete.state.SharedState;
import io.github.junitreliability.path.Subject;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fixture that the build has set up, for runs that no copy can serve. They have no probes, so
 * the class files must tell what they may change.
 */
final class PresentFixture {
  private final RealTest test;
  private final ReachableCode code;
  private @Nullable SharedState statics;
  private @Nullable SharedState objects;

  PresentFixture(RealTest test) {
    this.test = test;
    Subject subject = test.subject();
    code = new ReachableCode(test.harness().testClass()).add(subject.test());
    Stream.of(subject.beforeEach(), subject.afterEach())
        .flatMap(List::stream)
        .forEach(it -> code.add(it.method()));
  }

  /** Whether a run could end the JVM, with nothing to stop it. */
  boolean mayExit() {
    return code.calls(WatchedCalls::exits);
  }

  /** Whether the set-up may have replaced the console, so that the test reads what is printed. */
  boolean mayCaptureConsole() {
    ReachableCode setUp = new ReachableCode(test.harness().testClass());
    test.subject().beforeAll().forEach(it -> setUp.add(it.method()));
    return setUp.calls(
        (owner, name) ->
            Setting.changedBy(owner, name) == Setting.OUT
                || Setting.changedBy(owner, name) == Setting.ERR);
  }

  /** Saves the static fields that the test's code uses, before its first run. */
  void begin() {
    if (statics == null) {
      SharedState saved = newState();
      code.staticFields().stream()
          .map(field -> field.substring(0, field.lastIndexOf('.')))
          .distinct()
          .forEach(
              name -> {
                try {
                  saved.addStatics(
                      Class.forName(name, true, test.harness().testClass().getClassLoader()));
                } catch (ClassNotFoundException | LinkageError e) {
                  // The run that needs the class meets the same error.
                }
              });
      statics = saved;
    }
    objects = newState();
  }

  /** Saves the objects that a run is given. */
  void add(List<Object> fixture) {
    fixture.forEach(Objects.requireNonNull(objects)::add);
  }

  /** Puts back what a run changed, unless that could undo what a test on another thread did. */
  void end() {
    if (!test.outer().concurrent()) {
      Objects.requireNonNull(objects).restore();
      Objects.requireNonNull(statics).restore();
    }
  }

  private SharedState newState() {
    return new SharedState(type -> code.isUsers(type.getName()));
  }
}
