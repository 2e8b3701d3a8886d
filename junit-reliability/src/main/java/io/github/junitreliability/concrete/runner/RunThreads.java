package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.RealTest;
import io.github.junitreliability.concrete.sandbox.RunAborted;
import io.github.junitreliability.concrete.sandbox.RunnerThread;
import io.github.junitreliability.concrete.sandbox.Sandbox;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The runners and the threads that they start. What one of those throws fails its run. */
final class RunThreads extends ThreadGroup {
  /** Before Java 19 a group lives as long as its parent, so the tests of a thread share one. */
  private static final ThreadLocal<RunThreads> OF_CALLER = ThreadLocal.withInitial(RunThreads::new);

  /** What hears of the exceptions of each sandbox's threads. */
  private final Map<Sandbox, Consumer<Throwable>> listeners = new ConcurrentHashMap<>();

  private RunThreads() {
    super("reliability");
  }

  static RunThreads ofCaller() {
    return OF_CALLER.get();
  }

  /** Fails the run that the supplier gives, if a thread that was started in the sandbox throws. */
  void listen(Sandbox sandbox, RealTest test, Supplier<@Nullable RunRecorder> present) {
    listeners.put(
        sandbox,
        thrown -> {
          RunRecorder run = present.get();
          if (run != null) {
            sandbox.monitor().noticeThread();
            if (!CopyingArtefacts.isAllowed(thrown, test)) {
              run.fail(thrown);
            }
          }
        });
  }

  void forget(Sandbox sandbox) {
    listeners.remove(sandbox);
  }

  @Override
  public void uncaughtException(Thread thread, Throwable thrown) {
    // A thread that an earlier run left behind still has that run's copy of the classes.
    ClassLoader own = thread.getContextClassLoader();
    listeners.forEach(
        (sandbox, listener) -> {
          if (!(thrown instanceof RunAborted) && (own == sandbox || !(own instanceof Sandbox))) {
            listener.accept(thrown);
          }
        });
  }

  /** The number of live threads that runs have started. */
  int otherThreads() {
    Thread[] threads = new Thread[activeCount() + 8];
    int others = 0;
    for (int i = enumerate(threads) - 1; i >= 0; i--) {
      others += threads[i] instanceof RunnerThread ? 0 : 1;
    }
    return others;
  }
}
