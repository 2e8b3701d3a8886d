package io.github.junitreliability.concrete.sandbox;

import io.github.junitreliability.result.SourceLine;
import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What the probes of one sandbox have seen. One thread, the runner, sets up the test class and then
 * makes the runs one after another; the probes may report from any thread.
 */
public final class RunMonitor {
  private static final StackWalker STACK = StackWalker.getInstance(Option.RETAIN_CLASS_REFERENCE);

  /** An influence, and the line of the user's code that brought it in. */
  public record Sighting(Influence influence, @Nullable SourceLine at) {}

  /**
   * What a run did beside returning or throwing.
   *
   * @param exit stands for a call that would have ended the JVM
   * @param clean whether the next run would find the state that this one found
   */
  public record Findings(@Nullable Sighting sighting, @Nullable Error exit, boolean clean) {}

  /** It runs the user's code only to read an exception's message. */
  private final Thread analyst = Thread.currentThread();

  private final Set<String> usersClasses = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Thread runner;
  private volatile boolean stopped;
  private volatile boolean inTest;

  private final List<Class<?>> initialised = new ArrayList<>();
  private int initialising;
  private @Nullable HeapSnapshot statics;
  private @Nullable HeapSnapshot fixture;
  private Set<Object> changedFixture = Set.of();
  private boolean running;
  private boolean threaded;
  private boolean retired;
  private boolean dirty;
  private @Nullable Sighting inSetUp;
  private @Nullable Sighting inRun;
  private @Nullable Error exit;
  private @Nullable JvmDefaults beforeRun;
  private @Nullable JvmDefaults beforeSetUp;

  RunMonitor() {}

  /** Names the thread that makes the runs. */
  public void runOn(Thread thread) {
    runner = thread;
  }

  /** Starts a run. The static state at the first start is the one that every run must find. */
  public synchronized void begin() {
    if (statics == null) {
      statics = new HeapSnapshot(true);
      for (Class<?> type : List.copyOf(initialised)) {
        statics.add(new HeapSnapshot.Statics(type));
      }
    }
    running = true;
  }

  /**
   * Adds to the run's fixture, and tells whether it is free of objects that the last run changed: a
   * container may inject the same bean twice.
   *
   * @param kept whether the test instance itself outlives the run
   */
  public synchronized boolean acceptFixture(List<Object> objects, boolean kept) {
    if (fixture == null) {
      fixture = new HeapSnapshot(kept);
    }
    objects.forEach(fixture::add);
    return !fixture.containsAny(changedFixture);
  }

  /** Says whether the runner is in the test's own methods, and not in JUnit or an extension. */
  public void inTest(boolean now) {
    inTest = now;
  }

  /** Whether the runner is in the test's own methods. */
  public boolean isInTest() {
    return inTest;
  }

  /** Ends a run, and lets code run again if it was stopped. */
  public synchronized Findings end() {
    stopped &= retired;
    restoreDefaults();
    boolean clean = !dirty && initialising == 0 && statics != null && statics.changed().isEmpty();
    changedFixture = fixture == null ? Set.of() : fixture.changed();
    Findings findings = new Findings(sighting(), exit, clean);
    running = false;
    fixture = null;
    inRun = null;
    exit = null;
    return findings;
  }

  /** The first influence on the present run, or else on the set-up. */
  public synchronized @Nullable Sighting sighting() {
    return inRun != null ? inRun : inSetUp;
  }

  private void restoreDefaults() {
    if (beforeRun != null) {
      beforeRun.restore();
      beforeRun = null;
    }
  }

  /** Makes every probe throw from now on, and returns what the caller may throw itself. */
  public synchronized RunAborted stop() {
    dirty = true;
    stopped = true;
    return new RunAborted();
  }

  /** Records an influence on the present run, or on all runs if it came in outside the test. */
  public synchronized void notice(Influence influence) {
    if (inTest ? inRun == null : inSetUp == null) {
      Sighting sighting = new Sighting(influence, usersLine(new Throwable().getStackTrace()));
      if (inTest) {
        inRun = sighting;
      } else {
        inSetUp = sighting;
      }
    }
    threaded |= influence == Influence.THREADS;
    // Another thread may still be at work, and what an initialiser keeps reaches later runs.
    dirty |= inTest && (influence == Influence.THREADS || initialising > 0);
  }

  /** Something was made that no snapshot can read; that matters if it may outlive the run. */
  public synchronized void hiddenState() {
    dirty |= !running || initialising > 0;
  }

  /** The innermost frame that is in one of the user's classes. */
  public @Nullable SourceLine usersLine(StackTraceElement[] stack) {
    for (StackTraceElement frame : stack) {
      if (usersClasses.contains(frame.getClassName())) {
        return SourceLine.of(frame);
      }
    }
    return null;
  }

  /**
   * Ends the sandbox's life. Threads that are still in its code are stopped at their next probe.
   */
  public synchronized void retire() {
    restoreDefaults();
    // The copy's @AfterAll must not undo what the original's @BeforeAll set for the other tests.
    if (beforeSetUp != null) {
      beforeSetUp.restore();
      beforeSetUp = null;
    }
    stopped = threaded || (runner != null && runner.isAlive());
    retired = true;
  }

  void copied(String usersClass) {
    usersClasses.add(usersClass);
  }

  void step() {
    Thread thread = Thread.currentThread();
    if (thread == analyst) {
      return;
    }
    if (stopped) {
      // Breaking off the initialiser of a class that is not reloaded would ruin it for good.
      if (STACK.walk(frames -> frames.noneMatch(RunMonitor::initialisesKeptClass))) {
        throw new RunAborted();
      }
    } else if (thread != runner && inTest) {
      notice(Influence.THREADS);
    }
  }

  synchronized void initialising() {
    // An initialiser may keep something that the run has changed, even if the run puts it back.
    if (running && !dirty && initialising == 0 && statics != null) {
      dirty = beforeRun != null || !statics.changed().isEmpty();
    }
    initialising++;
  }

  synchronized void initialised(Class<?> type) {
    initialising--;
    if (statics == null) {
      initialised.add(type);
    } else {
      statics.add(new HeapSnapshot.Statics(type));
    }
  }

  synchronized void staticWrite() {
    dirty |= running && initialising == 0;
  }

  synchronized void changingDefaults() {
    if (running && beforeRun == null) {
      beforeRun = new JvmDefaults();
    } else if (!running && beforeSetUp == null) {
      beforeSetUp = new JvmDefaults();
    }
    // A setting that an initialiser made is put back too, so its class must be loaded anew.
    dirty |= running && initialising > 0;
  }

  synchronized RunAborted exit(String call) {
    if (exit == null) {
      exit = new AssertionError("The test called " + call);
    }
    return stop();
  }

  private static boolean initialisesKeptClass(StackFrame frame) {
    return frame.getMethodName().equals("<clinit>")
        && !(frame.getDeclaringClass().getClassLoader() instanceof Sandbox);
  }
}
