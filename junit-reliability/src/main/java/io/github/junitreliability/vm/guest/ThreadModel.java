package io.github.junitreliability.vm.guest;

import java.lang.ref.Cleaner;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Models {@link Thread}, whose own code differs with each JDK. Each static method replaces the one
 * of its name, with the receiver first.
 */
public final class ThreadModel {
  private static final long UNTIMED = -1;
  private static final long NANOS_PER_MILLI = 1_000_000;

  private static final int INHERITS_NOTHING = 1 << 2;

  private @Nullable Runnable task;
  private Thread.@Nullable UncaughtExceptionHandler handler;
  private boolean daemon;
  private boolean virtual;
  private boolean started;
  private boolean interruptedEarly;
  private int priority = Thread.NORM_PRIORITY;

  private ThreadModel() {}

  /** The test's own thread and the group of all threads, made once for all paths. */
  private static final class Main {
    static final Thread THREAD = Vm.allocate(Thread.class);
    static final ThreadGroup GROUP = Vm.allocate(ThreadGroup.class);

    static {
      adopt(THREAD, "main").started = true;
    }
  }

  private static final class Defaults {
    static Thread.@Nullable UncaughtExceptionHandler handler;
  }

  private static ThreadModel of(Thread thread) {
    return Objects.requireNonNull(Vm.<ThreadModel>attachment(thread));
  }

  static void init(Thread self) {
    init(self, (Runnable) null);
  }

  static void init(Thread self, @Nullable Runnable task) {
    init(self, task, "Thread-" + Threads.number(self));
  }

  static void init(Thread self, String name) {
    init(self, (Runnable) null, name);
  }

  static void init(Thread self, @Nullable Runnable task, String name) {
    init(self, null, task, name, 0, true);
  }

  static void init(Thread self, @Nullable ThreadGroup group, @Nullable Runnable task) {
    init(self, task);
  }

  static void init(Thread self, @Nullable ThreadGroup group, String name) {
    init(self, name);
  }

  static void init(Thread self, @Nullable ThreadGroup group, @Nullable Runnable task, String name) {
    init(self, task, name);
  }

  static void init(
      Thread self, @Nullable ThreadGroup group, @Nullable Runnable task, String name, long stack) {
    init(self, task, name);
  }

  static void init(
      Thread self,
      @Nullable ThreadGroup group,
      @Nullable Runnable task,
      String name,
      long stack,
      boolean inherits) {
    Thread parent = Thread.currentThread();
    ThreadModel model = adopt(self, checked(name));
    model.task = task;
    model.daemon = of(parent).daemon;
    model.priority = of(parent).priority;
    Object locals = Vm.get(parent, "inheritableThreadLocals");
    if (inherits && locals != null) {
      String map = "Ljava/lang/ThreadLocal$ThreadLocalMap;";
      Vm.set(
          self,
          "inheritableThreadLocals",
          Vm.call(ThreadLocal.class, "createInheritedMap(" + map + ")" + map, locals));
    }
  }

  /** Models the constructor that the builders of Java 21 call. */
  static void built(Thread self, @Nullable String name, int characteristics, Runnable task) {
    init(
        self,
        null,
        task,
        name != null ? name : "Thread-" + Threads.number(self),
        0,
        (characteristics & INHERITS_NOTHING) == 0);
  }

  static Thread newVirtualThread(
      @Nullable Executor scheduler, @Nullable String name, int characteristics, Runnable task) {
    Thread thread = Vm.allocate(Thread.class);
    built(thread, name != null ? name : "", characteristics, Objects.requireNonNull(task));
    of(thread).virtual = true;
    of(thread).daemon = true;
    of(thread).priority = Thread.NORM_PRIORITY;
    return thread;
  }

  static boolean isVirtual(Thread self) {
    return of(self).virtual;
  }

  private static String checked(String name) {
    if (name == null) {
      Boot.nullArgument();
    }
    return name;
  }

  private static ThreadModel adopt(Thread thread, String name) {
    ThreadModel model = new ThreadModel();
    Vm.attach(thread, model);
    Vm.set(thread, "name", name);
    Vm.set(thread, "tid", Threads.number(thread));
    return model;
  }

  static Thread currentThread() {
    Thread current = Threads.current();
    if (current == null) {
      current = Main.THREAD;
      Threads.become(current);
    }
    return current;
  }

  static void start(Thread self) {
    Threads.step("starts a thread");
    ThreadModel model = of(self);
    if (model.started) {
      throw new IllegalThreadStateException();
    }
    model.started = true;
    Threads.spawn(self, model.daemon, model.interruptedEarly, model.virtual);
  }

  /** The bottom frame of a started thread. */
  @SuppressWarnings("DoNotCall") // This frame is the new thread.
  static void main(Thread self) {
    try {
      self.run();
    } catch (Throwable thrown) {
      Thread.UncaughtExceptionHandler handler = of(self).handler;
      if (handler == null && Defaults.handler != null) {
        handler = getDefaultUncaughtExceptionHandler();
      }
      if (handler == null) {
        throw thrown;
      }
      handler.uncaughtException(self, thrown);
    }
    Threads.step("ends");
    of(self).task = ThreadModel::runAgain;
    if (Threads.isMonitored(self)) {
      synchronized (self) {
        self.notifyAll();
      }
    }
  }

  /** Some JDKs keep the task of a thread that has ended, and some drop it. */
  private static void runAgain() {
    throw Vm.unmodelled("runs a thread that has ended");
  }

  static void run(Thread self) {
    Runnable task = of(self).task;
    if (task != null) {
      task.run();
    }
  }

  static void join(Thread self) throws InterruptedException {
    join(self, 0);
  }

  static void join(Thread self, long millis) throws InterruptedException {
    join(self, millis, 0);
  }

  static void join(Thread self, long millis, int nanos) throws InterruptedException {
    long timeout = timeout(millis, nanos);
    if (Threads.isMonitored(self)) {
      joinByWaiting(self, timeout);
    } else if (!Threads.join(self, timeout)) {
      checkInterrupt(null);
    }
  }

  static boolean join(Thread self, Duration time) throws InterruptedException {
    long nanos = TimeUnit.NANOSECONDS.convert(time);
    boolean alive = isAlive(self);
    if (!of(self).started) {
      throw new IllegalThreadStateException("Thread not started");
    }
    if (alive && nanos > 0) {
      join(self, (nanos - 1) / NANOS_PER_MILLI + 1);
    }
    return !isAlive(self);
  }

  /** As the JDK does it, which shows only if the program uses the thread's monitor too. */
  private static void joinByWaiting(Thread self, long timeout) throws InterruptedException {
    synchronized (self) {
      while (isAlive(self) && waitFor(self, timeout)) {
        if (timeout != UNTIMED && isAlive(self)) {
          throw Vm.unmodelled("notifies a thread that another one joins for a limited time");
        }
      }
    }
  }

  static void sleep(long millis) throws InterruptedException {
    sleep(millis, 0);
  }

  static void sleep(long millis, int nanos) throws InterruptedException {
    Threads.sleep(Math.max(0, timeout(millis, nanos)));
    checkInterrupt("sleep interrupted");
  }

  static void sleep(Duration time) throws InterruptedException {
    if (!time.isNegative()) {
      sleep(time.toMillis(), time.toNanosPart() % (int) NANOS_PER_MILLI);
    }
  }

  /** Models {@link Object#wait(long)}. */
  static void await(Object monitor, long millis) throws InterruptedException {
    waitFor(monitor, timeout(millis, 0));
  }

  /** Says whether the thread was notified. */
  private static boolean waitFor(Object monitor, long timeout) throws InterruptedException {
    if (Thread.holdsLock(monitor)) {
      // A thread that is already interrupted does not give the monitor up.
      checkInterrupt(null);
    }
    int entries = Threads.beginWait(monitor, timeout);
    boolean notified = Threads.endWait(monitor);
    for (int i = 0; i < entries; i++) {
      Threads.enter(monitor);
    }
    if (!notified) {
      checkInterrupt(null);
    }
    return notified;
  }

  private static long timeout(long millis, int nanos) {
    if (millis < 0) {
      throw new IllegalArgumentException("timeout value is negative");
    }
    if (nanos < 0 || nanos >= NANOS_PER_MILLI) {
      throw new IllegalArgumentException("nanosecond timeout value out of range");
    }
    if (millis >= Long.MAX_VALUE / NANOS_PER_MILLI) {
      return Long.MAX_VALUE;
    }
    return millis == 0 && nanos == 0 ? UNTIMED : millis * NANOS_PER_MILLI + nanos;
  }

  private static void checkInterrupt(@Nullable String message) throws InterruptedException {
    if (Threads.clearInterrupt()) {
      throw new InterruptedException(message);
    }
  }

  static void interrupt(Thread self) {
    if (!Threads.interrupt(self)) {
      of(self).interruptedEarly = true;
    }
  }

  static boolean interrupted() {
    Threads.isInterrupted(currentThread());
    return Threads.clearInterrupt();
  }

  static boolean isInterrupted(Thread self) {
    return Threads.isInterrupted(self) || (!of(self).started && of(self).interruptedEarly);
  }

  static boolean isAlive(Thread self) {
    return Threads.isAlive(self);
  }

  static Thread.State getState(Thread self) {
    Threads.ask(self);
    return Thread.State.values()[Threads.state(self)];
  }

  static String getName(Thread self) {
    Threads.touch(self, "reads the name of");
    return Vm.get(self, "name");
  }

  static void setName(Thread self, String name) {
    Threads.touch(self, "renames");
    Vm.set(self, "name", checked(name));
  }

  static boolean isDaemon(Thread self) {
    return of(self).daemon;
  }

  static void setDaemon(Thread self, boolean daemon) {
    if (of(self).virtual && !daemon) {
      throw new IllegalArgumentException("'false' not legal for virtual threads");
    }
    if (isAlive(self)) {
      throw new IllegalThreadStateException();
    }
    of(self).daemon = daemon;
  }

  static int getPriority(Thread self) {
    Threads.touch(self, "reads the priority of");
    return of(self).priority;
  }

  static void setPriority(Thread self, int priority) {
    if (priority < Thread.MIN_PRIORITY || priority > Thread.MAX_PRIORITY) {
      throw new IllegalArgumentException();
    }
    Threads.touch(self, "sets the priority of");
    of(self).priority = of(self).virtual ? Thread.NORM_PRIORITY : priority;
  }

  static void setUncaughtExceptionHandler(
      Thread self, Thread.@Nullable UncaughtExceptionHandler handler) {
    Threads.touch(self, "sets the handler of");
    of(self).handler = handler;
  }

  static Thread.@Nullable UncaughtExceptionHandler getDefaultUncaughtExceptionHandler() {
    Threads.step("reads the default handler");
    return Defaults.handler;
  }

  static void setDefaultUncaughtExceptionHandler(
      Thread.@Nullable UncaughtExceptionHandler handler) {
    Threads.step("sets the default handler");
    Vm.keepToPath();
    Defaults.handler = handler;
  }

  /** The builders of Java 21 set a new thread up by this and the next two. */
  static void uncaughtExceptionHandler(Thread self, Thread.UncaughtExceptionHandler handler) {
    of(self).handler = handler;
  }

  static void daemon(Thread self, boolean daemon) {
    of(self).daemon = daemon;
  }

  static void priority(Thread self, int priority) {
    of(self).priority = priority;
  }

  static @Nullable ThreadGroup getThreadGroup(Thread self) {
    return self != currentThread() && Threads.state(self) == Thread.State.TERMINATED.ordinal()
        ? null
        : Main.GROUP;
  }

  /** Models {@link Cleaner#register}. */
  static Cleaner.Cleanable register(Cleaner cleaner, Object owner, Runnable action) {
    Runnable[] pending = {Objects.requireNonNull(action)};
    return () -> {
      Runnable once = pending[0];
      pending[0] = () -> {};
      once.run();
    };
  }

  static String toString(Thread self) {
    return Text.later(
        true,
        () -> {
          throw Vm.unmodelled("reads the text of a Thread");
        });
  }
}
