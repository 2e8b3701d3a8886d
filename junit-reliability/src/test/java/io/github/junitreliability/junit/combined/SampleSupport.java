package io.github.junitreliability.junit.combined;

import java.io.File;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** What the samples share. It is public, since a replay loads them in another class loader. */
public final class SampleSupport {
  /** For brute force, a bit for each step that says whose turn it is; otherwise negative. */
  private static int order = -1;

  private SampleSupport() {}

  static void setOrder(int bits) {
    order = bits;
  }

  /** Returns its argument, by a way that only the real JVM can take. */
  public static int opaque(int value) {
    return new File("no such file").exists() ? -value : value;
  }

  /** Runs two lists of atomic steps in two threads, or for brute force in one given order. */
  public static void interleave(List<Runnable> first, List<Runnable> second)
      throws InterruptedException {
    if (order < 0) {
      Thread other = new Thread(() -> first.forEach(Runnable::run));
      other.start();
      second.forEach(Runnable::run);
      other.join();
      return;
    }
    Deque<Runnable> one = new ArrayDeque<>(first);
    Deque<Runnable> two = new ArrayDeque<>(second);
    for (int bits = order; !one.isEmpty() || !two.isEmpty(); bits >>= 1) {
      (two.isEmpty() || (!one.isEmpty() && (bits & 1) == 0) ? one : two).remove().run();
    }
  }
}
