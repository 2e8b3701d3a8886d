package io.github.junitreliability.report.format;

import io.github.junitreliability.Scheduling;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.Condition;
import io.github.junitreliability.result.Effort;
import io.github.junitreliability.result.Example;
import io.github.junitreliability.result.ExpectedCost;
import io.github.junitreliability.result.FailureGroup;
import io.github.junitreliability.result.Note;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.ScenarioResult;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.result.Statistics;
import io.github.junitreliability.result.TestId;
import io.github.junitreliability.result.UsageFigures;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The phrases that the console message and the HTML page share. */
public final class Wording {
  private static final int LONGEST_TEXT = 240;
  private static final double LEAST_TELLING_SHARE = 0.005;

  private Wording() {}

  /** The test without its package, and its profile. */
  public static String title(TestId id) {
    String name = id.name().substring(id.className().lastIndexOf('.') + 1);
    return id.profile() == null ? name : name + " (profile " + id.profile() + ")";
  }

  /** What fails, as a phrase that its source line follows. */
  public static String failure(FailureGroup group) {
    String thrown = group.exception();
    return switch (group.kind()) {
      case EXCEPTION ->
          thrown == null
              ? "exception"
              : thrown.substring(Math.max(thrown.lastIndexOf('.'), thrown.lastIndexOf('$')) + 1);
      case EXIT -> "System.exit";
      case DEADLOCK -> "deadlock";
      case STACK_OVERFLOW -> "stack overflow";
      case NEVER_ENDS -> group.at() == null ? "never ends" : "never ends: loop";
      case DATA_RACE -> "data race";
    };
  }

  /** The group's message, if any; that of a deadlock gets a line for each thread. */
  public static String message(FailureGroup group) {
    String message = group.message() == null ? "" : group.message();
    return group.kind() == FailureGroup.Kind.DEADLOCK ? message.replace("; ", "\n") : message;
  }

  /** The conditions of a group that hold a part of it that is worth reading about. */
  public static List<Condition> conditions(FailureGroup group) {
    Double estimated = group.estimatedMass();
    double whole = estimated == null ? Figures.toDouble(group.mass()) : estimated;
    List<Condition> telling = new ArrayList<>();
    for (Condition condition : group.conditions()) {
      if (Figures.toDouble(condition.mass()) >= LEAST_TELLING_SHARE * whole) {
        telling.add(condition);
      }
    }
    return telling;
  }

  /** Whether the first conditions of a group leave some of its mass undescribed. */
  public static boolean hasMore(FailureGroup group, List<Condition> shown) {
    BigFraction rest = group.mass();
    for (Condition condition : shown) {
      rest = rest.subtract(condition.mass());
    }
    return !shown.isEmpty() && rest.getNumerator().signum() > 0;
  }

  public static String at(@Nullable SourceLine line) {
    return line == null ? "" : " at " + line;
  }

  static String scheduling(Scheduling scheduling) {
    return switch (scheduling) {
      case EVERY -> "every schedule";
      case WORST -> "the worst schedule";
      case BEST -> "the best schedule";
      case SOME -> "some schedule";
    };
  }

  public static String cost(ExpectedCost cost) {
    return Figures.number(cost.lower())
        + (cost.lower().equals(cost.upper()) ? "" : " to " + Figures.number(cost.upper()))
        + (cost.max() == null ? "" : ", and " + Figures.number(cost.max()) + " is allowed");
  }

  public static String stimuli(UsageFigures.Use use) {
    return use.stimuli().isEmpty() ? "before any stimulus" : String.join(", ", use.stimuli());
  }

  /** The words for an assumption's kind, as in {@code outside state}. */
  public static String kind(Assumption assumption) {
    return assumption.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** How often a test with side effects was run; null for any other. */
  public static @Nullable String sideEffects(Effort effort) {
    long runs = effort.realRuns() + effort.probes();
    return effort.sideEffects() && runs > 0
        ? Figures.count(runs, "real run") + ", with possible side effects"
        : null;
  }

  /** Cuts a condition or an input that would flood a message. */
  public static String shortened(String text) {
    return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT) + "...";
  }

  /** The lines of a note, at least one, with the tabs of a stack trace as spaces. */
  public static List<String> lines(Note note) {
    List<String> lines = note.text().stripTrailing().replace("\t", "  ").lines().toList();
    return lines.isEmpty() ? List.of("") : lines;
  }

  public static String ending(Statistics.Ending ending) {
    return switch (ending) {
      case COMPLETE -> "nothing was left to explore";
      case SETTLED -> "the verdict was settled";
      case BOUND -> "a bound was reached";
      case TIME -> "the time budget ran out";
      case MEMORY -> "memory ran short";
      case HUNG_RUN -> "a run on the real JVM hung";
      case INTERRUPTED -> "it was interrupted";
    };
  }

  /** The annotation that replays an input, ready to paste into Java source. */
  public static String replay(String input) {
    return "@ReliabilityTest(replay = " + literal(input) + ")";
  }

  /** The attribute that makes a test fail as long as an input does. */
  public static String pin(String input) {
    return "mustSucceed = " + literal(input);
  }

  private static String literal(String text) {
    return '"' + oneLine(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  /** An input for a reader, with the stimuli of a use in place of the draws that chose them. */
  public static String example(Example example) {
    int draws = example.replay().lastIndexOf("draws = [");
    if (example.stimuli().isEmpty() || draws < 0) {
      return example.replay();
    }
    return example.replay().substring(0, draws) + "the use " + String.join(", ", example.stimuli());
  }

  /**
   * Spells out control characters, so that a user's text cannot forge a line or steer a terminal.
   */
  public static String oneLine(String text) {
    StringBuilder line = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int common = "\n\r\t".indexOf(c);
      if (common >= 0) {
        line.append('\\').append("nrt".charAt(common));
      } else if (Character.isISOControl(c)) {
        line.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        line.append(c);
      }
    }
    return line.toString();
  }

  /** The result's own notes, and those derived from its statistics and its rejected mass. */
  public static List<Note> notes(Result result) {
    List<Note> notes = new ArrayList<>(result.notes());
    Statistics statistics = result.statistics();
    if (!statistics.ending().isReproducible()) {
      String stopped = "The analysis stopped because " + ending(statistics.ending());
      notes.add(new Note(false, stopped + ", so its figures can differ from run to run."));
    } else if (statistics.countGaveUp()) {
      notes.add(
          new Note(
              false,
              "A count gave up, so the figures can differ from run to run: it gets further where other tests have done a part of it."));
    }
    if (statistics.dependsOnSpeed()) {
      notes.add(
          new Note(
              false,
              "The speed of this machine decided how much was left grey, so the figures can differ from run to run."));
    }
    if (!result.rejected().equals(BigFraction.ZERO)) {
      String removed = "Assumptions removed " + Figures.percent(result.rejected());
      notes.add(new Note(false, removed + " of the mass; the figures are shares of the rest."));
    }
    if (statistics.effort().realRuns() > 0) {
      String runs = "The figures rest on " + Figures.count(statistics.effort().realRuns(), "run");
      notes.add(new Note(false, runs + " on the real JVM."));
    }
    return notes;
  }

  /** Names the scenario that adds most to the failure mass; null if there is nothing to compare. */
  public static @Nullable String heaviestScenario(Result result) {
    BigFraction failure = result.masses().failure();
    if (result.scenarios().size() < 2 || failure.equals(BigFraction.ZERO)) {
      return null;
    }
    ScenarioResult heaviest = result.scenarios().get(0);
    for (ScenarioResult scenario : result.scenarios()) {
      if (scenario.contribution().compareTo(heaviest.contribution()) > 0) {
        heaviest = scenario;
      }
    }
    return "Scenario "
        + heaviest.condition()
        + " contributes most: "
        + Figures.percent(heaviest.contribution().divide(failure))
        + (MassWording.isPartial(result.masses()) ? " of the known" : " of the")
        + " failure, from "
        + Figures.percent(heaviest.probability())
        + " of the usage.";
  }

  /** The first few of some items, and how many more there are. */
  public static String some(Collection<String> items, int most) {
    int more = items.size() - most;
    return String.join(", ", items.stream().limit(most).toList())
        + (more > 0 ? " and " + more + " more" : "");
  }
}
