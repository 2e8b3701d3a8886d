package io.github.junitreliability.count.core;

import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One count's view of the caches. A cached result costs no steps, so how far a budget reaches
 * depends on what other counts have cached. This tells whether a count used such results, and can
 * hide them, so that a count that gives up has the same bounds in every run.
 */
public final class CacheAccess {
  private static final AtomicLong SERIALS = new AtomicLong();

  private final long serial = SERIALS.incrementAndGet();
  private final boolean isolated;
  private boolean usedOthers;

  private CacheAccess(boolean isolated) {
    this.isolated = isolated;
  }

  /** For a count that shares its results with all others. */
  public static CacheAccess shared() {
    return new CacheAccess(false);
  }

  /** For a count that finds only what it cached itself. */
  public static CacheAccess isolated() {
    return new CacheAccess(true);
  }

  /** Whether the count has used a result that another count paid for. */
  public boolean hasUsedOtherCounts() {
    return usedOthers;
  }

  /** Tells this count from every other; above zero. */
  long serial() {
    return serial;
  }

  /** The key under which this count keeps a result. */
  Digest scope(Digest key) {
    return isolated ? new Hasher('b').add(key).add(serial).digest() : key;
  }

  void noteHit(long payer) {
    usedOthers |= payer != serial;
  }
}
