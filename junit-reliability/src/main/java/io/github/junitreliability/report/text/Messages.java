package io.github.junitreliability.report.text;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.report.format.ChangeWording;
import io.github.junitreliability.report.format.EstimateWording;
import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.report.format.Headline;
import io.github.junitreliability.report.format.MassWording;
import io.github.junitreliability.report.format.ReliabilityRange;
import io.github.junitreliability.report.format.Wording;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Note;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.SourceLine;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The texts of a result for the console, the IDE and JUnit's report entries. */
public final class Messages {
  private Messages() {}

  /** The message of a failed or undecided test, ending in a link to its page if it has one. */
  public static String failure(Result result, @Nullable Path page) {
    return Summary.of(result, page);
  }

  /** The one line for a pass, followed by any warnings. */
  public static String pass(Result result) {
    StringBuilder text = new StringBuilder(Wording.oneLine(Wording.title(result.id())));
    text.append(": ").append(figures(result));
    for (Note note : result.notes()) {
      if (note.warning()) {
        text.append('\n').append(Summary.note(note));
      }
    }
    return text.toString();
  }

  /** The headline and the main figures, on one line. */
  public static String figures(Result result) {
    Masses masses = result.masses();
    StringBuilder line = new StringBuilder(Headline.of(result));
    EstimateWording estimate = EstimateWording.of(result);
    if (ReliabilityRange.of(result).level() == null) {
      if (!masses.failure().equals(BigFraction.ZERO)) {
        line.append("; failure ").append(MassWording.percentAndOdds(masses.failure(), masses));
      }
      line.append("; confidence ").append(Figures.percent(masses.confidence()));
      if (estimate != null) {
        line.append("; estimate: ").append(estimate.sentence());
      }
    } else if (estimate != null) {
      // The headline has the interval already.
      line.append("; ").append(estimate.runs());
      if (estimate.rate() != null) {
        line.append("; failure ").append(estimate.rate());
      }
    }
    if (result.cost() != null) {
      line.append("; expected cost ").append(Wording.cost(result.cost()));
    }
    for (String phrase : ChangeWording.of(result)) {
      line.append("; ").append(phrase);
    }
    if (!result.statistics().ending().isReproducible()) {
      line.append("; ").append(Wording.ending(result.statistics().ending()));
    } else if (result.statistics().countGaveUp()) {
      line.append("; a count gave up");
    } else if (result.statistics().dependsOnSpeed()) {
      line.append("; depends on machine speed");
    }
    String sideEffects = Wording.sideEffects(result.statistics().effort());
    if (sideEffects != null) {
      line.append("; ").append(sideEffects);
    }
    if (!result.assumes().isEmpty()) {
      line.append("; assumes ").append(assumes(result));
    }
    return Wording.oneLine(line.toString());
  }

  private static String assumes(Result result) {
    StringJoiner all = new StringJoiner(", and ");
    for (Assumption assumption : result.assumes()) {
      SourceLine at = assumption.at();
      all.add("that " + assumption.text() + (at == null ? "" : " (" + at.fileAndLine() + ")"));
    }
    return all.toString();
  }

  /** The headline figures by name, for JUnit's report entries. */
  public static Map<String, String> entries(Result result) {
    Map<String, String> entries = new LinkedHashMap<>();
    entries.put("verdict", result.verdict().name());
    entries.put("reliability", ReliabilityRange.of(result).toString());
    entries.put("required", Figures.threshold(result.thresholds().minReliability()));
    EstimateWording estimate = EstimateWording.of(result);
    if (estimate != null) {
      entries.put("estimate", estimate.sentence());
    }
    entries.put("failure", MassWording.percentAndOdds(result.masses().failure(), result.masses()));
    entries.put("confidence", Figures.percent(result.masses().confidence()));
    if (!result.brokenPins().isEmpty()) {
      entries.put("mustSucceed", Wording.oneLine(Headline.of(result)));
    }
    if (!result.assumes().isEmpty()) {
      entries.put("assumes", Wording.oneLine(assumes(result)));
    }
    return entries;
  }
}
