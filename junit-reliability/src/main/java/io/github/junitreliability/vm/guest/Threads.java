package io.github.junitreliability.vm.guest;

import org.jspecify.annotations.Nullable;

/** What guest code can ask of the interpreter's threads. A time of -1 is no limit. */
final class Threads {
  private Threads() {}

  /** The running thread's object; null until the test's own thread has asked for one. */
  static native @Nullable Thread current();

  static native void become(Thread thread);

  /** A positive number that no other thread has. */
  static native long number(Thread thread);

  /** A scheduling point. */
  static native void step(String verb);

  /** A scheduling point, if another thread can reach the object. */
  static native void touch(Thread thread, String verb);

  static native void spawn(Thread thread, boolean daemon, boolean interrupted, boolean virtual);

  /**
   * Ends the path as grey if another thread is alive, since reading a default is no scheduling
   * point.
   */
  static native void requireAlone();

  /** Whether any thread holds the object's monitor, or waits to be notified through it. */
  static native boolean isMonitored(Thread thread);

  /** Says whether the thread has ended. */
  static native boolean join(Thread thread, long nanos);

  static native void sleep(long nanos);

  static native int beginWait(Object monitor, long nanos);

  static native boolean endWait(Object monitor);

  static native void enter(Object monitor);

  /** Says whether the thread has been started. */
  static native boolean interrupt(Thread thread);

  static native boolean isInterrupted(Thread thread);

  static native boolean clearInterrupt();

  static native boolean isAlive(Thread thread);

  /** Gives a thread whose visible state is out of date a transition that updates it. */
  static native void ask(Thread thread);

  /** The ordinal of its {@link Thread.State}. */
  static native int state(Thread thread);
}
