package io.github.junitreliability.analysis.explain;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.analysis.check.PinnedInputs;
import io.github.junitreliability.analysis.check.SelfCheck;
import io.github.junitreliability.analysis.sample.Sampling;
import io.github.junitreliability.analysis.tally.Tallies;
import io.github.junitreliability.analysis.tally.Tally;
import io.github.junitreliability.analysis.tally.Totals;
import io.github.junitreliability.analysis.tally.UsageTally;
import io.github.junitreliability.analysis.task.Deadlines;
import io.github.junitreliability.analysis.task.Requirements;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Throwables;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Parameter;
import io.github.junitreliability.input.print.DomainPrinter;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.Background;
import io.github.junitreliability.result.Concurrency;
import io.github.junitreliability.result.Estimate;
import io.github.junitreliability.result.ExpectedCost;
import io.github.junitreliability.result.InputMap;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Note;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.ResultBuilder;
import io.github.junitreliability.result.Sample;
import io.github.junitreliability.result.Service;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.result.Statistics;
import io.github.junitreliability.result.UsageFigures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts together the result of one profile, once all its masses are known. */
public record Concluder(
    Task task,
    Tallies tallies,
    Tally tally,
    SelfCheck examples,
    Sampling sampling,
    List<Assumption> ofRealRuns,
    PinnedInputs pins,
    Deadlines deadlines) {

  public Conclusion conclude(Remedies remedies, Statistics statistics, double secondsToEnumerate) {
    Totals totals = tally.totals();
    Masses masses = totals.masses();
    Estimate estimate = sampling.estimate();
    Sample sample = estimate != null && task.maySample() ? estimate.sample() : null;
    ExpectedCost cost = tally.cost(totals, sample);
    Requirements requirements = task.requirements();
    Verdict verdict = pins.verdict(requirements.verdict(masses, cost, sample));
    List<FailureGroups.Described> failures =
        new FailureGroups(
                task.inputs(),
                tally,
                tallies.index(),
                examples,
                sampling,
                new PlainTests(task.subject().test()),
                deadlines.concluding())
            .describe(pins);
    UsageTally uses = new UsageTally(tally);
    List<Service> services = uses.services();
    Concurrency concurrency = tallies.threads(tally).concurrency();
    Result result =
        new ResultBuilder(tally.id(), verdict, requirements.thresholds(), masses, statistics)
            .enumerated(totals.scale(tally.enumerated()))
            .rejected(totals.rejected())
            .failures(failures.stream().map(FailureGroups.Described::group).toList())
            .greyReasons(tally.greyReasons(remedies::explain, remedies.explainRest()))
            .depths(tally.depths())
            .scenarios(tally.scenarios())
            .services(services)
            .notes(notes(sampling.findings(), services))
            .assumes(assumptions())
            .suggestions(
                verdict == Verdict.UNDECIDED
                    ? new Suggestions(task, masses, estimate, secondsToEnumerate).list()
                    : List.of())
            .brokenPins(pins.broken().stream().map(PinnedInputs.Broken::text).toList())
            .sample(sample)
            .estimate(estimate)
            .map(map())
            .concurrency(concurrency)
            .usageFigures(concurrency == null ? usageFigures(uses) : null)
            .usageStatistics(sampling.usage())
            .cost(cost)
            .background(background(failures))
            .build();
    Throwable cause =
        failures.stream()
            .map(FailureGroups.Described::thrown)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    return new Conclusion(
        result,
        pins.broken().stream()
            .map(pin -> pin.example().thrown())
            .filter(Objects::nonNull)
            .map(Throwables::printable)
            .findFirst()
            .orElse(cause),
        null);
  }

  private Background background(List<FailureGroups.Described> failures) {
    List<Background.Values> domains = new ArrayList<>();
    for (Parameter parameter : task.inputs().parameters()) {
      if (!parameter.isForeign()) {
        domains.add(new Background.Values(parameter.name(), DomainPrinter.print(parameter.type())));
      }
    }
    Map<SourceLine, Background.Excerpt> excerpts = new HashMap<>();
    ClassLoader loader = task.subject().test().getDeclaringClass().getClassLoader();
    for (FailureGroups.Described failure : failures) {
      SourceLine at = failure.group().at();
      if (at != null) {
        excerpts.computeIfAbsent(at, line -> SourceFiles.around(line, loader));
      }
    }
    return new Background(domains, tally.profile().entries(), excerpts);
  }

  /** Each once, and only those of the deciders that have a part in the figures. */
  private List<Assumption> assumptions() {
    Totals totals = tally.totals();
    List<Assumption> all =
        new ArrayList<>(task.subject().strict() ? List.of() : tally.assumesOfAll());
    if (totals.success().add(totals.failure()).compareTo(tally.enumerated()) > 0) {
      all.addAll(task.assumesOfPaths());
      all.addAll(tallies.remarks().assumptions());
    }
    if (!task.subject().strict()
        && (Decimals.sign(tally.enumerated()) > 0 || sampling.estimate() != null)) {
      all.addAll(ofRealRuns);
      all.addAll(sampling.assumes());
    }
    Set<String> texts = new HashSet<>();
    return all.stream().filter(each -> texts.add(each.text())).toList();
  }

  /** Only for a test without threads: under those, steps are not counted, nor arcs followed. */
  private @Nullable UsageFigures usageFigures(UsageTally uses) {
    return task.usageModel().map(uses::figures).orElse(null);
  }

  /** The map is made of the explorer's paths, so it would miss what real runs changed since. */
  private @Nullable InputMap map() {
    boolean asExplored = Decimals.sign(tally.enumerated()) == 0;
    return asExplored && !tally.failures().isEmpty()
        ? new InputMapper(task.inputs(), tallies.index())
            .map(tally.measure(), deadlines.concluding())
        : null;
  }

  private List<Note> notes(List<Sampling.Finding> findings, List<Service> services) {
    List<Note> notes = new ArrayList<>();
    tally.profile().notes().forEach(text -> notes.add(new Note(false, text)));
    tallies.remarks().notes().forEach(text -> notes.add(new Note(false, text)));
    notes.addAll(tally.notes());
    BigFraction kept = BigFraction.ONE.subtract(tally.totals().rejected());
    if (Decimals.sign(kept) > 0 && tally.profile().isLostInRounding(kept)) {
      notes.add(
          new Note(
              true,
              "The assumptions keep so little of the profile that the rounding of its distributions can distort the figures. If they keep a tail, write it as a scenario, or truncate the distribution with \"in\"."));
    }
    pins.warnings().forEach(text -> notes.add(new Note(true, text)));
    if (tally.isContradicted()) {
      notes.add(
          new Note(
              true,
              "Running the inputs on the real JVM contradicts the interpreter, so only those runs are counted. Look for state that comes from outside the test; if there is none, this is a bug in junit-reliability."));
    }
    for (Sampling.Finding finding : findings) {
      if (finding.run().outcome().sampled() instanceof Ending.Unknown unknown) {
        String at = unknown.at() == null ? "" : " at " + unknown.at();
        String text = "A sampled run decided nothing: it " + unknown.reason() + at + ". ";
        notes.add(
            new Note(
                task.maySample() || unknown.cause() == Ending.Cause.HUNG, text + unknown.remedy()));
      }
    }
    Totals totals = tally.totals();
    boolean allInterpreted =
        totals.success().add(totals.failure()).subtract(tally.enumerated()).equals(BigFraction.ONE);
    if (!services.isEmpty() && !allInterpreted) {
      String text =
          "A service's figures count what the interpreter saw: not what happens after a run turns grey or goes to the real JVM. Its calls are a share of all runs, rejected ones included.";
      notes.add(new Note(false, text));
    }
    return notes;
  }
}
