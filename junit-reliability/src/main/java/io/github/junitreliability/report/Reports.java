package io.github.junitreliability.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitreliability.report.allure.AllureAdapter;
import io.github.junitreliability.report.allure.AllureWriterFilter;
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
import java.util.function.BooleanSupplier;

/** Publishes a result: its JSON and HTML files, its row in the index and its Allure attachments. */
public final class Reports {
  private static final boolean HAS_ALLURE = hasAllure();

  private Reports() {}

  /**
   * Gives the current thread's Allure test ids that are stable from run to run. Does nothing
   * without Allure.
   */
  public static void identify(TestId id) {
    if (HAS_ALLURE) {
      tellAllure(() -> AllureAdapter.identify(id));
    }
  }

  /**
   * Writes the result's files into a folder, enters it in that folder's index, and attaches it to
   * the Allure test that this thread runs, if any. Threads and processes may share the folder.
   *
   * @throws UncheckedIOException if the folder cannot be written
   */
  public static ReportFiles publish(Result result, Path folder) {
    Instant finished = Instant.now();
    String json = JsonReport.of(result, finished);
    String page = Page.of(result, Index.FILE);
    ReportFiles files;
    try {
      files = Index.update(folder, index -> write(result, finished, json, page, index));
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot write the reliability report to "
              + folder
              + " ("
              + e
              + "). Set reliability.reportDir to a folder that can be written.",
          e);
    }
    if (HAS_ALLURE) {
      tellAllure(() -> AllureAdapter.attach(result, json));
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

  /** Keeps Allure from writing files for threads that belong to none of its tests. */
  public static void dropAttachmentsWhile(BooleanSupplier inRealRun) {
    if (HAS_ALLURE) {
      tellAllure(() -> AllureWriterFilter.install(inRealRun));
    }
  }

  /** Ignores an incompatible version of Allure, which must not change the test's verdict. */
  private static void tellAllure(Runnable call) {
    try {
      call.run();
    } catch (LinkageError e) {
      System.err.println(
          "WARNING: junit-reliability cannot add its report to this version of Allure ("
              + e
              + "). Use allure-jupiter 2.35; the report files are written as usual.");
    }
  }

  private static ReportFiles write(
      Result result, Instant finished, String json, String page, Index index) throws IOException {
    String name = FileNames.of(result.id());
    if (index.hasOtherCaseOf(name)) {
      name = FileNames.withChecksum(result.id());
    }
    Path folder = index.folder();
    ReportFiles files =
        new ReportFiles(folder.resolve(name + ".json"), folder.resolve(name + ".html"));
    Files.writeString(files.json(), json);
    // Unlike Files.writeString, getBytes accepts the unpaired surrogates that inputs can hold.
    Files.write(files.html(), page.getBytes(UTF_8));
    Path csv = folder.resolve(name + ".csv");
    if (result.usageStatistics() != null) {
      Files.writeString(csv, CsvSeries.series(result.usageStatistics().series()));
    } else {
      Files.deleteIfExists(csv);
    }
    index.put(name, IndexEntry.of(result, finished));
    return files;
  }

  private static boolean hasAllure() {
    try {
      Class<?> allure =
          Class.forName("io.qameta.allure.Allure", false, Reports.class.getClassLoader());
      // Allure may be on the class path while this library is on the module path.
      Reports.class.getModule().addReads(allure.getModule());
      return true;
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }
}
