package io.github.junitreliability.explore;

/** Tells when the heap is nearly full of what is still in use. */
final class MemoryWatch {
  private static final double SUSPECT = 0.88;
  private static final double FULL = 0.75;

  private MemoryWatch() {}

  static boolean isShort() {
    if (used() < SUSPECT) {
      return false;
    }
    System.gc();
    return used() > FULL;
  }

  private static double used() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
  }
}
