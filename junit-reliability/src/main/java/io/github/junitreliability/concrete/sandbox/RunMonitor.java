package io.github.junitreliability.concrete.sandbox;

import io.github.junitreliability.concrete.rewrite.Influence;
import io.github.junitreliability.concrete.rewrite.Reach;
import io.github.junitreliability.concrete.rewrite.Setting;
import io.github.junitreliability.concrete.state.HeapSnapshot;
import io.github.junitreliability.concrete.state.RoutineReset;
import io.github.junitreliability.concrete.state.StaticState;
import io.github.junitreliability.logging.LogTargets;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.SourceLine;
import java.io.PrintStream;
import java.lang.StackWalker.Option;
import java.lang.StackWalker.StackFrame;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the probes of one sandbox have seen. One thread, the runner, sets up the test class and then
 * makes the runs one after another; the probes may report from any thread.
 */
public final class RunMonitor {
  private static final StackWalker STACK = StackWalker.getInstance(Option.RETAIN_CLASS_REFERENCE);

  /** An influence, and the line of the user's code that brought it in. */
  public record Sighting(Influence influence, @Nullable SourceLine at) {}

  /** Why a probe stopped a run before it did something. */
  public enum Refusal {
    /** It would have had an effect that was not planned for: outside the JVM, or on other runs. */
    SIDE_EFFECT,
    /** It would have allocated a large part of the heap. */
    ALLOCATION,
    /** It would have missed something that only the original classes have. */
    NEEDS_ORIGINALS
  }

  /**
   * What a run did beside returning or throwing.
   *
   * @param unmet what it rests on, if the analysis is strict
   * @param exit stands for a call that would have ended the JVM
   * @param sawOrder whether it walked a collection whose order is unspecified
   * @param isolated whether it changed nothing that outlives it, and did not sleep
   */
  public record Findings(
      @Nullable Sighting sighting,
      @Nullable Assumption unmet,
      @Nullable Error exit,
      @Nullable Refusal refusal,
      StaticState.Aftermath aftermath,
      boolean sawOrder,
      boolean isolated) {}

  final RunPolicy policy;
  final IdUse ids = new IdUse();
  final LibraryLoader libraries;

  /** Where each logger's messages go, as of the last change of a setting. */
  final Map<Object, Set<LogTargets.Kind>> logTargets = new ConcurrentHashMap<>();

  private final Predicate<String> usersClasses;
  private final SavedSettings beforeRun = new SavedSettings();
  private final SavedSettings beforeSetUp = new SavedSettings();
  private final StaticState statics = new StaticState();
  private volatile @Nullable RunnerThread runner;
  private volatile boolean stopped;
  private volatile boolean inTest;
  private volatile boolean guarded;
  private volatile boolean running;
  private volatile boolean reverses;
  private volatile boolean attachedAppender;
  private volatile boolean unwatchedLibrary;

  private @Nullable HeapSnapshot fixture;
  private Set<Object> changedFixture = Set.of();
  private boolean threaded;
  private boolean sawOrder;
  private boolean disturbed;
  private boolean retired;
  private boolean spoilt;
  private @Nullable Sighting inSetUp;
  private @Nullable Sighting inRun;
  private @Nullable Error exit;
  private @Nullable Refusal refusal;
  private @Nullable Assumption ofRun;
  private @Nullable Assumption ofSetUp;
  private @Nullable String uncopiable;

  RunMonitor(RunPolicy policy, LibraryLoader libraries, Predicate<String> usersClasses) {
    this.usersClasses = usersClasses;
    Influence doubt = policy.doubt;
    this.inSetUp = doubt == null ? null : new Sighting(doubt, null);
    this.policy = policy;
    this.libraries = libraries;
  }

  /** Names the thread that makes the runs. */
  public void runOn(RunnerThread thread) {
    runner = thread;
    thread.attach(this);
  }

  /** Says whether the set-up, or a run, is stopped before a side effect that is not yet known. */
  public void guard(boolean now) {
    guarded = now;
  }

  /**
   * Starts a run. The static state at the first start is the one that every run must find.
   *
   * @param reversed whether unspecified orders are to be reversed in it
   */
  public synchronized void begin(boolean reversed) {
    reverses = reversed;
    ids.begin();
    statics.save();
    running = true;
    setNotable(statics.needsCheckAlways() || inSetUp != null || unmetAssumption() != null);
  }

  /** Adds a test instance that serves all runs, and is put back after each. */
  public synchronized void keep(Object instance) {
    statics.save();
    statics.keep(instance);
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

  /** Ends a run, puts back what it changed, and lets code run again if it was stopped. */
  public synchronized Findings end() {
    setStopped(retired);
    boolean changedSetting = !beforeRun.isEmpty() || !beforeSetUp.isEmpty();
    restoreSettings();
    StaticState.Aftermath aftermath = spoilt ? StaticState.Aftermath.SPOILT : statics.restore();
    changedFixture = fixture == null ? Set.of() : fixture.changed();
    boolean isolated =
        !changedSetting
            && !disturbed
            && !threaded
            && exit == null
            && aftermath == StaticState.Aftermath.CLEAN
            && !statics.wasChanged()
            && !policy.hasSideEffects();
    Findings findings =
        new Findings(sighting(), unmetAssumption(), exit, refusal, aftermath, sawOrder, isolated);
    sawOrder = false;
    disturbed = false;
    attachedAppender = false;
    ofRun = null;
    running = false;
    fixture = null;
    inRun = null;
    exit = null;
    refusal = null;
    return findings;
  }

  /** Whether the static state is as it was saved, by a comparison of all of it. */
  public synchronized boolean isIntact() {
    return statics.isIntact();
  }

  /** Whether a probe has stopped the set-up, or the present run. */
  public synchronized boolean hasRefused() {
    return refusal != null;
  }

  public boolean isStrict() {
    return policy.strict;
  }

  /** What a strict analysis may not assume of the present run, if anything. */
  public synchronized @Nullable Assumption unmetAssumption() {
    return !policy.strict
        ? null
        : ofRun != null ? ofRun : ofSetUp != null ? ofSetUp : policy.ofEveryRun();
  }

  /** Why a probe has found that no copy will do, as a phrase; null if none has. */
  public synchronized @Nullable String uncopiable() {
    return uncopiable;
  }

  /** The first influence on the present run, or else on the set-up. */
  public synchronized @Nullable Sighting sighting() {
    return inRun != null ? inRun : inSetUp;
  }

  private void restoreSettings() {
    if (!beforeRun.isEmpty()) {
      beforeRun.restore();
      logTargets.clear();
    }
  }

  /** Makes every probe throw from now on, and returns what the caller may throw itself. */
  public RunAborted stop() {
    setStopped(true);
    markNotable();
    return new RunAborted();
  }

  private void setStopped(boolean now) {
    RunnerThread thread = runner;
    if (stopped != now) {
      stopped = now;
      if (thread != null) {
        thread.stopping = now;
      }
    }
  }

  /** Makes the runner look at the present run when it ends. */
  public void markNotable() {
    setNotable(true);
  }

  private void setNotable(boolean now) {
    RunnerThread thread = runner;
    if (thread != null && thread.notable != now) {
      thread.notable = now;
    }
  }

  /** Records an influence on the present run, or on all runs if it came in outside the test. */
  synchronized void notice(Influence influence) {
    markNotable();
    if (influence == Influence.THREADS && guarded && !running) {
      uncopiable = "starts a thread as its class is set up";
      refuse(Refusal.SIDE_EFFECT);
    }
    // Threads outrank the other influences, since even a sample must leave such a run out.
    Sighting known = inTest ? inRun : inSetUp;
    if (known == null || (influence == Influence.THREADS && known.influence() != influence)) {
      Sighting sighting = new Sighting(influence, usersLine(new Throwable().getStackTrace()));
      if (inTest) {
        inRun = sighting;
      } else {
        inSetUp = sighting;
      }
    }
    if (influence == Influence.THREADS
        && policy.stopsThreads
        && inTest
        && Thread.currentThread() == runner
        && !initialisesKeptClass()) {
      // Such a run decides nothing, and its threads might never end.
      spoilt = true;
      throw stop();
    }
    threaded |= influence == Influence.THREADS;
    // Another thread may still be at work, and what an initialiser keeps reaches later runs.
    spoilt |= inTest && (influence == Influence.THREADS || statics.isInitialising());
  }

  /** Records that a thread has been started, where no probe could tell beforehand. */
  public synchronized void noticeThread() {
    markNotable();
    if (inRun == null || inRun.influence() != Influence.THREADS) {
      inRun = new Sighting(Influence.THREADS, usersLine(new Throwable().getStackTrace()));
    }
    threaded = true;
    spoilt = true;
  }

  /** Something was made that no snapshot can read; that matters if it may outlive the run. */
  public synchronized void hiddenState() {
    markNotable();
    spoilt |= !running || statics.isInitialising();
  }

  /** Code without probes may have used any static field. */
  public synchronized void touchedAll() {
    markNotable();
    statics.touchedAll();
  }

  /** The innermost frame that is in one of the user's classes. */
  public @Nullable SourceLine usersLine(StackTraceElement[] stack) {
    for (StackTraceElement frame : stack) {
      if (isUsers(frame.getClassName())) {
        return SourceLine.of(frame);
      }
    }
    return null;
  }

  /**
   * Ends the sandbox's life. Threads that are still in its code are stopped at their next probe.
   */
  public synchronized void retire() {
    restoreSettings();
    beforeSetUp.restore();
    RunnerThread thread = runner;
    if (thread == Thread.currentThread()) {
      runner = null;
    }
    setStopped(
        threaded || (thread != null && thread != Thread.currentThread() && thread.isAlive()));
    retired = true;
  }

  boolean isUsers(String className) {
    return usersClasses.test(className);
  }

  /** States what the present run rests on, or all runs if it is found outside one. */
  void assume(RunAssumption assumption) {
    if (policy.assumes(assumption)
        && !policy.strict
        && (disturbed || assumption == RunAssumption.ORDER)) {
      return;
    }
    synchronized (this) {
      Assumption stated =
          assumption.at(
              policy.assumes(assumption) && !policy.strict
                  ? null
                  : usersLine(new Throwable().getStackTrace()));
      policy.assume(stated);
      disturbed |= assumption != RunAssumption.ORDER;
      if (policy.strict) {
        markNotable();
        ofRun = running ? stated : ofRun;
        ofSetUp = !running || statics.isInitialising() ? stated : ofSetUp;
      }
    }
  }

  /** Stops the run, which must be made on the original classes. The reason is a phrase. */
  synchronized void needOriginals(String reason) {
    uncopiable = reason;
    refuse(Refusal.NEEDS_ORIGINALS);
  }

  /** Hears of a walk in an unspecified order, and says whether this run reverses those. */
  synchronized boolean seeUnspecifiedOrder() {
    markNotable();
    sawOrder = true;
    return reverses;
  }

  void wroteToLibrary() {
    if (!initialisesKeptClass()) {
      libraries.noteWritten();
      assume(RunAssumption.LIBRARY);
    }
  }

  synchronized void usesUnwatchedLibrary(boolean isExtension) {
    unwatchedLibrary = true;
    policy.noteSideEffects();
    if (isExtension) {
      return;
    }
    if (guarded && !running && usersLine(new Throwable().getStackTrace()) != null) {
      needOriginals("sets its class up with a library that cannot be watched");
    }
    policy.assumeOfEveryRun(RunAssumption.UNWATCHED.at(null));
  }

  /**
   * One that a set-up attaches would also get the messages of the other tests, and they its runs'.
   */
  synchronized void attachingAppender() {
    if (!running && guarded) {
      needOriginals("attaches an appender as its class is set up");
    }
    attachedAppender = true;
  }

  boolean hasAttachedAppender() {
    return attachedAppender;
  }

  /** A set-up has printed once already, for the original class. */
  boolean isQuiet() {
    return policy.quiet || !running;
  }

  /** Whether what is printed to a stream is dropped. */
  boolean drops(@Nullable PrintStream stream) {
    return isQuiet()
        && (stream == policy.out || stream == policy.err || stream instanceof MutedConsole);
  }

  /**
   * Hears of a sleep, and says whether nothing that the run has done so far could tell its absence.
   */
  synchronized boolean skipsSleep() {
    disturbed = true;
    return sighting() == null && !threaded && !unwatchedLibrary && !policy.hasSideEffects();
  }

  void step() {
    Thread thread = Thread.currentThread();
    if (thread == policy.analyst) {
      return;
    }
    if (stopped) {
      if (!initialisesKeptClass()) {
        throw new RunAborted();
      }
    } else if (thread != runner && inTest) {
      notice(Influence.THREADS);
    }
  }

  synchronized void initialising(Class<?> type) {
    // An initialiser may keep a setting that the run has changed, even if the run puts it back.
    spoilt |= running && !beforeRun.isEmpty();
    statics.initialising(type);
    forgetHarmless();
    markNotable();
  }

  synchronized void initialised(Class<?> type) {
    statics.initialised(type);
    ids.keep();
    forgetHarmless();
  }

  private void forgetHarmless() {
    if (Thread.currentThread() instanceof RunnerThread thread) {
      thread.forgetHarmless();
    }
  }

  /** Hears of a read of a static field, and says whether it is always harmless. */
  synchronized boolean read(Supplier<@Nullable Field> field, Object value, int readDepth) {
    boolean harmless = statics.read(field, value, readDepth);
    if (!harmless || statics.hasPending()) {
      markNotable();
    }
    return harmless;
  }

  /** Hears of a write to a static field, and says whether later ones there need no word. */
  synchronized boolean wrote(@Nullable Field field) {
    markNotable();
    return statics.wrote(field);
  }

  /** What to do after each run that is not notable; null for nothing. */
  public synchronized @Nullable RoutineReset routine() {
    return statics.routine();
  }

  void iterating(@Nullable Object collection) {
    if (Thread.currentThread() == runner && statics.iterated(collection)) {
      markNotable();
    }
  }

  /** Hears that a setting of the JVM is about to change, and keeps the way to put it back. */
  synchronized void changing(Object setting, Supplier<Runnable> saver) {
    policy.noteSerial();
    if (policy.parallel) {
      refuse(Refusal.SIDE_EFFECT);
    }
    changingThread(setting, saver);
    logTargets.clear();
    // A setting that an initialiser made is put back too, so its class must be loaded anew.
    spoilt |= running && statics.isInitialising();
  }

  /** The same for one that only the runner's own thread has. */
  synchronized void changingThread(Object setting, Supplier<Runnable> saver) {
    markNotable();
    (running ? beforeRun : beforeSetUp).save(setting, saver);
  }

  synchronized boolean hasChanged(Setting setting) {
    return beforeRun.has(setting) || beforeSetUp.has(setting);
  }

  /**
   * Hears of a call that leaves the JVM.
   *
   * @param unseen whether no later run could tell what it does there
   */
  synchronized void leaving(Reach reach, boolean unseen) {
    boolean once = !running || statics.isInitialising() || initialisesKeptClass();
    if (once && reach == Reach.READS) {
      return;
    }
    if (running) {
      policy.noteSideEffects();
    } else {
      policy.noteSerial();
    }
    if (guarded) {
      uncopiable =
          running ? uncopiable : "uses files, the network or a process as its class is set up";
      refuse(Refusal.SIDE_EFFECT);
    }
    if (reach == Reach.ACTS && !unseen) {
      assume(RunAssumption.OUTSIDE);
    }
  }

  synchronized void allocatingMuch() {
    if (policy.frugal && running) {
      refuse(Refusal.ALLOCATION);
    }
  }

  private void refuse(Refusal why) {
    if (!initialisesKeptClass()) {
      refusal = why;
      throw stop();
    }
  }

  synchronized RunAborted exit(String call) {
    if (exit == null) {
      exit = new AssertionError("The test called " + call);
    }
    return stop();
  }

  /** Breaking off the initialiser of a class that is not reloaded would ruin it for good. */
  static boolean initialisesKeptClass() {
    return STACK.walk(frames -> frames.anyMatch(RunMonitor::initialisesKeptClass));
  }

  private static boolean initialisesKeptClass(StackFrame frame) {
    return frame.getMethodName().equals("<clinit>")
        && !(frame.getDeclaringClass().getClassLoader() instanceof Sandbox);
  }
}
