package io.github.junitreliability.benchmarks;

import io.github.junitreliability.Fraction;
import io.github.junitreliability.benchmarks.races.Race;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A concurrency bug and its mended form, for this library and for Lincheck. */
record RaceHunt(Race race) {
  static final List<String> HEADINGS = List.of("Row", "The bug", "Lincheck", "Mended", "Lincheck");

  static final List<RaceHunt> ALL = Stream.of(Race.values()).map(RaceHunt::new).toList();

  String id() {
    return "races-" + race.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  List<String> measure(Harness harness, OptionalInt budget) {
    String test =
        Race.class.getPackageName()
            + ".RaceTests#"
            + Pattern.compile("_(.)")
                .matcher(race.name().toLowerCase(Locale.ROOT))
                .replaceAll(it -> it.group(1).toUpperCase(Locale.ROOT));
    return List.of(
        id(),
        ours(harness, test, budget),
        lincheck(harness, false),
        ours(harness, test + "Mended", budget),
        lincheck(harness, true));
  }

  private static String ours(Harness harness, String test, OptionalInt budget) {
    try {
      Analysis analysis = Analysis.of(harness, test, budget);
      return cell(
          analysis.mass("failure").equals(Fraction.ONE)
              ? "found"
              : analysis.mass("success").equals(Fraction.ONE) ? "proved" : "grey",
          analysis.seconds());
    } catch (Run.Incomplete e) {
      return "incomplete";
    }
  }

  private String lincheck(Harness harness, boolean mended) {
    try {
      List<String> answer =
          harness.medianRun(
              () ->
                  harness
                      .jvm(id())
                      .run(
                          List.of("-Xmx2g"),
                          LincheckRival.class,
                          List.of(race.name(), Boolean.toString(mended))),
              lines -> Long.parseLong(lines.get(0)));
      return cell(
          switch (answer.get(1)) {
            case "" -> "none found";
            case "LincheckAssertionError" -> "found";
            default -> answer.get(1);
          },
          Long.parseLong(answer.get(0)) / 1e9);
    } catch (Run.Incomplete e) {
      return "incomplete";
    }
  }

  private static String cell(String result, double seconds) {
    return String.format(Locale.ROOT, "%s, %.1f s", result, seconds);
  }
}
