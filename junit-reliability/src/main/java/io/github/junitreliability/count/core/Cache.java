package io.github.junitreliability.count.core;

import io.github.junitreliability.term.Digest;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe map of bounded size, which approximates least-recently-used eviction with two
 * generations: when the young one is full it replaces the old one, and what was not read in the
 * meantime is dropped.
 */
public final class Cache<V> {
  private static final int BYTES_PER_ENTRY = 128;

  /** Below this heap the caches shrink in proportion. Together they take under a third of it. */
  private static final double FULL_HEAP = 1536 << 20;

  private static final long NO_COUNT = 0;

  private final long bytesPerGeneration;
  private final AtomicLong youngBytes = new AtomicLong();
  private volatile Map<Digest, Entry<V>> young = new ConcurrentHashMap<>();
  private volatile Map<Digest, Entry<V>> old = Map.of();

  /** The payer is the {@link CacheAccess#serial} of the count that found the value. */
  private record Entry<V>(V value, long bytes, long payer) {}

  /** A cache of at most the given size, and less in a small heap. */
  public Cache(long bytes) {
    double share = Math.min(1, Runtime.getRuntime().maxMemory() / FULL_HEAP);
    bytesPerGeneration = (long) (bytes * share) / 2;
  }

  /** Looks up a value whose presence changes no count's budget. */
  public @Nullable V get(Digest key) {
    Entry<V> entry = find(key);
    return entry == null ? null : entry.value();
  }

  /** Looks up a value that saves a count some steps, and notes if another count paid for it. */
  public @Nullable V get(Digest key, CacheAccess access) {
    Entry<V> entry = find(access.scope(key));
    if (entry != null) {
      access.noteHit(entry.payer());
    }
    return entry == null ? null : entry.value();
  }

  /** Keeps a value that takes about the given memory, unless it is too large. */
  public void put(Digest key, V value, long bytes) {
    keep(key, new Entry<>(value, bytes, NO_COUNT));
  }

  /** The same, for a value that a count has paid for. */
  public void put(Digest key, V value, long bytes, CacheAccess access) {
    keep(access.scope(key), new Entry<>(value, bytes, access.serial()));
  }

  private @Nullable Entry<V> find(Digest key) {
    Entry<V> entry = young.get(key);
    if (entry == null) {
      entry = old.get(key);
      if (entry != null) {
        keep(key, entry);
      }
    }
    return entry;
  }

  private void keep(Digest key, Entry<V> entry) {
    if (entry.bytes() > bytesPerGeneration) {
      return;
    }
    if (youngBytes.addAndGet(entry.bytes() + BYTES_PER_ENTRY) > bytesPerGeneration) {
      turnOver(entry.bytes());
    }
    young.put(key, entry);
  }

  private synchronized void turnOver(long pending) {
    if (youngBytes.get() > bytesPerGeneration) {
      old = young;
      young = new ConcurrentHashMap<>();
      youngBytes.set(pending);
    }
  }
}
