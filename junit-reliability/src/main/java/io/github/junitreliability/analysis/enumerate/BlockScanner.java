package io.github.junitreliability.analysis.enumerate;

import io.github.junitreliability.analysis.population.Filter;
import io.github.junitreliability.concrete.OutcomeCodes;
import io.github.junitreliability.concrete.runner.Runner;
import io.github.junitreliability.count.interval.BatchEvaluator;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Coding;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Substitution;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Runs chunks whose runs make no draws, some thousand points at a time. For one thread. */
final class BlockScanner {
  private static final int BLOCK = 16 * BatchEvaluator.LANES;
  private static final short[] SUCCESSES = new short[BLOCK];

  /** Up to so many other outcomes in a span, it pays to leap over the successes between them. */
  private static final int FEW = 64;

  private final BoxPlan plan;
  private final Coding coding;
  private final short[] outcomes = new short[BLOCK];
  private final long[] counts = new long[OutcomeCodes.LIMIT];
  private final Map<Cond, Filter> filters = new HashMap<>();

  BlockScanner(BoxPlan plan, Coding coding) {
    this.plan = plan;
    this.coding = coding;
  }

  /** Null if a run made a draw. It ends early at a time, or after a run that had to be stopped. */
  @Nullable ChunkResult scan(Chunk chunk, Runner runner, long until) {
    InputBox box = chunk.box();
    Cond condition = filterOf(chunk);
    Map<Integer, BigInteger> weights = new TreeMap<>();
    ChunkResult result = new ChunkResult();
    BoxPoints points = new BoxPoints(box, chunk.from(), coding);
    long position = condition.isFalse() ? chunk.to() : chunk.from();
    for (boolean goesOn = true; goesOn && position < chunk.to(); ) {
      int count = (int) Math.min(BLOCK, chunk.to() - position);
      Arrays.fill(outcomes, 0, count, OutcomeCodes.SUCCESS);
      if (!condition.isTrue()) {
        markSkipped(box, position, count);
      }
      int done = runner.sweep(points, outcomes, count);
      if (points.sawDraws()) {
        return null;
      }
      weigh(box, position, done, weights, result);
      measureExtents(box, position, done, result);
      position += done;
      goesOn = done == count && System.nanoTime() - until < 0;
    }
    if (!condition.isFalse()) {
      BigInteger all = box.weightBefore(position).subtract(box.weightBefore(chunk.from()));
      weights.put(
          (int) OutcomeCodes.SUCCESS, weights.values().stream().reduce(all, BigInteger::subtract));
      weights.forEach((code, weight) -> result.weights.put(code, new BigFraction(weight)));
    }
    result.points = position - chunk.from();
    result.rest = position < chunk.to() ? chunk.between(position, chunk.to()) : null;
    return result;
  }

  /** The box's filter, which is a constant if the ranges of the chunk's variables decide it. */
  private Cond filterOf(Chunk chunk) {
    InputBox box = chunk.box();
    if (box.filter.isTrue() || chunk.to() - chunk.from() < BLOCK) {
      return box.filter;
    }
    long[] first = new BoxPoints(box, chunk.from(), coding).codes;
    long[] last = new BoxPoints(box, chunk.to() - 1, coding).codes;
    Map<Var, Term> narrowed = new HashMap<>();
    for (Dimension dimension : box.dimensions) {
      int slot = dimension.slot;
      if (!dimension.isOrdered()) {
        break;
      }
      Var variable = plan.variables.get(slot);
      narrowed.put(
          variable,
          first[slot] == last[slot]
              ? Term.of(first[slot])
              : variable.withDistribution(WeightFunction.uniform(first[slot], last[slot])).term());
      if (first[slot] != last[slot]) {
        break;
      }
    }
    Cond simpler = new Substitution(narrowed::get).apply(box.filter);
    return simpler.isTrue() || simpler.isFalse() ? simpler : box.filter;
  }

  private void markSkipped(InputBox box, long position, int count) {
    Filter filter =
        filters.computeIfAbsent(box.filter, condition -> new Filter(condition, plan::slotOf));
    BoxPoints ahead = new BoxPoints(box, position, coding);
    for (int start = 0; start < count; start += BatchEvaluator.LANES) {
      int lanes = Math.min(BatchEvaluator.LANES, count - start);
      for (int lane = 0; lane < lanes; lane++) {
        filter.load(lane, ahead.codes);
        ahead.advance();
      }
      long[] holds = filter.evaluate(lanes);
      for (int lane = 0; lane < lanes; lane++) {
        outcomes[start + lane] = (short) (OutcomeCodes.SKIPPED - holds[lane]);
      }
    }
  }

  private void measureExtents(InputBox box, long position, int count, ChunkResult result) {
    BoxPoints point = null;
    ChunkResult.Extent extent = null;
    int at = 0;
    for (int lane = nextUnusual(0, count); lane < count; lane = nextUnusual(lane + 1, count)) {
      int code = outcomes[lane];
      if (code == OutcomeCodes.SKIPPED) {
        continue;
      }
      boolean sameCode = extent != null && outcomes[at] == code;
      if (point == null || lane - at > FEW) {
        point = new BoxPoints(box, position + lane, coding);
        at = lane;
      }
      for (; at < lane; at++) {
        point.advance();
      }
      extent = sameCode ? extent : result.extents.get(code);
      if (extent == null) {
        extent = new ChunkResult.Extent(point.codes);
        result.extents.put(code, extent);
      }
      extent.include(point.codes);
    }
  }

  /** The next lane that is no success, or the end. */
  private int nextUnusual(int from, int to) {
    if (from == to || outcomes[from] != OutcomeCodes.SUCCESS) {
      return from;
    }
    int ahead = Arrays.mismatch(outcomes, from, to, SUCCESSES, from, to);
    return ahead < 0 ? to : from + ahead;
  }

  /** Adds up the weights of all outcomes but success, a span of equal weights at a time. */
  private void weigh(
      InputBox box,
      long position,
      int count,
      Map<Integer, BigInteger> weights,
      ChunkResult result) {
    for (int from = 0; from < count; ) {
      int ahead = Arrays.mismatch(outcomes, from, count, SUCCESSES, from, count);
      if (ahead < 0) {
        return;
      }
      from += ahead;
      int to = (int) Math.min(count, box.endOfEqualWeight(position + from) - position);
      int bits = count(from, to);
      BigInteger weight = box.weightAt(position + from);
      for (int code = 1; code <= bits; code++) {
        if (counts[code] > 0) {
          weights.merge(code, weight.multiply(BigInteger.valueOf(counts[code])), BigInteger::add);
          counts[code] = 0;
          if (!result.firsts.containsKey(code)) {
            result.firsts.put(code, firstOf(code, box, position, from));
          }
        }
      }
      from = to;
    }
  }

  /**
   * Counts the outcomes of a span, and returns their codes or-ed together. Successes may be left
   * out.
   */
  private int count(int from, int to) {
    int bits = 0;
    int lane = from;
    for (int hits = 0; hits < FEW; hits++) {
      counts[outcomes[lane]]++;
      bits |= outcomes[lane++];
      int ahead = Arrays.mismatch(outcomes, lane, to, SUCCESSES, lane, to);
      if (ahead < 0) {
        return bits;
      }
      lane += ahead;
    }
    for (; lane < to; lane++) {
      counts[outcomes[lane]]++;
      bits |= outcomes[lane];
    }
    return bits;
  }

  private ChunkResult.Sighting firstOf(int code, InputBox box, long position, int from) {
    int lane = from;
    while (outcomes[lane] != code) {
      lane++;
    }
    return new ChunkResult.Sighting(
        position + lane, new BoxPoints(box, position + lane, coding).codes, List.of());
  }
}
