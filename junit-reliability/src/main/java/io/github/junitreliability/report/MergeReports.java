package io.github.junitreliability.report;

import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.report.index.Index;
import io.github.junitreliability.report.index.IndexEntry;
import io.github.junitreliability.report.index.StoredReport;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The command that copies the report folders of several machines into one, under one index. */
public final class MergeReports {
  private static final String USAGE =
      "Usage: java -cp junit-reliability.jar "
          + MergeReports.class.getName()
          + " <target folder> <report folder>...";

  private MergeReports() {}

  /** Merges the folders after the first argument into the first. Exits with 2 if it cannot. */
  public static void main(String[] arguments) {
    int status = run(List.of(arguments), System.out, System.err);
    if (status != 0) {
      System.exit(status);
    }
  }

  static int run(List<String> arguments, PrintStream out, PrintStream err) {
    if (arguments.size() < 2 || arguments.get(0).startsWith("-")) {
      err.println(USAGE);
      return 2;
    }
    try {
      Path target = Path.of(arguments.get(0));
      Map<Path, IndexEntry> reports = new LinkedHashMap<>();
      for (String source : arguments.subList(1, arguments.size())) {
        reports.putAll(reportsIn(Path.of(source)));
      }
      int count = Index.update(target, index -> merge(reports, index));
      Path page = target.resolve(Index.FILE).toAbsolutePath().normalize();
      out.println(Figures.count(count, "report") + " in " + page.toUri());
      return 0;
    } catch (IOException | InvalidPathException e) {
      // A file system's exception may say no more than the file's name.
      err.println("Cannot merge: " + (e instanceof FileSystemException ? e : e.getMessage()));
      return 2;
    }
  }

  /** Nothing is replaced: one test on two machines keeps both reports, so no failure is hidden. */
  private static int merge(Map<Path, IndexEntry> reports, Index index) throws IOException {
    Map<Path, IndexEntry> present = reportsIn(index.folder());
    Map<String, IndexEntry> taken = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    index.clear();
    for (Map.Entry<Path, IndexEntry> report : present.entrySet()) {
      taken.put(stem(report.getKey()), report.getValue());
      index.put(stem(report.getKey()), report.getValue());
    }
    for (Map.Entry<Path, IndexEntry> report : reports.entrySet()) {
      String stem = stem(report.getKey());
      String name = stem;
      for (int n = 2; taken.containsKey(name) && !report.getValue().equals(taken.get(name)); n++) {
        name = stem + "~" + n;
      }
      if (taken.putIfAbsent(name, report.getValue()) == null) {
        for (String extension : List.of(".html", ".csv", ".json")) {
          Path from = report.getKey().resolveSibling(stem + extension);
          if (Files.isRegularFile(from, LinkOption.NOFOLLOW_LINKS)) {
            Path to = index.folder().resolve(name + extension);
            Files.copy(from, to, StandardCopyOption.REPLACE_EXISTING);
          }
        }
        index.put(name, report.getValue());
      }
    }
    return taken.size();
  }

  private static Map<Path, IndexEntry> reportsIn(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new IOException(folder + " is not a folder; name one like target/reliability");
    }
    Map<Path, IndexEntry> reports = new TreeMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.json")) {
      for (Path file : files) {
        if (!FileNames.isSafe(stem(file))) {
          throw new IOException(file + " is not named like a reliability report; move it away");
        }
        reports.put(file, StoredReport.read(file));
      }
    }
    return reports;
  }

  private static String stem(Path json) {
    String name = json.getFileName().toString();
    return name.substring(0, name.length() - ".json".length());
  }
}
