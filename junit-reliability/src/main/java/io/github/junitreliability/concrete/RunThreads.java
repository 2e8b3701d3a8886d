package io.github.junitreliability.concrete;

import io.github.junitreliability.concrete.sandbox.Influence;
import io.github.junitreliability.concrete.sandbox.RunAborted;
import io.github.junitreliability.concrete.sandbox.Sandbox;
import org.jspecify.annotations.Nullable;

/** The runners and the threads that they start. What one of those throws fails its run. */
final class RunThreads extends ThreadGroup {
  /** Before Java 19 a group lives as long as its parent, so the tests of a thread share one. */
  private static final ThreadLocal<RunThreads> OF_CALLER = ThreadLocal.withInitial(RunThreads::new);

  private record Current(RunRecorder trial, Sandbox sandbox) {}

  private volatile @Nullable Current current;

  private RunThreads() {
    super("reliability");
  }

  static RunThreads ofCaller() {
    return OF_CALLER.get();
  }

  void startRun(RunRecorder trial, Sandbox sandbox) {
    current = new Current(trial, sandbox);
  }

  void endRun() {
    current = null;
  }

  @Override
  public void uncaughtException(Thread thread, Throwable thrown) {
    Current run = current;
    if (run == null || thrown instanceof RunAborted) {
      return;
    }
    // A thread that an earlier run left behind still has that run's copy of the classes.
    if (!(thread.getContextClassLoader() instanceof Sandbox own) || own == run.sandbox()) {
      run.sandbox().watch().notice(Influence.THREADS);
      run.trial().fail(thrown);
    }
  }
}
