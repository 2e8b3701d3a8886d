package io.github.junitreliability.analysis.population;

import io.github.junitreliability.concrete.Chooser;
import io.github.junitreliability.term.WeightFunction;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.random.RandomGenerator;

/**
 * Seeded random numbers (SplitMix64), and draws by them. Each member of a sample has a stream of
 * its own, so it is the same whichever thread draws it.
 */
public final class SeededChooser implements Chooser, RandomGenerator {
  /** Any fixed number would do; the report gives it. */
  public static final long SEED = 2013;

  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final int MOST_CACHED = 1024;

  private final long family;
  private final Map<WeightFunction, ValueSampler> samplers = new IdentityHashMap<>();
  private long state;

  /** The streams of one purpose, which are independent of those of every other. */
  public SeededChooser(long purpose) {
    family = mix(SEED + GOLDEN * mix(purpose));
    startAt(0);
  }

  /** Goes to the start of a member's stream. */
  public void startAt(long member) {
    state = mix(family + GOLDEN * member);
  }

  @Override
  public long nextLong() {
    state += GOLDEN;
    return mix(state);
  }

  private static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return bits ^ (bits >>> 31);
  }

  /** A uniform value of an inclusive range, by rejection. */
  public long between(long lo, long hi) {
    long span = hi - lo;
    long mask = span == 0 ? 0 : -1L >>> Long.numberOfLeadingZeros(span);
    long offset;
    do {
      offset = nextLong() & mask;
    } while (Long.compareUnsigned(offset, span) > 0);
    return lo + offset;
  }

  @Override
  public long choose(WeightFunction weights) {
    if (weights.runs() == 1) {
      return between(weights.lo(), weights.hi());
    }
    if (samplers.size() == MOST_CACHED) {
      samplers.clear();
    }
    return samplers.computeIfAbsent(weights, ValueSampler::new).draw(this);
  }
}
