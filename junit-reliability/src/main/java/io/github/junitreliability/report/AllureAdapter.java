package io.github.junitreliability.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.TestId;
import io.qameta.allure.Allure;
import io.qameta.allure.AllureLifecycle;
import io.qameta.allure.model.Label;
import io.qameta.allure.model.Parameter;
import io.qameta.allure.model.TestResult;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * Adds a result to the Allure test that the current thread runs. No other class knows Allure, and
 * this one is loaded only when Allure is there.
 */
final class AllureAdapter {
  private static final int MOST_DEPTHS = 200;

  private AllureAdapter() {}

  /**
   * Allure derives a test's history from its parameters, and JUnit's unique id numbers the profiles
   * by position. Ids made from names alone survive a new figure and a reordering.
   */
  static void identify(TestId id) {
    AllureLifecycle allure = Allure.getLifecycle();
    allure
        .getCurrentTestCase()
        .ifPresent(uuid -> allure.updateTestCase(uuid, test -> identify(id, test)));
  }

  private static void identify(TestId id, TestResult test) {
    test.setTestCaseId(digest(id.name())).setHistoryId(digest(key(id)));
    String profile = id.profile();
    test.setName(id.methodName() + id.variant() + (profile == null ? "" : " (" + profile + ")"));
    List<Parameter> parameters = new ArrayList<>(test.getParameters());
    parameters.removeIf(p -> p.getName().matches("UniqueId|arg\\d+|profile"));
    if (profile != null) {
      parameters.add(new Parameter().setName("profile").setValue(profile));
    }
    test.setParameters(parameters);
  }

  static void attach(Result result, String json) {
    AllureLifecycle allure = Allure.getLifecycle();
    String uuid = allure.getCurrentTestCase().orElse(null);
    if (uuid == null) {
      return;
    }
    allure.updateTestCase(uuid, test -> describe(result, test));
    attach(allure, "Summary", "text/plain", ".txt", Summary.of(result, null));
    attach(allure, "Report", "text/html", ".html", Page.of(result, false));
    if (!result.depths().isEmpty()) {
      String depths = Csv.depths(Tables.thinned(result.depths(), MOST_DEPTHS));
      attach(allure, "Depth table", "text/csv", ".csv", depths);
    }
    if (result.usageStatistics() != null) {
      String series = Csv.series(result.usageStatistics().series());
      attach(allure, "Estimates over the run", "text/csv", ".csv", series);
    }
    attach(allure, "JSON", "application/json", ".json", json);
    byte[] metrics = metrics(result, uuid).getBytes(UTF_8);
    allure.writeAttachment(uuid + "-perf.json", new ByteArrayInputStream(metrics));
  }

  private static void attach(
      AllureLifecycle allure, String name, String type, String extension, String content) {
    allure.addAttachment(name, type, extension, content.getBytes(UTF_8));
  }

  private static void describe(Result result, TestResult test) {
    identify(result.id(), test);
    for (Map.Entry<String, String> entry : Messages.entries(result).entrySet()) {
      Parameter figure = new Parameter().setName(entry.getKey()).setValue(entry.getValue());
      test.getParameters().add(figure.setExcluded(true));
    }
    List<Label> labels = new ArrayList<>(test.getLabels());
    labels.add(new Label().setName("tag").setValue("reliability"));
    labels.add(new Label().setName("verdict").setValue(result.verdict().name()));
    test.setLabels(labels);
  }

  /** Allure 3 draws a metric's trend, but rounds a reliability such as 0.999993 to 1. */
  private static String metrics(Result result, String uuid) {
    long now = System.currentTimeMillis();
    String metric =
        Json.document(
            json ->
                json.put("id", uuid)
                    .put("key", key(result.id()))
                    .put("title", Wording.title(result.id()))
                    .put("group", "failuresPerMillion")
                    .put("groupTitle", "Failures per million")
                    .put("better", "lower")
                    .put("value", Figures.toDouble(result.masses().failure().multiply(1_000_000)))
                    .put("start", now - result.statistics().time().toMillis())
                    .put("stop", now));
    return "[" + metric + "]";
  }

  private static String key(TestId id) {
    return id.profile() == null ? id.name() : id.name() + " (" + id.profile() + ")";
  }

  private static String digest(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString().replace("-", "");
  }
}
