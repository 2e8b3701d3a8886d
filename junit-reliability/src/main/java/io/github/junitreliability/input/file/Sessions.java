package io.github.junitreliability.input.file;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.syntax.IsoTimes;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Puts the rows of a log in the order in which they happened. */
final class Sessions {
  private static final String TIME = "time";

  /** The first that a table has is taken. */
  private static final List<String> KEYS =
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
  private static final BigDecimal LEAST_DATED = BigDecimal.valueOf(100_000_000);

  /** One row of the log; its time is null if it has none that can be read. */
  record Step(String session, String stimulus, @Nullable BigDecimal time) {}

  private final DataTable table;
  private final boolean named;
  private final int column;
  private final List<Step> steps = new ArrayList<>();
  private final Map<String, BigDecimal> latest = new HashMap<>();
  private final Map<String, String> names = new HashMap<>();
  private long rises;
  private long falls;

  Sessions(DataTable table) {
    this.table = table;
    this.named = table.options().namedKeys().contains(TIME);
    this.column =
        (named ? List.of(TIME) : KEYS)
            .stream()
                .mapToInt(table.keys()::indexOf)
                .filter(position -> position >= 0)
                .findFirst()
                .orElse(-1);
  }

  Step step(DataRow row, String session, String stimulus) {
    BigDecimal time = column < 0 ? null : time(row.cell(column)).orElse(null);
    if (time == null && named && column >= 0) {
      throw new ConfigurationException(
          quote(row.cell(column))
              + " is no time. Write it as a number, or like 2025-03-01T10:00:07Z.");
    }
    return new Step(
        names.computeIfAbsent(session, it -> it), names.computeIfAbsent(stimulus, it -> it), time);
  }

  private static Optional<BigDecimal> time(String cell) {
    return Decimals.parse(cell).or(() -> IsoTimes.seconds(IsoTimes.fromSql(cell)));
  }

  void add(Step step) {
    steps.add(step);
    BigDecimal time = step.time();
    BigDecimal before = time == null ? null : latest.put(step.session(), time);
    if (time != null && before != null) {
      rises += time.compareTo(before) > 0 ? 1 : 0;
      falls += time.compareTo(before) < 0 ? 1 : 0;
    }
  }

  List<Step> inOrder() {
    if (column < 0 || steps.isEmpty()) {
      return steps;
    }
    String name = table.header().get(column);
    if (steps.stream().anyMatch(step -> step.time() == null)) {
      table.assume(
          "the log is oldest first, since "
              + table.describe(column)
              + " has times that cannot be read (if so, set columns = \"time = none\")");
      return steps;
    }
    Comparator<Step> byTime = Comparator.comparing(step -> Objects.requireNonNull(step.time()));
    boolean newestFirst =
        falls > rises
            || (falls == rises && byTime.compare(steps.get(0), steps.get(steps.size() - 1)) > 0);
    if (falls == 0 && !newestFirst) {
      return steps;
    }
    boolean dated =
        Objects.requireNonNull(Collections.min(steps, byTime).time()).compareTo(LEAST_DATED) >= 0;
    if (!named && !dated && rises > 0) {
      table.assume(
          "the log is oldest first, although %s is not in order (else set columns = %s)"
              .formatted(table.describe(column), quote("time = " + name)));
      return steps;
    }
    if (!named && (!dated || falls == 0)) {
      table.assume(
          "the log is newest first, as %s suggests (else set columns = \"time = none\")"
              .formatted(table.describe(column)));
    }
    // Steps of equal times keep the direction of the file.
    if (newestFirst) {
      Collections.reverse(steps);
    }
    steps.sort(byTime);
    return steps;
  }
}
