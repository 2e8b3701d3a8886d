package io.github.junitreliability.report.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.result.Change;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link Overview} needs of one report. The index keeps it in an attribute of the report's
 * row.
 *
 * @param mostFailure the upper bound on failure, from the sample if there is one
 * @param usesPerDay 0 if the test states none
 * @param trend null without a baseline
 */
record RowFigures(
    String test,
    String profile,
    double failure,
    double grey,
    double mostFailure,
    double usesPerDay,
    Change.@Nullable Trend trend,
    double failureBefore,
    List<Place> faults) {
  private static final int FIXED = 8;
  private static final int EACH = 4;

  /** The failures of one test at one line, which is empty if they have none. */
  record Place(String what, String line, double mass, boolean estimated) {}

  static RowFigures of(IndexEntry entry) {
    List<Place> faults = new ArrayList<>();
    for (Fault fault : entry.faults()) {
      faults.add(
          new Place(
              fault.what(),
              fault.at() == null ? "" : fault.at().toString(),
              fault.mass(),
              fault.estimated()));
    }
    Double uses = entry.tracking().usesPerDay();
    Change change = entry.tracking().change();
    return new RowFigures(
        entry.test(),
        entry.profile() == null ? "" : entry.profile(),
        Figures.toDouble(entry.masses().failure()),
        Figures.toDouble(entry.masses().grey()),
        Figures.toDouble(BigFraction.ONE.subtract(entry.bestKnown().lower())),
        uses == null ? 0 : uses,
        change == null ? null : change.trend(),
        change == null ? 0 : Figures.toDouble(change.before().failure()),
        faults);
  }

  /** A text that needs no escaping in HTML. */
  String encoded() {
    List<Object> parts =
        new ArrayList<>(
            List.of(
                test,
                profile,
                failure,
                grey,
                mostFailure,
                usesPerDay,
                trend == null ? "" : trend,
                failureBefore));
    for (Place fault : faults) {
      parts.addAll(List.of(fault.what(), fault.line(), fault.mass(), fault.estimated()));
    }
    StringJoiner text = new StringJoiner(" ");
    for (Object part : parts) {
      text.add(URLEncoder.encode(part.toString(), UTF_8));
    }
    return text.toString();
  }

  /** Null if the page was changed by something else. */
  static @Nullable RowFigures decoded(String text) {
    String[] parts = text.split(" ", -1);
    if (parts.length < FIXED) {
      return null;
    }
    try {
      List<Place> faults = new ArrayList<>();
      for (int i = FIXED; i + EACH <= parts.length; i += EACH) {
        faults.add(
            new Place(
                URLDecoder.decode(parts[i], UTF_8),
                URLDecoder.decode(parts[i + 1], UTF_8),
                Double.parseDouble(parts[i + 2]),
                Boolean.parseBoolean(parts[i + 3])));
      }
      return new RowFigures(
          URLDecoder.decode(parts[0], UTF_8),
          URLDecoder.decode(parts[1], UTF_8),
          Double.parseDouble(parts[2]),
          Double.parseDouble(parts[3]),
          Double.parseDouble(parts[4]),
          Double.parseDouble(parts[5]),
          parts[6].isEmpty() ? null : Change.Trend.valueOf(parts[6]),
          Double.parseDouble(parts[7]),
          faults);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  /** The test without its package. */
  String shortName() {
    return IndexEntry.withoutPackage(test);
  }

  /** Bounds on the failure of the worse of two profiles, whichever that turns out to be. */
  RowFigures orWorse(RowFigures other) {
    double known = Math.max(failure, other.failure);
    double unknown = Math.max(grey - (known - failure), other.grey - (known - other.failure));
    return new RowFigures(
        test,
        "",
        known,
        unknown,
        Math.max(mostFailure, other.mostFailure),
        usesPerDay,
        null,
        0,
        List.of());
  }
}
