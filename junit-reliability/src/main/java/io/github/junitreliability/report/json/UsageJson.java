package io.github.junitreliability.report.json;

import io.github.junitreliability.report.csv.CsvSeries;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.UsageFigures;
import io.github.junitreliability.result.UsageStatistics;

/** The part of the JSON report that is about a Markov usage model. */
final class UsageJson {
  private UsageJson() {}

  static void write(Json json, Result result) {
    if (result.usageFigures() != null) {
      json.object("usageModel", result.usageFigures(), UsageJson::figures);
    }
    if (result.usageStatistics() != null) {
      json.object("usageStatistics", result.usageStatistics(), UsageJson::statistics);
    }
  }

  private static void figures(Json json, UsageFigures figures) {
    json.objects(
            "arcs",
            figures.arcs(),
            (j, a) ->
                arc(j, a.from(), a.stimulus(), a.to())
                    .put("probability", a.probability())
                    .put("failure", a.failure()))
        .put("stepsBetweenFailures", figures.stepsBetweenFailures())
        .object(
            "likeliestFailure",
            figures.likeliestFailure(),
            (j, use) -> j.put("stimuli", use.stimuli()).put("mass", use.mass()));
  }

  private static void statistics(Json json, UsageStatistics usage) {
    json.put("stoppedBecause", usage.stoppedBecause())
        .object("reliability", usage.reliability(), JsonReport::interval)
        .objects(
            "states",
            usage.states(),
            (j, s) ->
                j.put("name", s.name()).put("stationary", s.stationary()).put("tested", s.tested()))
        .objects(
            "arcs",
            usage.arcs(),
            (j, a) ->
                arc(j, a.from(), a.stimulus(), a.to())
                    .put("probability", a.probability())
                    .put("passes", a.passes())
                    .put("failures", a.failures()))
        .objects(
            "severities",
            usage.severities(),
            (j, s) -> j.put("name", s.name()).put("failures", s.failures()))
        .objects("series", usage.series(), (j, e) -> CsvSeries.columns(e).forEach(j::put));
  }

  private static Json arc(Json json, String from, String stimulus, String to) {
    return json.put("from", from).put("stimulus", stimulus).put("to", to);
  }
}
