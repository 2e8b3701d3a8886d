package io.github.junitreliability.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/** Sets jqwik and this library on planted bugs, and keeps the score. */
final class BugHunt {
  static final List<String> HEADINGS =
      List.of(
          "Row",
          "Bug",
          "jqwik",
          "jqwik's time",
          "Verdict",
          "Analysis",
          "Example",
          "Failure, at least",
          "Failure, estimated");

  private static final int PROMPT_SECONDS = 3;

  private final Harness harness;
  private final OptionalInt budget;
  private final List<String> onlyByJqwik = new ArrayList<>();
  private int bugs;
  private int byJqwik;
  private int byUs;
  private int byUsPromptly;

  private record Search(double seconds, boolean found) {}

  BugHunt(Harness harness, OptionalInt budget) {
    this.harness = harness;
    this.budget = budget;
  }

  List<String> measure(Bug bug) {
    List<String> cells = new ArrayList<>(List.of(bug.id(), bug.subject()));
    boolean jqwikFound = false;
    boolean weFound = false;
    try {
      Search jqwik = harness.medianRun(() -> jqwik(bug.property()), Search::seconds);
      jqwikFound = jqwik.found();
      cells.add(jqwikFound ? "found" : "missed");
      cells.add(Amounts.seconds(jqwik.seconds()));
      Analysis analysis = Analysis.of(harness, bug.test(), budget);
      weFound = analysis.verdict().equals("FAILED");
      byUsPromptly += weFound && analysis.seconds() <= PROMPT_SECONDS ? 1 : 0;
      cells.add(weFound ? analysis.verdict() : "**" + analysis.verdict() + "**");
      cells.add(Amounts.seconds(analysis.seconds()));
      cells.add(analysis.example());
      cells.add(analysis.rounded("failure"));
      cells.add(analysis.estimate());
    } catch (Run.Incomplete e) {
      cells.add("incomplete: " + e.getMessage());
    }
    bugs++;
    byJqwik += jqwikFound ? 1 : 0;
    byUs += weFound ? 1 : 0;
    if (jqwikFound && !weFound) {
      onlyByJqwik.add(bug.id());
    }
    return cells;
  }

  /** The score of the bugs measured so far. */
  String summary() {
    return String.format(
        Locale.ROOT,
        "Of %d bugs, jqwik found %d and this library %d, %d of them within %d s.%s",
        bugs,
        byJqwik,
        byUs,
        byUsPromptly,
        PROMPT_SECONDS,
        onlyByJqwik.isEmpty() ? "" : " Only jqwik found " + String.join(", ", onlyByJqwik) + ".");
  }

  private Search jqwik(String property) {
    Jvm jvm = harness.jvm(property);
    // With a shared database, jqwik would start from the failure that an earlier run found.
    List<String> options =
        List.of("-Xmx2g", "-Djqwik.database=" + jvm.folder().resolve("jqwik-database"));
    List<String> answer = jvm.run(options, Attempt.class, List.of("jqwik", property));
    String thrown = answer.get(1);
    if (thrown.startsWith("net.jqwik.")) {
      throw new Run.Incomplete("jqwik could not run the property, see " + jvm.folder());
    }
    return new Search(Long.parseLong(answer.get(0)) / 1e9, !thrown.isEmpty());
  }
}
