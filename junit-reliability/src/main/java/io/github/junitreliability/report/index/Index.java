package io.github.junitreliability.report.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.report.format.Table;
import io.github.junitreliability.report.html.Html;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The page that lists every report of a folder, and its summary in Markdown. It has no other
 * storage: each report is one line of the page, which an update copies without parsing. So no
 * report is ever read back.
 */
public final class Index {
  public static final String FILE = "index.html";

  private static final String SUMMARY = "summary.md";
  private static final String FIGURES = "\" data-figures=\"";
  private static final String ROW = "<tr id=\"";
  private static final List<Verdict> ORDER =
      List.of(Verdict.FAILED, Verdict.UNDECIDED, Verdict.PASSED);

  /**
   * A file lock excludes only other processes. A literal is one object for the whole JVM, so this
   * monitor also excludes copies of this class in other class loaders.
   */
  private static final Object THIS_JVM = "io.github.junitreliability.report.Index.lock";

  private static @Nullable Path lastPruned;

  private final Path folder;
  private final Map<String, String> rows = new TreeMap<>();

  private Index(Path folder) {
    this.folder = folder;
  }

  /** An update that runs under the folder's lock. */
  public interface Change<T> {
    T apply(Index index) throws IOException;
  }

  public static <T> T update(Path folder, Change<T> change) throws IOException {
    Files.createDirectories(folder);
    // A channel closes itself on an interrupted thread, and a test that timed out has a report too.
    boolean interrupted = Thread.interrupted();
    synchronized (THIS_JVM) {
      try (FileChannel lock =
          FileChannel.open(
              folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        lock.lock();
        Index index = new Index(folder);
        index.read();
        T answer = change.apply(index);
        index.write();
        return answer;
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
  }

  public Path folder() {
    return folder;
  }

  public void put(String name, IndexEntry entry) {
    rows.put(
        name,
        ROW
            + name
            + "\" class=\""
            + entry.verdict()
            + FIGURES
            + RowFigures.of(entry).encoded()
            + "\">"
            + entry.cells(name));
  }

  public void clear() {
    rows.clear();
  }

  /** Rows of deleted reports are dropped once per run, since that takes a look at every file. */
  private void read() throws IOException {
    boolean prune = !folder.equals(lastPruned);
    lastPruned = folder;
    if (!Files.exists(folder.resolve(FILE))) {
      return;
    }
    String page = new String(Files.readAllBytes(folder.resolve(FILE)), UTF_8);
    int end;
    for (int start = 0; (end = page.indexOf('\n', start)) >= 0; start = end + 1) {
      int nameEnd = page.startsWith(ROW, start) ? page.indexOf('"', start + ROW.length()) : -1;
      if (nameEnd >= 0 && nameEnd < end) {
        String name = page.substring(start + ROW.length(), nameEnd);
        if (!prune || Files.exists(folder.resolve(name + ".json"))) {
          rows.put(name, page.substring(start, end));
        }
      }
    }
  }

  private void write() throws IOException {
    Html html = Html.page("Reliability");
    html.element("h1", "", "Reliability").open("p", "");
    List<String> sorted = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    for (Verdict verdict : ORDER) {
      int before = sorted.size();
      String mark = "\" class=\"" + verdict;
      for (Map.Entry<String, String> row : rows.entrySet()) {
        if (row.getValue().startsWith(mark, ROW.length() + row.getKey().length())) {
          sorted.add(row.getValue());
        }
      }
      int count = sorted.size() - before;
      String label = Figures.count(count) + " " + verdict.name().toLowerCase(Locale.ROOT);
      labels.add(label);
      html.element("span", count == 0 ? "badge" : "badge " + verdict, label).text(" ");
    }
    Markdown summary = new Markdown();
    summary.paragraph("## Reliability: " + String.join(", ", labels));
    overview(html.close(), summary);
    html.heading("Tests")
        .open("div", "scroll")
        .open("table", "index")
        .headings(IndexEntry.columns());
    html.markup("\n").markup(String.join("\n", sorted)).markup("\n");
    replace(FILE, html.finish());
    replace(SUMMARY, summary.toString());
  }

  /** The suite's figures, what got worse and what to fix first, each under a short heading. */
  public List<Map.Entry<String, String>> facts() {
    return overview().facts();
  }

  private Overview overview() {
    List<RowFigures> reports = new ArrayList<>();
    for (String row : rows.values()) {
      int start = row.indexOf(FIGURES) + FIGURES.length();
      int end = start < FIGURES.length() ? -1 : row.indexOf('"', start);
      RowFigures figures = end < 0 ? null : RowFigures.decoded(row.substring(start, end));
      if (figures != null) {
        reports.add(figures);
      }
    }
    return new Overview(reports);
  }

  private void overview(Html html, Markdown summary) {
    Overview overview = overview();
    String totals = String.join(" ", overview.totals());
    html.element("p", "lead", totals);
    summary.paragraph(totals);
    section("Worse than the baseline", overview.worse(), html, summary);
    section("What to fix first", overview.faults(), html, summary);
  }

  private static void section(String title, Table table, Html html, Markdown summary) {
    if (!table.rows().isEmpty()) {
      html.heading(title).table(table);
      summary.paragraph("### " + title);
      summary.table(table);
    }
  }

  /**
   * The move is atomic, so readers see the old file or the new one. Deleting first would save a
   * flush, but leave a moment with none.
   */
  private void replace(String name, String content) throws IOException {
    Path draft = folder.resolve(".index.tmp");
    Files.write(draft, content.getBytes(UTF_8));
    Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }
}
