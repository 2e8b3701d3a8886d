package io.github.junitreliability.count;

import io.github.junitreliability.term.Digest;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A thread-safe map of bounded size, in two generations: when the young one is full it becomes the
 * old one, and what is not read again before the next turn is dropped.
 */
final class Cache<V> {
  private static final int BYTES_PER_ENTRY = 128;
  private static final int SHARE_OF_HEAP = 16;

  private final long bytesPerGeneration;
  private final AtomicLong youngBytes = new AtomicLong();
  private volatile Map<Digest, Sized<V>> young = new ConcurrentHashMap<>();
  private volatile Map<Digest, Sized<V>> old = Map.of();

  private record Sized<V>(V value, long bytes) {}

  /** A cache of at most the given size, and less in a small heap. */
  Cache(long bytes) {
    bytesPerGeneration = Math.min(bytes, Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP) / 2;
  }

  @Nullable V get(Digest key) {
    Sized<V> entry = young.get(key);
    if (entry == null) {
      entry = old.get(key);
      if (entry == null) {
        return null;
      }
      put(key, entry.value(), entry.bytes());
    }
    return entry.value();
  }

  /** Keeps a value that takes about the given memory, unless it is too large. */
  void put(Digest key, V value, long bytes) {
    if (bytes > bytesPerGeneration) {
      return;
    }
    if (youngBytes.addAndGet(bytes + BYTES_PER_ENTRY) > bytesPerGeneration) {
      turnOver(bytes);
    }
    young.put(key, new Sized<>(value, bytes));
  }

  private synchronized void turnOver(long pending) {
    if (youngBytes.get() > bytesPerGeneration) {
      old = young;
      young = new ConcurrentHashMap<>();
      youngBytes.set(pending);
    }
  }
}
