package io.github.junitreliability.report.index;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.Verdict;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.report.format.EstimateWording;
import io.github.junitreliability.report.format.ReliabilityRange;
import io.github.junitreliability.report.json.Json;
import io.github.junitreliability.report.json.JsonReport;
import io.github.junitreliability.result.Change;
import io.github.junitreliability.result.FailureGroup;
import io.github.junitreliability.result.Interval;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Sample;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.result.Tracking;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads back as much of a JSON report as the index and a comparison need. */
public final class StoredReport {
  private static final List<String> SHORT_ARRAYS =
      List.of("assumes", "brokenPins", "failures", "new", "gone");

  /** The scalars outside the long arrays, by their JSON Pointer. */
  private final Map<String, String> values = new HashMap<>();

  private StoredReport() {}

  /**
   * Reads one file.
   *
   * @throws IOException if it is no report of a known format version
   */
  public static IndexEntry read(Path file) throws IOException {
    StoredReport report = new StoredReport();
    try (InputStream in = Files.newInputStream(file);
        JsonParser parser = Json.FACTORY.createParser(in)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.START_ARRAY) {
          if (!SHORT_ARRAYS.contains(String.valueOf(parser.currentName()))) {
            parser.skipChildren();
          }
        } else if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
          report.values.put(
              parser.getParsingContext().pathAsPointer().toString(), parser.getText());
        }
      }
      return report.entry();
    } catch (IOException | IllegalArgumentException e) {
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new IOException(file + " is not a readable reliability report: " + cause, e);
    }
  }

  private IndexEntry entry() {
    String version = text("/formatVersion");
    if (!version.equals(Integer.toString(JsonReport.FORMAT_VERSION))) {
      throw new IllegalArgumentException(
          "its formatVersion is " + version + "; merge with the release that wrote it");
    }
    Masses masses = Masses.of(fraction("/success"), fraction("/failure"));
    return new IndexEntry(
        text("/test"),
        values.get("/profile"),
        Verdict.valueOf(text("/verdict")),
        masses,
        reliability(masses),
        estimate(masses),
        fraction("/minReliability"),
        values.containsKey("/brokenPins/0"),
        texts("/assumes/", "/kind"),
        Instant.ofEpochMilli(Long.parseLong(text("/finishedAt"))),
        faults(),
        tracking());
  }

  private List<Fault> faults() {
    List<Fault> faults = new ArrayList<>();
    for (int i = 0; values.containsKey("/failures/" + i + "/kind"); i++) {
      String group = "/failures/" + i;
      SourceLine at =
          values.containsKey(group + "/at/class")
              ? new SourceLine(
                  text(group + "/at/class"),
                  text(group + "/at/method"),
                  values.get(group + "/at/file"),
                  Integer.parseInt(values.getOrDefault(group + "/at/line", "-1")))
              : null;
      faults.add(
          Fault.of(
              new FailureGroup(
                  FailureGroup.Kind.valueOf(text(group + "/kind")),
                  values.get(group + "/exception"),
                  null,
                  at,
                  fraction(group + "/mass"),
                  number(group + "/estimatedMass"),
                  List.of(),
                  null)));
    }
    return faults;
  }

  private Tracking tracking() {
    Change change =
        values.containsKey("/baseline/trend")
            ? new Change(
                Masses.of(fraction("/baseline/success"), fraction("/baseline/failure")),
                Change.Trend.valueOf(text("/baseline/trend")),
                texts("/baseline/new/", ""),
                texts("/baseline/gone/", ""),
                Boolean.parseBoolean(text("/baseline/fails")))
            : null;
    return new Tracking(values.get("/fingerprint"), number("/usesPerDay"), change);
  }

  private @Nullable Double number(String pointer) {
    String value = values.get(pointer);
    return value == null ? null : Double.valueOf(value);
  }

  private ReliabilityRange reliability(Masses masses) {
    if (values.containsKey("/sample/runs")) {
      return ReliabilityRange.of(interval("/sample"), masses);
    }
    if (values.containsKey("/usageStatistics/reliability/level")
        && !values.containsKey("/estimate/runs")) {
      return ReliabilityRange.of(interval("/usageStatistics"));
    }
    return ReliabilityRange.of(masses);
  }

  private @Nullable EstimateWording estimate(Masses masses) {
    if (values.containsKey("/estimate/runs")) {
      return new EstimateWording(sample("/estimate"), number("/estimate/failure"), masses);
    }
    return values.containsKey("/sample/runs")
        ? new EstimateWording(sample("/sample"), null, masses)
        : null;
  }

  private Sample sample(String pointer) {
    return new Sample(
        fraction(pointer + "/mass"),
        Long.parseLong(text(pointer + "/runs")),
        Long.parseLong(text(pointer + "/failures")),
        Long.parseLong(text(pointer + "/unfinished")),
        Long.parseLong(text(pointer + "/rejected")),
        Long.parseLong(text(pointer + "/seed")),
        interval(pointer));
  }

  private Interval interval(String owner) {
    return new Interval(
        Double.parseDouble(text(owner + "/reliability/lower")),
        Double.parseDouble(text(owner + "/reliability/upper")),
        Double.parseDouble(text(owner + "/reliability/level")));
  }

  /** One member of each element of an array. */
  private List<String> texts(String array, String member) {
    List<String> texts = new ArrayList<>();
    for (int i = 0; values.containsKey(array + i + member); i++) {
      texts.add(text(array + i + member));
    }
    return texts;
  }

  private BigFraction fraction(String pointer) {
    Fraction fraction = Fraction.parse(text(pointer + "/exact"));
    return new BigFraction(fraction.numerator(), fraction.denominator());
  }

  private String text(String pointer) {
    String value = values.get(pointer);
    if (value == null) {
      throw new IllegalArgumentException("it has no " + pointer.substring(1));
    }
    return value;
  }
}
