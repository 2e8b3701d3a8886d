package io.github.junitreliability.count.core;

/** How a counter's memory limit is divided among its caches. */
public enum CacheShare {
  CONVOLUTIONS(192),
  DISTRIBUTIONS(72),
  PARTIAL_SUMS(64),
  WEIGHTS(48),
  LISTED_CUTS(32),
  LISTINGS(16),
  MASSES(2),
  SOLUTION_SETS(1),
  INEXACT_WEIGHTS(1);

  /** The limit in bytes at which each cache has its stated megabytes. */
  public static final long DEFAULT_LIMIT = totalMegabytes() << 20;

  private final int megabytes;

  CacheShare(int megabytes) {
    this.megabytes = megabytes;
  }

  private static long totalMegabytes() {
    long total = 0;
    for (CacheShare share : values()) {
      total += share.megabytes;
    }
    return total;
  }

  /** A new cache with this share of a limit in bytes. */
  public <V> Cache<V> of(long memoryLimit) {
    return new Cache<>(memoryLimit / (DEFAULT_LIMIT >> 20) * megabytes);
  }
}
