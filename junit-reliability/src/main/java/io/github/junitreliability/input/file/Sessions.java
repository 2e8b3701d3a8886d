package io.github.junitreliability.input.file;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.input.syntax.ConfigurationException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Puts the rows of a log in the order in which they happened. */
final class Sessions {
  private static final String TIME = "time";

  /** The first that a table has is taken. */
  static final List<String> KEYS =
      List.of(
          "timestamp",
          "eventtimestamp",
          "eventtime",
          "datetime",
          "occurredat",
          "createdat",
          "@timestamp",
          "ts",
          TIME,
          "step",
          "sequence",
          "seq",
          "date");

  /** A smaller number may be a duration, or a time of day that passes midnight. */
  private static final long LEAST_DATED = 100_000_000;

  private final DataTable table;
  private final boolean named;
  private final int column;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final int[] sessions;
  private final String[] stimuli;
  private final Moments times;
  private int steps;
  private boolean unreadable;

  /** Reads a log, given the columns of its sessions and its stimuli and what their cells mean. */
  Sessions(
      DataTable table,
      int use,
      Function<DataRow, String> session,
      int stimulus,
      Function<DataRow, String> spelling) {
    this.table = table;
    this.named = table.options().namedKeys().contains(TIME);
    this.column =
        (named ? List.of(TIME) : KEYS)
            .stream()
                .mapToInt(table.keys()::indexOf)
                .filter(position -> position >= 0)
                .findFirst()
                .orElse(-1);
    table.require(List.of(use, stimulus, column < 0 ? use : column));
    sessions = new int[table.size()];
    stimuli = new String[table.size()];
    times = new Moments(column < 0 ? 0 : table.size());
    CellMemo<String> spelt = new CellMemo<>(stimulus, spelling);
    CellMemo<Integer> numbered =
        new CellMemo<>(
            use, row -> numbers.computeIfAbsent(session.apply(row), unused -> numbers.size()));
    table.forEachValid(
        row -> true,
        row -> {
          sessions[steps] = numbered.of(row);
          stimuli[steps] = spelt.of(row);
          readTime(row);
          return row;
        },
        row -> steps++);
  }

  private void readTime(DataRow row) {
    if (column >= 0 && !unreadable && !times.read(steps, row.cell(column))) {
      if (named) {
        throw new ConfigurationException(
            quote(row.cell(column))
                + " is no time. Write it as a number, or like 2025-03-01T10:00:07Z.");
      }
      unreadable = true;
    }
  }

  /** Tells a chain the steps of each session in order. */
  void replay(FirstOrderChain chain) {
    int direction = direction();
    if (direction == 0) {
      for (int step = 0; step < steps; step++) {
        chain.see(sessions[step], stimuli[step]);
      }
      return;
    }
    int[] latest = new int[numbers.size()];
    int[] before = predecessors(latest);
    for (int last : latest) {
      List<Integer> session = new ArrayList<>();
      for (int step = last; step >= 0; step = before[step]) {
        session.add(step);
      }
      // Steps of equal times keep the direction of the file.
      if (direction > 0) {
        Collections.reverse(session);
      }
      session.sort(times::compare);
      session.forEach(step -> chain.see(0, stimuli[step]));
      chain.endUses();
    }
  }

  /** For each step the one above it in its session, or -1. Fills in each session's last step. */
  private int[] predecessors(int[] latest) {
    Arrays.fill(latest, -1);
    int[] before = new int[steps];
    for (int step = 0; step < steps; step++) {
      before[step] = latest[sessions[step]];
      latest[sessions[step]] = step;
    }
    return before;
  }

  /** 0 to take the rows as they stand; otherwise they are sorted, and -1 says newest first. */
  private int direction() {
    if (column < 0 || steps == 0) {
      return 0;
    }
    if (unreadable) {
      table.assume(
          "the log is oldest first, since "
              + table.describe(column)
              + " has times that cannot be read (if so, set columns = \"time = none\")");
      return 0;
    }
    int[] before = predecessors(new int[numbers.size()]);
    long rises = 0;
    long falls = 0;
    boolean dated = true;
    for (int step = 0; step < steps; step++) {
      int change = before[step] < 0 ? 0 : times.compare(step, before[step]);
      rises += change > 0 ? 1 : 0;
      falls += change < 0 ? 1 : 0;
      dated &= times.whole(step) >= LEAST_DATED;
    }
    boolean newestFirst = falls > rises || (falls == rises && times.compare(0, steps - 1) > 0);
    if (falls == 0 && !newestFirst) {
      return 0;
    }
    if (!named && !dated && rises > 0) {
      table.assume(
          "the log is oldest first, although %s is not in order (else set columns = %s)"
              .formatted(table.describe(column), quote("time = " + table.header().get(column))));
      return 0;
    }
    if (!named && (!dated || falls == 0)) {
      table.assume(
          "the log is newest first, as %s suggests (else set columns = \"time = none\")"
              .formatted(table.describe(column)));
    }
    return newestFirst ? -1 : 1;
  }
}
