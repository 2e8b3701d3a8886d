package io.github.junitreliability.analysis.sample;

import io.github.junitreliability.analysis.population.Population;
import io.github.junitreliability.analysis.probe.Attempt;
import io.github.junitreliability.analysis.probe.FailureConfirmer;
import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.analysis.tally.Tallies;
import io.github.junitreliability.analysis.tally.Tally;
import io.github.junitreliability.analysis.tally.Totals;
import io.github.junitreliability.analysis.task.Deadlines;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.concrete.RunOutcome;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.Estimate;
import io.github.junitreliability.result.Undecided;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Samples the grey mass of one profile, and says when that has settled its verdict. */
final class ProfileEstimator {
  private static final double DEFAULT_LEVEL = 0.99;
  private static final long PURPOSE = 2;

  /** Below this share of grey, a sample of the grey paths alone is worth its slower draws. */
  private static final BigFraction SMALL_GREY = new BigFraction(1, 4);

  private final Task task;
  private final Tallies tallies;
  private final Tally tally;
  private final RealRuns runs;
  private final FailureConfirmer confirmer;
  private final Map<List<?>, Run> examples = new HashMap<>();
  private @Nullable FrozenSample sample;
  private boolean begun;
  private boolean settled;
  private boolean ended;
  private long nextLook;

  ProfileEstimator(
      Task task, Tallies tallies, Tally tally, RealRuns runs, FailureConfirmer confirmer) {
    this.task = task;
    this.tallies = tallies;
    this.tally = tally;
    this.runs = runs;
    this.confirmer = confirmer;
  }

  private double level() {
    return task.maySample() ? task.statisticalLevel() : DEFAULT_LEVEL;
  }

  private double required() {
    return Decimals.toDouble(task.requirements().thresholds().minReliability());
  }

  long size() {
    return sample == null ? 0 : sample.sampler().size();
  }

  /**
   * Whether the exact masses, or with {@code statisticalLevel} the sample, leave nothing to ask
   * for.
   */
  boolean isSettled() {
    return settled || tallies.locked(() -> tally.isSettledBy(tally.totals(), null));
  }

  /** Whether a sample could get more members. */
  boolean canGrow() {
    boolean open =
        !ended && runs.arePossible() && tallies.locked(() -> Decimals.sign(tally.sampleable()) > 0);
    return open
        && (sample == null
            ? !begun
            : !sample.sampler().isExhausted() && size() < mostMembers(sample));
  }

  private long mostMembers(FrozenSample of) {
    if (of.design().fixedSize() > 0) {
      return of.design().fixedSize();
    }
    return runs.haveSideEffects() ? cappedSize() : Long.MAX_VALUE;
  }

  private long cappedSize() {
    return task.maySample()
        ? SampleDesign.size(level(), required(), task.timeBudget())
        : Math.max(0, RealRuns.MOST_PROBES - 10 - runs.probes()) / tallies.all().size();
  }

  /** Whether more members could give a statistical verdict, as far as those so far tell. */
  boolean maySettle() {
    if (!task.maySample() || required() == 1) {
      return false;
    }
    if (sample == null || size() == 0) {
      return true;
    }
    SampleCounts counts = sample.counts();
    BigFraction unsampled =
        tallies.locked(
            () -> tally.totals().scale(tally.totals().open().subtract(tally.sampleable())));
    double unknown =
        sample.masses().massOf(counts.unrefuted() - counts.successes(), counts)
            + Decimals.toDouble(unsampled);
    double hoped = 1 - sample.masses().failure(counts);
    return unknown == 0 || hoped < required() || hoped - unknown > required();
  }

  /**
   * Freezes a population, unless the present one is as good.
   *
   * @param greyPaths all the paths that are open, untouched by enumeration; null if they are not
   *     known
   * @param last whether the explorer will find nothing more, so that no later sample needs any risk
   */
  void prepare(@Nullable List<LabelledPath> greyPaths, boolean last) {
    if (begun
        && (sample == null
            || !sample.whole()
            || sample.design().share() == 1
            || greyPaths == null)) {
      return;
    }
    // Single failing inputs lie within the grey paths, so they are no mass beside the sample.
    Totals totals = tallies.locked(tally::explored);
    boolean cut = tallies.locked(() -> !tally.sampleable().equals(tally.totals().open()));
    UsageChain model =
        task.usageModel()
            .filter(it -> task.maySample() && it.states().size() <= TestingChain.MAX_STATES)
            .orElse(null);
    Population grey = null;
    if (greyPaths != null
        && model == null
        && (cut || totals.open().compareTo(SMALL_GREY) < 0 || !runs.areCheap())) {
      grey =
          new Population(
              greyPaths.stream().map(LabelledPath::inputs).toList(),
              task.inputs(),
              tally.measure());
    }
    double share = begun || !last ? 0.5 : 1;
    // The points of merged paths, and mass that could not be counted, are only in the whole.
    if (grey != null
        && !grey.isEmpty()
        && grey.mass()
                .compareTo(
                    tallies.locked(
                        () -> tally.greys().mass(Undecided::canBeSampled).add(unexplained())))
            >= 0) {
      begin(grey, false, MixedEstimate.of(totals, grey.mass()), share, null);
    } else if (!begun) {
      Population all =
          new Population(Objects.requireNonNull(tallies.support()), task.inputs(), tally.measure());
      if (all.mass().equals(BigFraction.ONE)) {
        begin(all, true, MixedEstimate.NOTHING, share, model);
      }
    }
    begun = true;
  }

  private BigFraction unexplained() {
    return tally.explored().open().subtract(tally.greys().total());
  }

  private void begin(
      Population population,
      boolean whole,
      MixedEstimate masses,
      double share,
      @Nullable UsageChain model) {
    SampleDesign design;
    if (runs.haveSideEffects()) {
      design = SampleDesign.fixed(Math.max(1, cappedSize()), share);
    } else if (task.maySample() && !runs.areCheap()) {
      design =
          SampleDesign.fixedOrSooner(
              SampleDesign.size(level(), required(), task.timeBudget()), share);
    } else {
      design = SampleDesign.sequential(share);
    }
    UsageTesting testing = model == null ? null : new UsageTesting(model, level());
    Sampler sampler =
        new Sampler(
            task.inputs(),
            population,
            tally.measure(),
            runs,
            begun ? PURPOSE + 1 : PURPOSE,
            testing);
    sample = new FrozenSample(sampler, whole, masses, design, level(), testing);
    nextLook = runs.areCheap() ? 4096 : 128;
  }

  /** Grows the sample up to a size or a time, and looks at its verdict at sizes that are fixed. */
  void grow(long most, long until) {
    FrozenSample present = sample;
    while (present != null && canGrow() && !settled && size() < most && !Deadlines.isOver(until)) {
      long target = Math.min(nextLook, mostMembers(present));
      // The first run shows whether there are side effects, which cap the size.
      present.sampler().extend(size() == 0 ? 1 : Math.min(target, most), task.workers(), until);
      boolean foundMore = confirmFailures(present);
      if (size() >= target) {
        nextLook += runs.areCheap() ? nextLook : nextLook / 5;
        look(present);
      }
      if (foundMore) {
        return;
      }
    }
  }

  private void look(FrozenSample present) {
    // A size that was fixed beforehand is not cut short.
    boolean mayStop =
        present.design().sequenceShare() > 0 || size() >= present.design().fixedSize();
    settled =
        task.maySample()
            && mayStop
            && tallies.locked(
                () -> {
                  Estimate estimate = present.estimate(tally, false);
                  return estimate != null
                      && !tally.isSettledBy(tally.totals(), null)
                      && tally.isSettledBy(tally.totals(), estimate.sample());
                });
  }

  /** Finds an example of each new way to fail, and says whether one was entered as exact mass. */
  private boolean confirmFailures(FrozenSample present) {
    boolean entered = false;
    for (Map.Entry<RunOutcome, Long> entry : present.sampler().outcomes()) {
      RunOutcome outcome = entry.getKey();
      boolean failed = outcome.sampled() instanceof Ending.Failure;
      if ((failed || outcome.sampled() instanceof Ending.Unknown)
          && !examples.containsKey(outcome.kind())) {
        boolean hung =
            outcome.ending().isUnknownFor(Ending.Cause.HUNG) && !present.sampler().isExhausted();
        Attempt again =
            failed || hung ? present.sampler().redraw(outcome, confirmer::attempt) : null;
        Input input =
            again != null
                ? again.run().input()
                : present.sampler().redraw(outcome, (candidate, draws) -> candidate.input());
        examples.put(outcome.kind(), Run.of(input, outcome));
        entered |=
            again != null
                && again.failure() != null
                && task.probes()
                && confirmer.enter(tally, again);
      }
    }
    return entered;
  }

  /** What was found. No member is added after this. */
  Sampling conclude(boolean late) {
    ended = true;
    if (sample == null || sample.counts().size() == 0) {
      return Sampling.NONE;
    }
    SampleCounts counts = sample.counts();
    Estimate estimate = sample.estimate(tally, !settled);
    List<Sampling.Finding> findings = new ArrayList<>();
    Set<Assumption> assumes = new LinkedHashSet<>();
    for (Map.Entry<RunOutcome, Long> entry : sample.sampler().outcomes()) {
      RunOutcome outcome = entry.getKey();
      Run example = examples.get(outcome.kind());
      if (example != null) {
        findings.add(
            new Sampling.Finding(example, sample.masses().massOf(entry.getValue(), counts)));
      }
      if (estimate != null
          && outcome.doubt() != null
          && outcome.influence() != null
          && !(outcome.sampled() instanceof Ending.Unknown)) {
        assumes.add(
            new Assumption(
                outcome.influence(),
                "these runs are typical, though the test " + outcome.doubt().reason(),
                outcome.doubt().at()));
      }
    }
    findings.sort(Comparator.comparingDouble(Sampling.Finding::mass).reversed());
    UsageTesting testing = sample.testing();
    String stop =
        settled
            ? "the verdict was settled"
            : late ? "the time budget ran out" : "the sample was complete";
    return new Sampling(
        estimate,
        sample.whole(),
        findings,
        List.copyOf(assumes),
        testing == null || estimate == null
            ? null
            : testing.statistics(stop, estimate.sample().reliability()));
  }
}
