package io.github.junitreliability.concrete.sandbox;

import io.github.junitreliability.concrete.rewrite.Influence;
import io.github.junitreliability.concrete.rewrite.OutsideCalls;
import io.github.junitreliability.concrete.rewrite.Reach;
import io.github.junitreliability.concrete.rewrite.Setting;
import io.github.junitreliability.concrete.rewrite.WatchedCalls;
import java.io.File;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.net.URL;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** What rewritten classes call. The last parameter is the class that the call is in. */
public final class Probes {
  private static final long LARGE_ARRAY = Runtime.getRuntime().maxMemory() / 256;
  private static final long FOR_EVER_MILLIS = TimeUnit.DAYS.toMillis(1);

  /** How the path of each {@code @TempDir} begins. */
  private static final String TEMPORARY_FOLDERS =
      Path.of(System.getProperty("java.io.tmpdir"), "junit").toString();

  private static volatile long zero;

  private Probes() {}

  /** The same number, in such a way that the JIT cannot know it to stay the same. */
  public static long hidden(long limit) {
    return limit + zero;
  }

  /** A method starts or a loop goes round. */
  public static void step(Class<?> in) {
    if (!(Thread.currentThread() instanceof RunnerThread runner) || runner.stopping) {
      stopOrNotice(in);
    }
  }

  private static void stopOrNotice(Class<?> in) {
    RunMonitor monitor = monitorOf(in);
    if (monitor != null) {
      monitor.step();
    }
  }

  /** An instruction that can throw is about to run. */
  public static void atLine(int site) {
    if (Thread.currentThread() instanceof RunnerThread runner) {
      runner.line = site;
    }
  }

  /** An array of this length is about to be made. */
  public static int allocating(int length, Class<?> in) {
    if (length > LARGE_ARRAY) {
      RunMonitor monitor = monitorOf(in);
      if (monitor != null) {
        monitor.allocatingMuch();
      }
    }
    return length;
  }

  /** A call is about to leave the JVM, as far as the {@link Reach} with this ordinal says. */
  public static void leaving(int ordinal, Class<?> in) {
    RunMonitor monitor = monitorOf(in);
    if (monitor != null) {
      monitor.leaving(
          Reach.values()[ordinal],
          Thread.currentThread() instanceof RunnerThread runner && runner.takeInFreshFolder());
    }
  }

  /** The next call that leaves the JVM works on this file. */
  public static void touching(@Nullable Object file, Class<?> in) {
    RunMonitor monitor = monitorOf(in);
    if (monitor != null
        && monitor.policy.freshFolders
        && Thread.currentThread() instanceof RunnerThread runner) {
      runner.inFreshFolder =
          (file instanceof Path || file instanceof File)
              && file.toString().startsWith(TEMPORARY_FOLDERS);
    }
  }

  /** Code without probes is about to be called: a native method, or a bound method handle. */
  public static void unwatched(Class<?> in) {
    RunMonitor monitor = monitorOf(in);
    if (monitor != null) {
      monitor.assume(RunAssumption.UNWATCHED);
    }
  }

  /** A weak or soft reference is about to be made. */
  public static void referringWeakly(Class<?> in) {
    RunMonitor monitor = monitorOf(in);
    if (monitor != null) {
      monitor.assume(RunAssumption.GARBAGE);
    }
  }

  /** A URL is about to be opened. One of the class path's kinds is no side effect. */
  public static void opening(@Nullable Object url, Class<?> in) {
    if (url instanceof URL opened && !Set.of("file", "jar", "jrt").contains(opened.getProtocol())) {
      leaving(Reach.ACTS.ordinal(), in);
    }
  }

  /** A thread is about to be interrupted or set up; it may be the one that makes the next run. */
  public static void changingThread(Class<?> in) {
    RunMonitor monitor = monitorOf(in);
    if (monitor != null) {
      monitor.markNotable();
    }
  }

  /**
   * How long to sleep. A sleep that the run cannot notice is left out, unless it means for ever.
   */
  public static long millisToSleep(long millis) {
    RunMonitor monitor = monitorOfThread();
    return millis > 0 && millis < FOR_EVER_MILLIS && monitor != null && monitor.skipsSleep()
        ? 0
        : millis;
  }

  /** The same for a duration. */
  public static Duration timeToSleep(Duration time) {
    return millisToSleep(TimeUnit.MILLISECONDS.convert(time)) == 0 ? Duration.ZERO : time;
  }

  /** Stands for {@code unit.sleep(time)}. */
  public static void sleep(TimeUnit unit, long time) throws InterruptedException {
    if (time > 0) {
      Thread.sleep(millisToSleep(Math.max(1, unit.toMillis(time))));
    }
  }

  /** The class's initialiser starts. */
  public static void initialising(Class<?> in) {
    sandboxOf(in).monitor().initialising(in);
  }

  /** The class's initialiser returns. */
  public static void initialised(Class<?> in) {
    sandboxOf(in).monitor().initialised(in);
  }

  /** A call is about to bring in the {@link Influence} with this ordinal. */
  public static void influence(int ordinal, Class<?> in) {
    notice(Influence.values()[ordinal], in);
  }

  /** Stands for {@link UUID#randomUUID}. */
  public static UUID randomId(Class<?> in) {
    useId(in, true);
    return UUID.randomUUID();
  }

  /** The bits of an id, random or not, may be about to be read. */
  public static void readingId(Class<?> in) {
    useId(in, false);
  }

  private static void useId(Class<?> in, boolean makes) {
    RunMonitor monitor = monitorOf(in);
    if (monitor != null && monitor.ids.areReadAndRandom(makes)) {
      monitor.notice(Influence.RANDOMNESS);
    }
    if (monitor != null && makes && !monitor.isInTest()) {
      monitor.ids.keep();
    }
  }

  /** A mock is about to be made. */
  public static void mocking(Class<?> in) {
    RunMonitor monitor = monitorOf(in);
    if (monitor != null) {
      monitor.hiddenState();
    }
  }

  /** The JVM is about to be ended. Never returns. */
  public static void exit(int status, Class<?> in) {
    throw exit("System.exit(" + status + ")", monitorOf(in));
  }

  private static Error exit(String call, @Nullable RunMonitor monitor) {
    return monitor == null ? new RunAborted() : monitor.exit(call);
  }

  /** Stands for {@code System::exit}. */
  public static void exitByReference(int status) {
    exit(status, Probes.class);
  }

  /** Stands for {@code Runtime::exit} and {@code Runtime::halt}. */
  public static void exitByReference(Runtime runtime, int status) {
    exitByReference(status);
  }

  /** {@code start()} is about to be called on the receiver. */
  public static void starting(@Nullable Object receiver, Class<?> in) {
    if (receiver instanceof Thread) {
      notice(Influence.THREADS, in);
    }
  }

  /** {@code execute} is about to be called. A copied executor has probes of its own. */
  public static void executing(@Nullable Object receiver, Class<?> in) {
    if (receiver instanceof AbstractExecutorService
        || (receiver instanceof Executor
            && !(receiver.getClass().getClassLoader() instanceof CopyLoader))) {
      notice(Influence.THREADS, in);
    }
  }

  /** A stream is about to be made from a spliterator. */
  public static void streaming(boolean parallel, Class<?> in) {
    if (parallel) {
      notice(Influence.THREADS, in);
    }
  }

  /** A method or constructor is about to be called through reflection. */
  public static void reflecting(@Nullable Object receiver, Class<?> in) {
    if (receiver instanceof Executable target) {
      if (exits(target)) {
        throw exit("System.exit", monitorOf(in));
      }
      noticeCall(target, in);
    }
  }

  /**
   * A method handle was looked up. Like a method reference it is noticed where it is made.
   *
   * @return the handle to use instead
   */
  public static MethodHandle lookedUp(MethodHandle handle, Class<?> in)
      throws ReflectiveOperationException {
    Member member;
    try {
      member = MethodHandles.reflectAs(Member.class, handle);
    } catch (IllegalArgumentException notDirect) {
      return handle;
    }
    StateProbes.reflectingOn(member, in);
    if (member instanceof Executable target) {
      if (exits(target)) {
        return MethodHandles.lookup().findStatic(Probes.class, "exitByReference", handle.type());
      }
      noticeCall(target, in);
    }
    return handle;
  }

  private static boolean exits(Executable target) {
    return WatchedCalls.exits(Type.getInternalName(target.getDeclaringClass()), target.getName());
  }

  private static void noticeCall(Executable target, Class<?> in) {
    String owner = Type.getInternalName(target.getDeclaringClass());
    String name = target instanceof Method ? target.getName() : "<init>";
    String descriptor =
        target instanceof Method method
            ? Type.getMethodDescriptor(method)
            : Type.getConstructorDescriptor((Constructor<?>) target);
    Reach reach = OutsideCalls.of(owner, name, descriptor);
    if (reach != null) {
      leaving(reach.ordinal(), in);
    }
    Influence influence = WatchedCalls.influence(owner, name, descriptor);
    Setting setting = Setting.changedBy(owner, name);
    if (influence != null) {
      notice(influence, in);
    } else if (setting != null) {
      SettingProbes.changing(setting.ordinal(), in);
    }
  }

  static void notice(Influence influence, Class<?> in) {
    if (in.getClassLoader() instanceof LibraryLoader library) {
      library.rememberIfInitialising(influence);
    }
    RunMonitor monitor = monitorOf(in);
    if (monitor != null) {
      monitor.notice(influence);
    }
  }

  static @Nullable RunMonitor monitorOf(Class<?> in) {
    return in.getClassLoader() instanceof Sandbox sandbox ? sandbox.monitor() : monitorOfThread();
  }

  /** Libraries serve many sandboxes; the calling thread tells which one is at work. */
  static @Nullable RunMonitor monitorOfThread() {
    Thread thread = Thread.currentThread();
    return thread instanceof RunnerThread runner
        ? runner.monitor
        : thread.getContextClassLoader() instanceof Sandbox sandbox ? sandbox.monitor() : null;
  }

  private static Sandbox sandboxOf(Class<?> usersClass) {
    return (Sandbox) usersClass.getClassLoader();
  }
}
