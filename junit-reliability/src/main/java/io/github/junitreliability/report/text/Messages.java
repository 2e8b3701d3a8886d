package io.github.junitreliability.report.text;

import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.report.format.Headline;
import io.github.junitreliability.report.format.ReliabilityRange;
import io.github.junitreliability.report.format.Wording;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Note;
import io.github.junitreliability.result.Result;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The texts of a result for the console, the IDE and JUnit's report entries. */
public final class Messages {
  private Messages() {}

  /** The message of a failed or undecided test, ending in a link to its page if it has one. */
  public static String failure(Result result, @Nullable Path page) {
    return Summary.of(result, page);
  }

  /** The one line for a pass, and one more for each warning. */
  public static String pass(Result result) {
    StringBuilder text = new StringBuilder(Wording.oneLine(Wording.title(result.id())));
    text.append(": ").append(figures(result));
    for (Note note : result.notes()) {
      if (note.warning()) {
        text.append("\nWARNING: ").append(Wording.oneLine(note.text()));
      }
    }
    return text.toString();
  }

  /** The headline and the main figures, on one line. */
  public static String figures(Result result) {
    Masses masses = result.masses();
    StringBuilder line = new StringBuilder(Headline.of(result));
    if (ReliabilityRange.of(result).level() == null) {
      if (!masses.failure().equals(BigFraction.ZERO)) {
        line.append("; failure ").append(Figures.percentAndOdds(masses.failure()));
      }
      line.append("; confidence ").append(Figures.percent(masses.confidence()));
    }
    if (result.cost() != null) {
      line.append("; expected cost ").append(Wording.cost(result.cost()));
    }
    if (!result.statistics().ending().isReproducible()) {
      line.append("; ").append(Wording.ending(result.statistics().ending()));
    } else if (result.statistics().countGaveUp()) {
      line.append("; a count gave up");
    }
    return line.toString();
  }

  /** The headline figures by name, for JUnit's report entries. */
  public static Map<String, String> entries(Result result) {
    Map<String, String> entries = new LinkedHashMap<>();
    entries.put("verdict", result.verdict().name());
    entries.put("reliability", ReliabilityRange.of(result).toString());
    entries.put("required", Figures.threshold(result.thresholds().minReliability()));
    entries.put("failure", Figures.percentAndOdds(result.masses().failure()));
    entries.put("confidence", Figures.percent(result.masses().confidence()));
    return entries;
  }
}
