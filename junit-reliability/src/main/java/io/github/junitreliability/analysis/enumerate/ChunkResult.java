package io.github.junitreliability.analysis.enumerate;

import io.github.junitreliability.fraction.BigFraction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What running a chunk, or the first part of it, has shown. */
final class ChunkResult {
  /** A point, and the draws of one of its runs. */
  record Sighting(long position, long[] codes, List<Long> draws) {}

  /** By the code of an outcome, its weight in units of the box. */
  final Map<Integer, BigFraction> weights = new TreeMap<>();

  /** By the code of an outcome, the first run that had it. */
  final Map<Integer, Sighting> firsts = new TreeMap<>();

  /** What is left of the chunk. */
  @Nullable Chunk rest;

  /** How many points were done; a part of a tree of draws counts as a fraction. */
  double points;

  /** By the code of an outcome other than success, the values of its points. */
  final Map<Integer, Extent> extents = new HashMap<>();

  /** The least and the greatest code in each slot. */
  static final class Extent {
    final long[] least;
    final long[] greatest;

    Extent(long[] codes) {
      least = codes.clone();
      greatest = codes.clone();
    }

    void include(long[] codes) {
      for (int slot = 0; slot < codes.length; slot++) {
        least[slot] = Math.min(least[slot], codes[slot]);
        greatest[slot] = Math.max(greatest[slot], codes[slot]);
      }
    }

    Extent and(Extent other) {
      include(other.least);
      include(other.greatest);
      return this;
    }
  }
}
