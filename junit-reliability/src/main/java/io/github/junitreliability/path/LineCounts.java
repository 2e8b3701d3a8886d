package io.github.junitreliability.path;

import io.github.junitreliability.result.SourceLine;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts events, in all and perhaps by source line. Thread-safe. */
public final class LineCounts {
  private final LongAdder total = new LongAdder();
  private final @Nullable Map<SourceLine, Long> byLine;

  public LineCounts(boolean byLine) {
    this.byLine = byLine ? new ConcurrentHashMap<>() : null;
  }

  /** Adds events. Their line is asked for only if lines are kept. */
  public void add(long events, Supplier<SourceLine> line) {
    total.add(events);
    if (byLine != null) {
      byLine.merge(line.get(), events, Long::sum);
    }
  }

  public long total() {
    return total.sum();
  }

  /** The lines with their counts, the highest first. */
  public List<Map.Entry<SourceLine, Long>> busiest() {
    return byLine == null
        ? List.of()
        : byLine.entrySet().stream()
            .sorted(Map.Entry.<SourceLine, Long>comparingByValue().reversed())
            .toList();
  }
}
