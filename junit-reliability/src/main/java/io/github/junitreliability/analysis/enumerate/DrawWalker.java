package io.github.junitreliability.analysis.enumerate;

import io.github.junitreliability.analysis.population.Filter;
import io.github.junitreliability.analysis.population.SeededChooser;
import io.github.junitreliability.analysis.tally.MassSum;
import io.github.junitreliability.concrete.Draw;
import io.github.junitreliability.concrete.OutcomeCodes;
import io.github.junitreliability.concrete.Points;
import io.github.junitreliability.concrete.runner.Runner;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Coding;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.term.WeightFunction;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a chunk whose runs make draws. Below each point lies a tree of them, which is found by
 * running: a run takes the first value of each new draw, and the next run the next value of the
 * last draw.
 */
final class DrawWalker extends Points {
  /** A deeper tree is taken to be infinite. */
  private static final int MOST_DRAWS = 200;

  private static final int BLOCK = 4096;

  /** A probability that many runs share, with how many of them had each outcome. */
  private static final class Product {
    final BigFraction value;
    final Map<BigFraction, Product> times = new HashMap<>(4);
    long[] counts = {};

    Product(BigFraction value) {
      this.value = value;
    }
  }

  private final Chunk chunk;

  private final BoxPoints point;
  private final Map<BigFraction, Product> products = new HashMap<>();
  private final Map<WeightFunction, @Nullable BigFraction[]> probabilities =
      new IdentityHashMap<>();

  // For each draw of the present run: its distribution, its value, and the probability up to it.
  private final WeightFunction[] weights = new WeightFunction[MOST_DRAWS];
  private final long[] values = new long[MOST_DRAWS];
  private final Product[] upTo = new Product[MOST_DRAWS + 1];

  private final short[] outcomes = new short[BLOCK + 1];
  private final ChunkResult result = new ChunkResult();
  private final @Nullable Filter filter;
  private long position;
  private int lane;
  private int depth;
  private int made;
  private long endOfEqualWeight;
  private @Nullable SeededChooser lost;

  DrawWalker(Chunk chunk, BoxPlan plan, Coding coding) {
    super(chunk.box().fixed.length);
    this.chunk = chunk;
    this.filter = chunk.box().filter.isTrue() ? null : new Filter(chunk.box().filter, plan::slotOf);
    this.position = chunk.from();
    this.point = new BoxPoints(chunk.box(), chunk.from(), coding);
  }

  /** Null if the tree has no end, or the same input makes other draws another time. */
  @Nullable ChunkResult walk(Runner runner, long until) {
    start();
    chunk.resume().forEach(draw -> push(draw.distribution(), draw.value()));
    double before = fractionDone();
    for (int block = 1;
        position < chunk.to() && lost == null && (block == 1 || System.nanoTime() - until < 0);
        block = Math.min(BLOCK, 2 * block)) {
      Arrays.fill(outcomes, 0, block, OutcomeCodes.SUCCESS);
      lane = 0;
      outcomes[0] = isWanted() ? OutcomeCodes.SUCCESS : OutcomeCodes.SKIPPED;
      if (runner.sweep(this, outcomes, block) < block) {
        break;
      }
    }
    addUp();
    boolean ended = position == chunk.to();
    result.points =
        position - chunk.from() + fractionDone() - before - (ended ? fractionOfOthers() : 0);
    List<Draw> resume =
        IntStream.range(0, depth).mapToObj(i -> new Draw("", i, weights[i], values[i])).toList();
    result.rest =
        ended
            ? null
            : new Chunk(
                chunk.box(),
                position,
                chunk.to(),
                resume,
                position == chunk.from() ? chunk.lastFirstDraw() : Long.MAX_VALUE);
    return lost == null ? result : null;
  }

  private boolean isWanted() {
    return position < chunk.to()
        && lost == null
        && (filter == null || depth > 0 || filter.holds(codes));
  }

  /** The part of the first tree that lies beyond this chunk. */
  private double fractionOfOthers() {
    if (chunk.lastFirstDraw() == Long.MAX_VALUE) {
      return 0;
    }
    WeightFunction first = chunk.resume().get(0).distribution();
    return ((double) first.hi() - chunk.lastFirstDraw()) / ((double) first.hi() - first.lo() + 1);
  }

  private void start() {
    System.arraycopy(point.codes, 0, codes, 0, codes.length);
    if (position >= endOfEqualWeight) {
      endOfEqualWeight = chunk.box().endOfEqualWeight(position);
      upTo[0] =
          products.computeIfAbsent(new BigFraction(chunk.box().weightAt(position)), Product::new);
    }
  }

  @Override
  public long choose(WeightFunction distribution) {
    if (lost == null && made == depth && depth < MOST_DRAWS) {
      push(distribution, distribution.lowestPossible());
    }
    if (lost == null
        && made < depth
        && (weights[made] == distribution || weights[made].equals(distribution))) {
      return values[made++];
    }
    lost = lost == null ? new SeededChooser(0) : lost;
    return lost.choose(distribution);
  }

  private void push(WeightFunction distribution, long value) {
    int run = distribution.runOf(value);
    @Nullable BigFraction[] known =
        probabilities.computeIfAbsent(distribution, it -> new BigFraction[it.runs()]);
    BigFraction probability = known[run];
    if (probability == null) {
      probability = new BigFraction(distribution.weightOfRun(run), distribution.denominator());
      known[run] = probability;
    }
    Product before = upTo[depth];
    weights[depth] = distribution;
    values[depth] = value;
    upTo[++depth] =
        before.times.computeIfAbsent(
            probability,
            factor -> products.computeIfAbsent(before.value.multiply(factor), Product::new));
  }

  /** Gives the last draw that has one its next value; false if the tree is done. */
  private boolean nextBranch() {
    while (depth > 0) {
      WeightFunction last = weights[depth - 1];
      long limit = depth == 1 && position == chunk.from() ? chunk.lastFirstDraw() : Long.MAX_VALUE;
      int run = last.runOf(values[depth - 1]);
      if (values[depth - 1] < Math.min(limit, last.end(run))) {
        values[depth - 1]++;
        return true;
      }
      depth--;
      for (run++; run < last.runs() && last.start(run) <= limit; run++) {
        if (last.weightOfRun(run).signum() > 0) {
          push(last, last.start(run));
          return true;
        }
      }
    }
    return false;
  }

  /** Guesses how much of the tree lies behind, as if all branches were of one size. */
  private double fractionDone() {
    double done = 0;
    for (int i = depth - 1; i >= 0; i--) {
      done =
          (done + (double) (values[i] - weights[i].lo()))
              / ((double) weights[i].hi() - weights[i].lo() + 1);
    }
    return done;
  }

  private void count(int code) {
    Product leaf = upTo[depth];
    leaf.counts = code < leaf.counts.length ? leaf.counts : Arrays.copyOf(leaf.counts, code + 1);
    if (leaf.counts[code]++ == 0 && !result.firsts.containsKey(code)) {
      result.firsts.put(
          code,
          new ChunkResult.Sighting(
              position, codes.clone(), Arrays.stream(values, 0, depth).boxed().toList()));
    }
  }

  private void addUp() {
    Map<Integer, MassSum> sums = new TreeMap<>();
    for (Product product : products.values()) {
      for (int code = 0; code < product.counts.length; code++) {
        if (product.counts[code] > 0) {
          MassSum.add(sums, code, product.value.multiply(product.counts[code]));
        }
      }
    }
    sums.forEach((code, sum) -> result.weights.put(code, sum.value()));
  }

  /** Counts the run that has ended, and goes to the next leaf. */
  @Override
  public void advance() {
    if (position < chunk.to() && lost == null) {
      if (outcomes[lane] != OutcomeCodes.SKIPPED) {
        count(outcomes[lane]);
      }
      lost = made < depth ? new SeededChooser(0) : null;
      made = 0;
      if (!nextBranch() && ++position < chunk.to()) {
        point.advance();
        start();
      }
    }
    outcomes[++lane] = isWanted() ? OutcomeCodes.SUCCESS : OutcomeCodes.SKIPPED;
  }

  @Override
  public Input input() {
    return point.input();
  }
}
