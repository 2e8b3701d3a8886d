package io.github.junitreliability.report;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.report.format.MassWording;
import io.github.junitreliability.report.index.Fault;
import io.github.junitreliability.report.index.IndexEntry;
import io.github.junitreliability.report.index.StoredReport;
import io.github.junitreliability.result.Change;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Note;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.TestId;
import io.github.junitreliability.result.Tracking;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A folder of earlier reports.
 *
 * @param tolerance how far the reliability may surely have fallen without failing a test
 */
public record Baseline(Path folder, BigFraction tolerance) {
  /** The result with its change, or with a note that says why it has none. */
  public Result compare(Result result) {
    if (!Files.isDirectory(folder)) {
      return noted(
          result,
          true,
          "Nothing was compared, since the baseline "
              + folder
              + " is not a folder. Copy earlier reports there, or correct reliability.baseline.");
    }
    try {
      IndexEntry before = find(result.id());
      if (before == null) {
        return noted(result, false, "The baseline has no report of this test.");
      }
      Tracking now = result.tracking();
      return result.tracked(
          new Tracking(now.fingerprint(), now.usesPerDay(), change(before, result)), List.of());
    } catch (IOException e) {
      return noted(result, true, "Nothing was compared, since " + e.getMessage());
    }
  }

  private static Result noted(Result result, boolean warning, String text) {
    return result.tracked(result.tracking(), List.of(new Note(warning, text)));
  }

  private @Nullable IndexEntry find(TestId id) throws IOException {
    for (String name : List.of(FileNames.of(id), FileNames.withChecksum(id))) {
      Path file = folder.resolve(name + ".json");
      IndexEntry entry = Files.isRegularFile(file) ? StoredReport.read(file) : null;
      if (entry != null
          && entry.test().equals(id.name())
          && Objects.equals(entry.profile(), id.profile())) {
        return entry;
      }
    }
    return null;
  }

  private Change change(IndexEntry before, Result result) {
    Masses was = before.masses();
    Masses is = result.masses();
    String recorded = before.tracking().fingerprint();
    Change.Trend trend =
        recorded == null || !recorded.equals(result.tracking().fingerprint())
            ? Change.Trend.INCOMPARABLE
            : trend(was, is);
    List<Fault> faults = Fault.of(result);
    return new Change(
        was,
        trend,
        only(faults, before.faults()),
        only(before.faults(), faults),
        trend == Change.Trend.WORSE
            && result.verdict() != Verdict.FAILED
            && is.upperBound().add(tolerance).compareTo(was.success()) < 0);
  }

  private static Change.Trend trend(Masses was, Masses is) {
    if (is.upperBound().compareTo(was.success()) < 0) {
      return Change.Trend.WORSE;
    }
    if (is.success().compareTo(was.upperBound()) > 0) {
      return Change.Trend.BETTER;
    }
    return MassWording.isPartial(was) || MassWording.isPartial(is)
        ? Change.Trend.UNSURE
        : Change.Trend.SAME;
  }

  private static List<String> only(List<Fault> these, List<Fault> others) {
    List<String> known = others.stream().map(Fault::kind).toList();
    return these.stream()
        .filter(fault -> !known.contains(fault.kind()))
        .map(Fault::label)
        .distinct()
        .toList();
  }
}
