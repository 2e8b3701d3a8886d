package io.github.junitreliability.analysis.schedule;

import io.github.junitreliability.count.ModelCounter;
import io.github.junitreliability.count.SlowCount;
import io.github.junitreliability.count.core.ThrottledThread;
import io.github.junitreliability.count.pipeline.StepCounts;
import io.github.junitreliability.path.ExplorationControl;
import io.github.junitreliability.result.SourceLine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the engine did for one test, and where its time went. */
public final class Trace implements AutoCloseable {
  private static final Duration SLOW_COUNT = Duration.ofMillis(20);
  private static final int MOST_ROWS = 20;
  private static final int MOST_KEPT = 10_000;

  private record Turn(String name, long start, long end) {}

  private record Count(SlowCount count, @Nullable SourceLine at) {}

  private final long start;
  private final Exploration exploration;
  private final List<Turn> turns = new ArrayList<>();
  private final Queue<Count> counts = new ConcurrentLinkedQueue<>();
  private final @Nullable StepCounts stepsBefore;
  private final Consumer<SlowCount> listener = this::heard;
  private final Thread analyst = Thread.currentThread();

  /** A trace that costs next to nothing, and has no text, unless it is wanted. */
  public Trace(boolean wanted, Exploration exploration, long start) {
    this.start = start;
    this.exploration = exploration;
    this.stepsBefore = wanted ? ModelCounter.shared().stepCounts() : null;
    if (wanted) {
      ModelCounter.shared().addListener(SLOW_COUNT, listener);
    }
  }

  private void heard(SlowCount count) {
    boolean ours =
        count.thread() == analyst
            || (count.thread() instanceof ThrottledThread thread
                && thread.obeys(exploration.control().throttled));
    if (ours && counts.size() < MOST_KEPT) {
      counts.add(new Count(count, exploration.control().lineOf(count.thread())));
    }
  }

  /** Does a piece of the analysis, and notes how long it took. */
  public void turn(String name, Runnable work) {
    long from = System.nanoTime();
    work.run();
    boolean same = !turns.isEmpty() && turns.get(turns.size() - 1).name.equals(name);
    turns.add(
        new Turn(name, same ? turns.remove(turns.size() - 1).start : from, System.nanoTime()));
  }

  /** The trace as text; null if none was wanted. */
  public @Nullable String text() {
    if (stepsBefore == null) {
      return null;
    }
    StringBuilder text = new StringBuilder();
    Map<String, Long> nanos = new LinkedHashMap<>();
    turns.forEach(turn -> nanos.merge(turn.name, turn.end - turn.start, Long::sum));
    section(
        text,
        "Where the time went (ms)",
        nanos.entrySet().stream().map(it -> row(it.getValue() / 1_000_000, it.getKey())));
    section(
        text,
        "Turns (ms from the start)",
        turns.stream().map(it -> row((it.start - start) / 1_000_000, it.name)));
    section(text, "The explorer's time by line (ms, sampled)", rows(exploration.millisByLine()));
    ExplorationControl control = exploration.control();
    section(text, "Forks: " + control.forks.total(), rows(control.forks.busiest()));
    section(text, "Merges: " + control.merges.total(), rows(control.merges.busiest()));
    section(
        text,
        "Slow counts (ms): " + counts.size(),
        counts.stream()
            .sorted(Comparator.comparing((Count it) -> it.count.duration()).reversed())
            .limit(MOST_ROWS)
            .map(Trace::row));
    section(
        text,
        "Problems that each step of the counter settled, in this JVM meanwhile",
        ModelCounter.shared().stepCounts().minus(stepsBefore).settled().entrySet().stream()
            .map(it -> row(it.getValue(), it.getKey())));
    return text.toString();
  }

  private static Stream<String> rows(List<Map.Entry<SourceLine, Long>> byLine) {
    return byLine.stream().limit(MOST_ROWS).map(it -> row(it.getValue(), it.getKey()));
  }

  private static String row(Count slow) {
    SlowCount count = slow.count;
    String what =
        (count.query() + " of " + count.variables() + " variables, " + count.ending())
            .toLowerCase(Locale.ROOT)
            .replace('_', ' ');
    return row(
        count.duration().toMillis(),
        what
            + ", by "
            + String.join(", ", count.stepNames())
            + (slow.at == null ? "" : " at " + slow.at));
  }

  private static String row(long number, Object what) {
    return String.format(Locale.ROOT, "%,12d  %s", number, what);
  }

  private static void section(StringBuilder text, String title, Stream<String> rows) {
    text.append(text.isEmpty() ? "" : "\n").append(title).append('\n');
    rows.forEach(row -> text.append(row).append('\n'));
  }

  @Override
  public void close() {
    if (stepsBefore != null) {
      ModelCounter.shared().removeListener(listener);
    }
  }
}
