package io.github.junitreliability.analysis.enumerate;

import io.github.junitreliability.fraction.BigFraction;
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
}
