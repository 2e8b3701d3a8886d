package io.github.junitreliability.report.format;

import io.github.junitreliability.result.Change;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Result;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words what relates a result to production and to its baseline. */
public final class ChangeWording {
  private static final int MOST_LISTED = 5;

  private ChangeWording() {}

  /** The reason for a verdict that the change has decided. */
  static String headline(Masses now, Change change) {
    return "Worse than the baseline: reliability "
        + (MassWording.isPartial(now)
            ? "is at most " + Figures.upperBound(now.upperBound())
            : "is " + Figures.percent(now.success()))
        + ", and was "
        + MassWording.percent(change.before().success(), change.before());
  }

  /** Phrases in lower case; none where there is nothing to relate it to. */
  public static List<String> of(Result result) {
    List<String> phrases = new ArrayList<>();
    String daily = perDay(result);
    if (daily != null) {
      phrases.add(daily);
    }
    Change change = result.tracking().change();
    if (change != null) {
      phrases.add(trend(change.trend()) + figures(change.before(), result.masses()));
      list(
          phrases,
          MassWording.isPartial(change.before()) ? "newly found: " : "new: ",
          change.found());
      list(
          phrases,
          MassWording.isPartial(result.masses()) ? "no longer found: " : "gone: ",
          change.gone());
    }
    return phrases;
  }

  private static @Nullable String perDay(Result result) {
    Double uses = result.tracking().usesPerDay();
    if (uses == null) {
      return null;
    }
    Masses masses = result.masses();
    return failuresPerDay(
        uses * Figures.toDouble(masses.failure()), uses * Figures.toDouble(masses.grey()));
  }

  /** Such as "120 failures a day", or a range where some uses are grey. */
  public static String failuresPerDay(double known, double grey) {
    String least = Figures.expected(known);
    String most = Figures.expected(known + grey);
    return (least.equals(most) ? least : least + " to " + most)
        + (most.equals("1") ? " failure" : " failures")
        + " a day";
  }

  public static String trend(Change.Trend trend) {
    return switch (trend) {
      case WORSE -> "worse than the baseline";
      case BETTER -> "better than the baseline";
      case SAME -> "as in the baseline";
      case UNSURE -> "no sure change from the baseline";
      case INCOMPARABLE ->
          "not judged against the baseline, whose domains or profile differ or are not recorded";
    };
  }

  private static String figures(Masses was, Masses is) {
    List<String> changed = new ArrayList<>();
    if (!was.success().equals(is.success())) {
      changed.add(
          "success " + Figures.percent(was.success()) + " -> " + Figures.percent(is.success()));
    }
    if (!was.failure().equals(is.failure())) {
      changed.add(
          "failure " + Figures.percent(was.failure()) + " -> " + Figures.percent(is.failure()));
    }
    if (!was.grey().equals(is.grey())) {
      changed.add("grey " + Figures.percent(was.grey()) + " -> " + Figures.percent(is.grey()));
    }
    return changed.isEmpty() ? "" : " (" + String.join(", ", changed) + ")";
  }

  private static void list(List<String> phrases, String start, List<String> items) {
    if (!items.isEmpty()) {
      phrases.add(start + Wording.some(items, MOST_LISTED));
    }
  }
}
