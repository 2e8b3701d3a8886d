package io.github.junitreliability.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitreliability.report.csv.CsvSeries;
import io.github.junitreliability.report.html.Page;
import io.github.junitreliability.report.index.Index;
import io.github.junitreliability.report.index.IndexEntry;
import io.github.junitreliability.report.json.JsonReport;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.TestId;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Publishes the results of one run: their files, their rows in the index, and their attachments in
 * Allure. Threads and processes may share the folder. The index is rewritten whole, so it follows
 * within a second, and at the latest when the run ends.
 */
public final class ReportFolder implements AutoCloseable {
  private static final long INDEX_DELAY_MILLIS = 1_000;
  private static final String JSON = ".json";

  private final Path folder;
  private final Map<String, IndexEntry> unlisted = new ConcurrentHashMap<>();

  /** The names of the reports, by their lower case; null until the first is published. */
  private @Nullable Map<String, String> names;

  private final Object indexing = new Object();
  private final Timer timer = new Timer("reliability-index", true);
  private final AtomicBoolean scheduled = new AtomicBoolean();

  public ReportFolder(Path folder) {
    this.folder = folder;
  }

  /**
   * @throws UncheckedIOException if the folder cannot be written
   */
  public ReportFiles publish(Result result) {
    Instant finished = Instant.now();
    String json = JsonReport.of(result, finished);
    try {
      String name = nameOf(result.id());
      ReportFiles files = write(name, result, json);
      unlisted.put(name, IndexEntry.of(result, finished));
      scheduleIndex();
      AllureReports.attach(result, json);
      return files;
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private UncheckedIOException unwritable(IOException cause) {
    return new UncheckedIOException(
        "Cannot write the reliability report to "
            + folder
            + " ("
            + cause
            + "). Set reliability.reportDir to a folder that can be written.",
        cause);
  }

  /** A name that replaces no other report where letter case is ignored. */
  private synchronized String nameOf(TestId id) throws IOException {
    Files.createDirectories(folder);
    if (names == null) {
      names = new HashMap<>();
      for (String file : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
        if (file.endsWith(JSON)) {
          String name = file.substring(0, file.length() - JSON.length());
          names.put(name.toLowerCase(Locale.ROOT), name);
        }
      }
    }
    String name = FileNames.of(id);
    String other = names.putIfAbsent(name.toLowerCase(Locale.ROOT), name);
    return other == null || other.equals(name) ? name : FileNames.withChecksum(id);
  }

  private ReportFiles write(String name, Result result, String json) throws IOException {
    ReportFiles files =
        new ReportFiles(folder.resolve(name + JSON), folder.resolve(name + ".html"));
    Files.writeString(files.json(), json);
    // Unlike Files.writeString, getBytes accepts the unpaired surrogates that inputs can hold.
    Files.write(files.html(), Page.of(result, Index.FILE).getBytes(UTF_8));
    Path csv = folder.resolve(name + ".csv");
    if (result.usageStatistics() != null) {
      Files.writeString(csv, CsvSeries.series(result.usageStatistics().series()));
    } else {
      Files.deleteIfExists(csv);
    }
    return files;
  }

  /**
   * Writes a trace of the engine beside a result's files.
   *
   * @throws UncheckedIOException if it cannot be written
   */
  public static void publishTrace(String trace, ReportFiles files) {
    String name = files.json().getFileName().toString();
    try {
      Files.write(
          files.json().resolveSibling(name.substring(0, name.lastIndexOf('.')) + ".trace.txt"),
          trace.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void scheduleIndex() {
    if (scheduled.compareAndSet(false, true)) {
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              scheduled.set(false);
              try {
                updateIndex();
              } catch (IOException e) {
                // The rows stay unlisted, so the end of the run tries again and reports it.
              }
            }
          },
          INDEX_DELAY_MILLIS);
    }
  }

  private void updateIndex() throws IOException {
    synchronized (indexing) {
      Map<String, IndexEntry> entries = new HashMap<>(unlisted);
      if (!entries.isEmpty() && Files.isDirectory(folder)) {
        Index.update(
            folder,
            index -> {
              entries.forEach(index::put);
              AllureReports.summarise(index);
              return index;
            });
        entries.forEach(unlisted::remove);
      }
    }
  }

  /** Completes the index. */
  @Override
  public void close() {
    timer.cancel();
    try {
      updateIndex();
    } catch (IOException e) {
      throw unwritable(e);
    }
  }
}
