package io.github.junitreliability.report.json;

import io.github.junitreliability.report.format.Wording;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.Change;
import io.github.junitreliability.result.Concurrency;
import io.github.junitreliability.result.Condition;
import io.github.junitreliability.result.Effort;
import io.github.junitreliability.result.Estimate;
import io.github.junitreliability.result.Example;
import io.github.junitreliability.result.ExpectedCost;
import io.github.junitreliability.result.FailureGroup;
import io.github.junitreliability.result.Graph;
import io.github.junitreliability.result.GreyReason;
import io.github.junitreliability.result.InputMap;
import io.github.junitreliability.result.Interval;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Note;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.Sample;
import io.github.junitreliability.result.ScenarioResult;
import io.github.junitreliability.result.Service;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.result.Statistics;
import io.github.junitreliability.result.Suggestion;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The stored form of a result, as {@code report.schema.json} describes it. */
public final class JsonReport {
  public static final int FORMAT_VERSION = 1;

  private JsonReport() {}

  public static String of(Result result, Instant finished) {
    return Json.document(json -> result(json, result, finished));
  }

  private static void result(Json json, Result result, Instant finished) {
    Concurrency threads = result.concurrency();
    json.put("formatVersion", FORMAT_VERSION)
        .put("test", result.id().name())
        .putNullable("profile", result.id().profile())
        .put("verdict", result.verdict());
    masses(json, result.masses());
    json.object(
            "decidedBy",
            result,
            (by, r) -> by.put("symbolic", r.symbolic()).put("enumerated", r.enumerated()))
        .put("minReliability", result.thresholds().minReliability())
        .put("minConfidence", result.thresholds().minConfidence())
        .put("rejected", result.rejected())
        .put("finishedAt", finished.toEpochMilli())
        .put("fingerprint", result.tracking().fingerprint())
        .put("usesPerDay", result.tracking().usesPerDay())
        .objects("failures", result.failures(), JsonReport::failure)
        .objects("greyReasons", result.greyReasons(), JsonReport::greyReason)
        .objects("depths", result.depths(), (j, d) -> masses(j.put("depth", d.depth()), d.masses()))
        .objects("scenarios", result.scenarios(), JsonReport::scenario)
        .objects("schedules", threads == null ? List.of() : threads.measures(), JsonReport::measure)
        .objects("services", result.services(), JsonReport::service)
        .objects("notes", Wording.notes(result), JsonReport::note)
        .objects("assumes", result.assumes(), JsonReport::assumption)
        .object("statistics", result.statistics(), JsonReport::statistics);
    // Tested here, since even an unused method reference costs start-up time.
    if (result.sample() != null) {
      json.object("sample", result.sample(), JsonReport::sample);
    }
    if (result.estimate() != null) {
      json.object("estimate", result.estimate(), JsonReport::estimate);
    }
    if (!result.suggestions().isEmpty()) {
      json.objects("suggestions", result.suggestions(), JsonReport::suggestion);
    }
    if (!result.brokenPins().isEmpty()) {
      json.put("brokenPins", result.brokenPins());
    }
    if (result.tracking().change() != null) {
      json.object("baseline", result.tracking().change(), JsonReport::change);
    }
    if (result.cost() != null) {
      json.object("expectedCost", result.cost(), JsonReport::cost);
    }
    if (threads != null) {
      json.object("threads", threads, JsonReport::threads);
    }
    UsageJson.write(json, result);
    json.object("map", result.map(), JsonReport::map);
  }

  private static void masses(Json json, Masses masses) {
    json.put("success", masses.success())
        .put("failure", masses.failure())
        .put("grey", masses.grey())
        .put("confidence", masses.confidence());
  }

  private static void change(Json json, Change change) {
    masses(json, change.before());
    json.put("trend", change.trend())
        .put("new", change.found())
        .put("gone", change.gone())
        .put("fails", change.fails());
  }

  private static void failure(Json json, FailureGroup group) {
    json.put("kind", group.kind())
        .put("exception", group.exception())
        .put("message", group.message())
        .object("at", group.at(), JsonReport::sourceLine)
        .put("mass", group.mass())
        .put("estimatedMass", group.estimatedMass())
        .objects("conditions", group.conditions(), JsonReport::condition)
        .object("example", group.example(), JsonReport::example);
  }

  private static void sourceLine(Json json, SourceLine at) {
    json.put("class", at.className())
        .put("method", at.methodName())
        .put("file", at.file())
        .put("line", at.line() < 0 ? null : at.line());
  }

  private static void condition(Json json, Condition condition) {
    json.put("condition", condition.text()).put("mass", condition.mass());
  }

  private static void example(Json json, Example example) {
    json.put("replay", example.replay())
        .put("confirmed", example.confirmed())
        .objects("structures", example.structures(), JsonReport::graph);
  }

  private static void graph(Json json, Graph graph) {
    json.put("name", graph.name())
        .objects(
            "nodes", graph.nodes(), (j, n) -> j.put("type", n.type()).put("fields", n.fields()))
        .objects(
            "edges",
            graph.edges(),
            (j, e) -> j.put("from", e.from()).put("to", e.to()).put("field", e.field()));
  }

  private static void greyReason(Json json, GreyReason reason) {
    json.put("reason", reason.reason())
        .object("at", reason.at(), JsonReport::sourceLine)
        .put("mass", reason.mass())
        .put("remedy", reason.remedy());
  }

  private static void scenario(Json json, ScenarioResult scenario) {
    json.put("condition", scenario.condition()).put("probability", scenario.probability());
    masses(json, scenario.masses());
  }

  private static void measure(Json json, Concurrency.Measure measure) {
    masses(json.put("scheduling", measure.scheduling()), measure.masses());
    json.put("schedule", measure.schedule());
  }

  private static void threads(Json json, Concurrency threads) {
    json.put("scheduling", threads.scheduling())
        .object(
            "interleaving",
            threads.interleaving(),
            (j, i) -> j.put("replay", i.replay()).objects("steps", i.steps(), JsonReport::step))
        .objects("races", threads.races(), JsonReport::race);
  }

  private static void race(Json json, Concurrency.Race race) {
    json.put("variable", race.variable())
        .object("first", race.first(), JsonReport::step)
        .object("second", race.second(), JsonReport::step);
  }

  private static void step(Json json, Concurrency.Step step) {
    json.put("thread", step.thread())
        .put("action", step.action())
        .object("at", step.at(), JsonReport::sourceLine);
  }

  private static void service(Json json, Service service) {
    json.put("name", service.name())
        .put("called", service.called())
        .put("failure", service.failure())
        .put("uncovered", service.uncovered())
        .objects("failsWhen", service.failsWhen(), JsonReport::condition);
  }

  private static void note(Json json, Note note) {
    json.put("warning", note.warning()).put("text", note.text());
  }

  private static void assumption(Json json, Assumption assumption) {
    json.put("kind", Wording.kind(assumption))
        .put("text", assumption.text())
        .object("at", assumption.at(), JsonReport::sourceLine);
  }

  private static void suggestion(Json json, Suggestion suggestion) {
    json.put("attributes", suggestion.attributes()).put("effect", suggestion.effect());
  }

  private static void statistics(Json json, Statistics statistics) {
    Effort effort = statistics.effort();
    json.put("engine", statistics.engine())
        .put("paths", effort.paths())
        .put("forks", effort.forks())
        .put("merges", effort.merges())
        .put("realRuns", effort.realRuns())
        .put("probes", effort.probes())
        .put("sideEffects", effort.sideEffects())
        .put("endedBy", statistics.ending())
        .put("reproducible", statistics.isReproducible())
        .put("millis", statistics.time().toMillis());
    if (effort.slowestLine() != null) {
      json.object("slowestLine", effort.slowestLine(), JsonReport::sourceLine);
    }
  }

  private static void estimate(Json json, Estimate estimate) {
    sample(json, estimate.sample());
    json.put("failure", estimate.failure());
  }

  private static void sample(Json json, Sample sample) {
    json.put("mass", sample.mass())
        .put("runs", sample.runs())
        .put("failures", sample.failures())
        .put("unfinished", sample.unfinished())
        .put("rejected", sample.rejected())
        .put("seed", Long.toString(sample.seed()))
        .object("reliability", sample.reliability(), JsonReport::interval);
  }

  static void interval(Json json, Interval interval) {
    json.put("lower", interval.lower())
        .put("upper", interval.upper())
        .put("level", interval.level());
  }

  private static void cost(Json json, ExpectedCost cost) {
    json.put("lower", cost.lower())
        .put("upper", cost.upper())
        .put("max", cost.max())
        .objects(
            "items",
            cost.items(),
            (j, i) -> j.put("failure", i.failure()).put("cost", i.cost()).put("mass", i.mass()));
  }

  private static void map(Json json, InputMap map) {
    json.object("x", map.x(), JsonReport::axis)
        .object("y", map.y(), JsonReport::axis)
        .put("cells", cells(map));
  }

  private static List<List<Number>> cells(InputMap map) {
    List<List<Number>> cells = new ArrayList<>();
    for (InputMap.Cell cell : map.cells()) {
      cells.add(List.of(cell.column(), cell.row(), cell.success(), cell.failure()));
    }
    return cells;
  }

  private static void axis(Json json, InputMap.Axis axis) {
    json.put("name", axis.name()).put("bins", axis.bins());
  }
}
