package io.github.junitreliability.analysis.sample;

import io.github.junitreliability.analysis.population.Candidate;
import io.github.junitreliability.analysis.population.CodeSampler;
import io.github.junitreliability.analysis.population.Population;
import io.github.junitreliability.analysis.population.SeededChooser;
import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.concrete.Chooser;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.OutcomeCodes;
import io.github.junitreliability.concrete.Points;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.concrete.RunOutcome;
import io.github.junitreliability.concrete.runner.Runner;
import io.github.junitreliability.count.TooRareException;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.profile.Measure;
import io.github.junitreliability.term.WeightFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws and runs the members of one sample. Each member is fixed by its number, and the members
 * count in the order of their numbers, so the sample is the same on any number of lanes.
 */
final class Sampler {
  private static final int MOST_IN_CHUNK = 1 << 15;
  private static final long CHUNK_NANOS = 3_000_000;

  /** If so many members have decided nothing, the rest will not either. */
  private static final int TRIAL_MEMBERS = 32;

  private static final int MOST_HANGS = 5;

  /** So many members of each outcome are drawn again, to be compared with their paths. */
  private static final int MOST_OBSERVED = 256;

  private final InputSpace inputs;
  private final Population population;
  private final Measure measure;
  private final RealRuns runs;
  private final long purpose;
  private final @Nullable UsageTesting testing;

  /** By the code of an outcome, how many members had it, and the number of the first. */
  private final long[] counts = new long[OutcomeCodes.LIMIT];

  private final long[] firsts = new long[OutcomeCodes.LIMIT];

  /** The outcomes of chunks that wait for earlier ones, by the number of their first member. */
  private final Map<Long, short[]> waiting = new HashMap<>();

  private final Map<Long, Members> underWay = new HashMap<>();
  private final List<Ending.Unknown> stuck = new ArrayList<>();
  private final Map<Long, Short> unobserved = new LinkedHashMap<>();
  private long size;
  private long handedOut;
  private int chunkSize = 1;
  private boolean interrupted;
  private boolean exhausted;

  /** Consecutive members. */
  private final class Members extends Points {
    final SeededChooser random = new SeededChooser(purpose);
    final @Nullable CodeSampler sampler =
        population.isCoded() ? new CodeSampler(measure, runs.coding()) : null;
    short[] outcomes = {};
    long number;
    long end;

    Members() {
      super(runs.coding().leaves().size());
    }

    void moveTo(long member) {
      number = member;
      random.startAt(member);
      if (sampler != null && member < end) {
        sampler.draw(codes, random);
      }
    }

    Candidate candidate() {
      return sampler == null
          ? population.draw(random)
          : Candidate.of(inputs, runs.coding().valuationOf(codes), List.of());
    }

    @Override
    public void advance() {
      moveTo(number + 1);
    }

    @Override
    public Input input() {
      return candidate().input();
    }

    @Override
    public long choose(WeightFunction weights) {
      return random.choose(weights);
    }

    @Override
    public boolean areCoded() {
      return sampler != null && testing == null;
    }

    @Override
    public void saw(Run run) {
      if (testing != null) {
        testing.add(run);
      }
    }
  }

  /**
   * A sample that has no members yet.
   *
   * @param purpose makes its draws independent of those of every other sample
   * @param testing is shown each run, if the sample is to test a usage model
   */
  Sampler(
      InputSpace inputs,
      Population population,
      Measure measure,
      RealRuns runs,
      long purpose,
      @Nullable UsageTesting testing) {
    this.inputs = inputs;
    this.population = population;
    this.measure = measure;
    this.runs = runs;
    this.purpose = purpose;
    this.testing = testing;
  }

  /** Adds members until there are so many, or until a time. */
  void extend(long target, int lanes, long until) {
    Ending.Unknown why =
        runs.executeInBulk(testing == null ? lanes : 1, runner -> work(runner, target, until));
    synchronized (this) {
      // A lane that was left in a run has got as far as that member, which is unfinished.
      Members left = underWay.get(size);
      if (why != null && left != null) {
        merge(Arrays.copyOf(left.outcomes, (int) (left.number - size)));
        stuck.add(why);
      }
      exhausted |= why != null;
      waiting.clear();
      underWay.clear();
      handedOut = size;
      interrupted = false;
      observe();
    }
  }

  private void observe() {
    Members members = new Members();
    members.end = Long.MAX_VALUE;
    // Any other population lies on grey paths, or has no points that a path could be asked about.
    if (population.isCoded()) {
      unobserved.forEach(
          (number, code) -> {
            members.moveTo(number);
            runs.observe(members.candidate().point(), runs.codes().outcomeOf(code).ending());
          });
    }
    unobserved.clear();
  }

  private void work(Runner runner, long target, long until) {
    Members members = new Members();
    for (long from = take(members, target, until); from >= 0; from = take(members, target, until)) {
      long start = System.nanoTime();
      try {
        members.moveTo(from);
        int done = runner.sweep(members, members.outcomes, members.outcomes.length);
        long nanos = System.nanoTime() - start;
        runner.audit();
        commit(from, members, done, nanos);
      } catch (Runner.Retry | TooRareException e) {
        breakOff(from, e instanceof TooRareException || testing != null);
      }
    }
  }

  private synchronized long take(Members members, long target, long until) {
    if (handedOut >= target || exhausted || interrupted || System.nanoTime() - until >= 0) {
      return -1;
    }
    long from = handedOut;
    handedOut = Math.min(target, from + chunkSize);
    members.end = handedOut;
    members.outcomes = new short[(int) (handedOut - from)];
    underWay.put(from, members);
    return from;
  }

  private synchronized void breakOff(long from, boolean forGood) {
    underWay.remove(from);
    interrupted = true;
    exhausted |= forGood;
  }

  private synchronized void commit(long from, Members members, int done, long nanos) {
    short[] outcomes = members.outcomes;
    underWay.remove(from);
    interrupted |= done < outcomes.length;
    chunkSize =
        nanos < CHUNK_NANOS
            ? Math.min(MOST_IN_CHUNK, 2 * chunkSize)
            : nanos > 4 * CHUNK_NANOS ? Math.max(1, chunkSize / 2) : chunkSize;
    waiting.put(from, done < outcomes.length ? Arrays.copyOf(outcomes, done) : outcomes);
    for (short[] next = waiting.remove(size); next != null; next = waiting.remove(size)) {
      merge(next);
    }
    long decided = 0;
    long hangs = 0;
    for (Map.Entry<RunOutcome, Long> entry : outcomes()) {
      decided += entry.getKey().sampled() instanceof Ending.Unknown ? 0 : entry.getValue();
      hangs += entry.getKey().sampled().isUnknownFor(Ending.Cause.HUNG) ? entry.getValue() : 0;
    }
    exhausted |=
        !runs.arePossible() || hangs >= MOST_HANGS || (decided == 0 && size >= TRIAL_MEMBERS);
  }

  private void merge(short[] outcomes) {
    for (short code : outcomes) {
      if (counts[code]++ == 0) {
        firsts[code] = size;
      }
      if (counts[code] <= MOST_OBSERVED) {
        unobserved.put(size, code);
      }
      size++;
    }
  }

  synchronized long size() {
    return size;
  }

  /** Whether more members would tell nothing, or cannot be run. */
  synchronized boolean isExhausted() {
    return exhausted;
  }

  /** Each way in which members have ended, with their number, in the order of their first. */
  synchronized List<Map.Entry<RunOutcome, Long>> outcomes() {
    List<Map.Entry<RunOutcome, Long>> outcomes = new ArrayList<>();
    IntStream.range(0, counts.length)
        .filter(code -> counts[code] > 0)
        .boxed()
        .sorted(Comparator.comparingLong(code -> firsts[code]))
        .forEach(code -> outcomes.add(Map.entry(runs.codes().outcomeOf(code), counts[code])));
    stuck.forEach(why -> outcomes.add(Map.entry(RunOutcome.of(why), 1L)));
    return outcomes;
  }

  /**
   * Draws again the first member that ended in some way, and hands it over with the chooser of its
   * draws.
   */
  <T> T redraw(RunOutcome outcome, BiFunction<Candidate, Chooser, T> user) {
    Members members = new Members();
    members.end = Long.MAX_VALUE;
    short code = runs.codes().codeOf(outcome);
    members.moveTo(counts[code] > 0 ? firsts[code] : size);
    return user.apply(members.candidate(), members);
  }
}
