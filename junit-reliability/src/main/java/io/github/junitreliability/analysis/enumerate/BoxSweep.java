package io.github.junitreliability.analysis.enumerate;

import io.github.junitreliability.analysis.population.Candidate;
import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.analysis.tally.Hull;
import io.github.junitreliability.analysis.tally.MassSum;
import io.github.junitreliability.analysis.tally.OutcomeMasses;
import io.github.junitreliability.analysis.tally.Tally;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.OutcomeCodes;
import io.github.junitreliability.concrete.runner.Runner;
import io.github.junitreliability.count.Bounds;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.profile.Measure;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs every point of a plan, in chunks that any lane may take. It can be put aside and resumed.
 */
final class BoxSweep {
  private static final long CHUNK_NANOS = 5_000_000;
  private static final int MOST_HUNG_CHUNKS = 10;

  /** If so many points have decided nothing, the rest will not either. */
  private static final int TRIAL_POINTS = 256;

  private final BoxPlan plan;
  private final RealRuns runs;
  private final Deque<Chunk> open = new ArrayDeque<>();

  /** By the code of an outcome and then by scenario, its mass under the base distribution. */
  private final Map<Integer, Map<Integer, MassSum>> masses = new TreeMap<>();

  private final Map<Integer, ChunkResult.Sighting> firsts = new TreeMap<>();
  private final Map<Integer, InputBox> boxOfFirst = new HashMap<>();
  private final Map<Integer, ChunkResult.Extent> extents = new TreeMap<>();
  private final long runsBefore;
  private long chunkSize = 1;
  private int lanes;
  private int underWay;
  private int hungChunks;
  private double done;
  private boolean decidedAny;
  private volatile boolean hasDraws;
  private volatile boolean givenUp;

  BoxSweep(BoxPlan plan, RealRuns runs) {
    this.plan = plan;
    this.runs = runs;
    this.runsBefore = runs.decidingRuns();
    plan.boxes.forEach(box -> open.add(new Chunk(box, 0, box.size)));
  }

  synchronized boolean isComplete() {
    return open.isEmpty() && underWay == 0;
  }

  /** Whether it can still be completed. */
  boolean isAlive() {
    return !givenUp
        && runs.arePossible()
        && !(runs.haveSideEffects()
            && (plan.size > RealRuns.MOST_ENUMERATED
                || hasDraws
                || runs.decidingRuns() - runsBefore > RealRuns.MOST_ENUMERATED));
  }

  synchronized double pointsDone() {
    return done;
  }

  synchronized double pointsLeft() {
    return isComplete() ? 0 : Math.max(0, plan.size - done);
  }

  /** Goes on until a time, and returns the number of lanes that took part. */
  int work(int lanes, long until) {
    this.lanes = lanes;
    AtomicInteger busy = new AtomicInteger();
    givenUp |=
        runs.executeInBulk(
                lanes,
                runner -> {
                  busy.addAndGet(work(runner, until) ? 1 : 0);
                })
            != null;
    return busy.get();
  }

  /** Returns whether there was anything to do. */
  private boolean work(Runner runner, long until) {
    boolean any = false;
    BlockScanner scanner = new BlockScanner(plan, runs.coding());
    for (Chunk chunk = take(until); chunk != null; chunk = take(until)) {
      any = true;
      long start = System.nanoTime();
      boolean walks = hasDraws;
      ChunkResult result;
      try {
        result =
            walks
                ? new DrawWalker(chunk, plan, runs.coding()).walk(runner, start + 4 * CHUNK_NANOS)
                : scanner.scan(chunk, runner, start + 4 * CHUNK_NANOS);
        resize(System.nanoTime() - start, chunk);
        runner.audit();
      } catch (Runner.Retry retry) {
        giveBack(chunk);
        break;
      }
      if (result == null) {
        givenUp |= walks;
        hasDraws = true;
        giveBack(chunk);
      } else {
        commit(chunk, result);
      }
    }
    return any;
  }

  private synchronized @Nullable Chunk take(long until) {
    Chunk next = isAlive() && System.nanoTime() - until < 0 ? open.pollFirst() : null;
    if (next == null) {
      return null;
    }
    underWay++;
    if (next.to() - next.from() <= chunkSize) {
      return next;
    }
    open.addFirst(next.between(next.from() + chunkSize, next.to()));
    return next.between(next.from(), next.from() + chunkSize);
  }

  private synchronized void resize(long nanos, Chunk chunk) {
    if (nanos > 3 * CHUNK_NANOS) {
      chunkSize = Math.max(1, chunkSize / 2);
    } else if (nanos < CHUNK_NANOS && chunk.to() - chunk.from() >= chunkSize) {
      chunkSize *= 2;
    }
  }

  private synchronized void giveBack(Chunk chunk) {
    underWay--;
    open.addFirst(chunk);
  }

  private synchronized void commit(Chunk chunk, ChunkResult result) {
    underWay--;
    if (result.rest != null) {
      (open.size() < 2 * lanes ? result.rest.halves() : List.of(result.rest))
          .forEach(open::addFirst);
    }
    done += result.points;
    result.weights.remove((int) OutcomeCodes.SKIPPED);
    result.firsts.remove((int) OutcomeCodes.SKIPPED);
    result.extents.forEach((code, extent) -> extents.merge(code, extent, ChunkResult.Extent::and));
    boolean anyUndecided = false;
    for (Map.Entry<Integer, BigFraction> entry : result.weights.entrySet()) {
      MassSum.add(
          masses.computeIfAbsent(entry.getKey(), unused -> new HashMap<>()),
          chunk.box().stratum,
          entry.getValue().multiply(chunk.box().unit));
      if (runs.codes().outcomeOf(entry.getKey()).ending() instanceof Ending.Unknown unknown) {
        anyUndecided = true;
        hungChunks += unknown.cause() == Ending.Cause.HUNG ? 1 : 0;
      } else {
        decidedAny |= Decimals.sign(entry.getValue()) > 0;
      }
    }
    // The same example comes out whichever lane is ahead.
    result.firsts.forEach(
        (code, sighting) -> {
          ChunkResult.Sighting known = firsts.get(code);
          InputBox box = boxOfFirst.get(code);
          if (known == null
              || (box == chunk.box()
                  ? sighting.position() < known.position()
                  : plan.boxes.indexOf(chunk.box()) < plan.boxes.indexOf(box))) {
            firsts.put(code, sighting);
            boxOfFirst.put(code, chunk.box());
          }
        });
    givenUp |=
        hungChunks >= MOST_HUNG_CHUNKS || (anyUndecided && !decidedAny && done >= TRIAL_POINTS);
  }

  /**
   * The masses so far.
   *
   * @param ofAllInputs whether the plan has all valid inputs. Once it is done it then knows the
   *     size of each scenario itself, even where counting did not.
   */
  synchronized OutcomeMasses outcomes(Tally tally, boolean ofAllInputs) {
    Measure measure = tally.measure();
    List<Bounds> sizes =
        ofAllInputs && isComplete() ? byStratum(masses.values(), measure) : measure.sizes();
    OutcomeMasses outcomes = tally.newOutcomes();
    masses.forEach(
        (code, sums) ->
            outcomes.add(
                runs.codes().outcomeOf(code).ending(),
                tally.weigh(
                    measure.share(byStratum(List.of(sums), measure), sizes),
                    BigFraction.ONE,
                    LabelledPath.ANY_DEPTH),
                null));
    // The extents would miss the runs that made draws.
    (hasDraws ? Map.<Integer, ChunkResult.Extent>of() : extents)
        .forEach(
            (code, extent) -> {
              if (runs.codes().outcomeOf(code).ending() instanceof Ending.Failure failure) {
                outcomes.bound(failure, hull -> include(extent, hull));
              }
            });
    return outcomes;
  }

  private void include(ChunkResult.Extent extent, Hull hull) {
    for (Var variable : plan.alwaysUsed()) {
      int slot = plan.slotOf(variable);
      hull.include(variable, extent.least[slot], extent.greatest[slot]);
    }
  }

  private static List<Bounds> byStratum(Collection<Map<Integer, MassSum>> sums, Measure measure) {
    return IntStream.range(0, measure.strata().size())
        .mapToObj(
            stratum ->
                Bounds.exactly(
                    sums.stream()
                        .map(it -> MassSum.of(it, stratum))
                        .reduce(BigFraction.ZERO, BigFraction::add)))
        .toList();
  }

  /** By the code of each way to fail or hang, the first input that failed so. */
  synchronized Map<Integer, Candidate> failures(List<InputSet> valid) {
    Map<Integer, Candidate> failures = new TreeMap<>();
    firsts.forEach(
        (code, sighting) -> {
          Ending ending = runs.codes().outcomeOf(code).ending();
          if (ending instanceof Ending.Failure || ending.isUnknownFor(Ending.Cause.HUNG)) {
            Map<Var, Long> values = new HashMap<>();
            plan.variables.forEach(
                variable -> values.put(variable, sighting.codes()[plan.slotOf(variable)]));
            Valuation point = new Valuation(values);
            valid.stream()
                .filter(set -> point.holds(Cond.all(set.region().conditions())))
                .findFirst()
                .ifPresent(
                    set ->
                        failures.put(code, new Candidate(set, point, List.of(), sighting.draws())));
          }
        });
    return failures;
  }
}
