package io.github.junitreliability.report.allure;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.report.csv.CsvSeries;
import io.github.junitreliability.report.format.EstimateWording;
import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.report.format.ReliabilityRange;
import io.github.junitreliability.report.format.Tables;
import io.github.junitreliability.report.format.Wording;
import io.github.junitreliability.report.html.Page;
import io.github.junitreliability.report.json.Json;
import io.github.junitreliability.report.text.Messages;
import io.github.junitreliability.report.text.Summary;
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
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Adds a result to the Allure test that the current thread runs. Only this package knows Allure,
 * and it is loaded only when Allure is there.
 */
public final class AllureAdapter {
  private static final int MOST_DEPTHS = 200;

  private AllureAdapter() {}

  /**
   * Sets the ids by which Allure tracks a test's history. Allure derives them from the parameters,
   * which include figures, and from JUnit's unique id, which numbers the profiles by position. Ids
   * made from names alone survive a changed figure and a reordering.
   */
  public static void identify(TestId id) {
    AllureLifecycle allure = Allure.getLifecycle();
    allure
        .getCurrentTestCase()
        .ifPresent(uuid -> allure.updateTestCase(uuid, test -> identify(id, test)));
  }

  private static void identify(TestId id, TestResult test) {
    test.setTestCaseId(digest(id.name())).setHistoryId(digest(key(id)));
    String profile = id.profile();
    test.setName(name(id, test.getName()));
    List<Parameter> parameters = new ArrayList<>(test.getParameters());
    parameters.removeIf(p -> p.getName().matches("UniqueId|arg\\d+|profile"));
    if (profile != null) {
      parameters.add(new Parameter().setName("profile").setValue(profile));
    }
    test.setParameters(parameters);
  }

  /**
   * Allure joins the names of a template and its invocation, which are the same when there is no
   * profile. A display name is kept, and a method's signature is not.
   */
  private static String name(TestId id, @Nullable String joined) {
    if (joined == null || joined.startsWith(id.methodName() + "(")) {
      return id.methodName()
          + id.variant()
          + (id.profile() == null ? "" : " (" + id.profile() + ")");
    }
    String half = joined.substring(0, joined.length() / 2);
    return joined.equals(half + " " + half) ? half : joined;
  }

  public static void attach(Result result, String json) {
    AllureLifecycle allure = Allure.getLifecycle();
    String uuid = allure.getCurrentTestCase().orElse(null);
    if (uuid == null) {
      return;
    }
    allure.updateTestCase(uuid, test -> describe(result, test));
    attach(allure, "Summary", "text/plain", ".txt", Summary.of(result, null));
    attach(allure, "Full report", "text/html", ".html", Page.of(result, null));
    if (!result.depths().isEmpty()) {
      String depths =
          CsvSeries.depths(Tables.thinned(result.depths(), MOST_DEPTHS), result.masses());
      attach(allure, "Depth table", "text/csv", ".csv", depths);
    }
    if (result.usageStatistics() != null) {
      String series = CsvSeries.series(result.usageStatistics().series());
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
    // Allure 3 lists nothing of a test but its name.
    test.setName(test.getName() + ": " + bestKnown(result));
    // Allure 2 lists values without their names beside the test, so only one figure goes there.
    String reliability = ReliabilityRange.of(result).toString();
    test.getParameters()
        .add(new Parameter().setName("reliability").setValue(reliability).setExcluded(true));
    // A description is Markdown, and pins and assumptions hold the user's text.
    String figures = Messages.figures(result).replaceAll("[\\\\`*_\\[\\]<&~$]", "\\\\$0");
    String own = test.getDescription();
    test.setDescription((own == null ? "" : own + "\n\n") + figures + ".");
    List<Label> labels = new ArrayList<>(test.getLabels());
    labels.add(new Label().setName("tag").setValue("reliability"));
    labels.add(new Label().setName("verdict").setValue(result.verdict().name()));
    test.setLabels(labels);
  }

  private static String bestKnown(Result result) {
    EstimateWording estimate = EstimateWording.of(result);
    return estimate == null
        ? ReliabilityRange.of(result).toString()
        : estimate.reliability() + " (sampled)";
  }

  /**
   * Attaches metrics for Allure 3's trend charts. They give the probability of failure, since
   * Allure rounds a reliability such as 0.999993 to 1. Grey counts as failure, or an analysis that
   * got less far would look like an improvement.
   */
  private static String metrics(Result result, String uuid) {
    BigFraction unreliability = BigFraction.ONE.subtract(ReliabilityRange.of(result).lower());
    long now = System.currentTimeMillis();
    String metric =
        Json.document(
            json ->
                json.put("id", uuid)
                    .put("key", key(result.id()))
                    .put("title", Wording.title(result.id()))
                    .put("group", "failuresPerMillion")
                    .put("groupTitle", "Failures per million, at most")
                    .put("better", "lower")
                    .put("value", Figures.toDouble(unreliability.multiply(1_000_000)))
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
