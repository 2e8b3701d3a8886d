package io.github.junitreliability.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Prints the tables. A missed target is a finding and not an error, so the exit code is 0. */
public final class Benchmarks {
  private static final Pattern RUNS = Pattern.compile("--runs=[1-9]\\d?");

  private Benchmarks() {}

  /** Takes {@code --runs=N}, {@code --list}, and the starts of the ids of the rows to measure. */
  public static void main(String[] arguments) {
    List<String> ids = new ArrayList<>();
    Targets.ALL.forEach(target -> ids.add(target.id()));
    Contest.ALL.forEach(contest -> ids.add(contest.id()));
    int runs = 1;
    List<String> wanted = new ArrayList<>();
    for (String argument : arguments) {
      if (argument.equals("--list")) {
        ids.forEach(System.out::println);
        return;
      } else if (RUNS.matcher(argument).matches()) {
        runs = Integer.parseInt(argument.substring(argument.indexOf('=') + 1));
      } else if (ids.stream().anyMatch(id -> id.startsWith(argument))) {
        wanted.add(argument);
      } else {
        System.err.printf(
            "\"%s\" is not --runs=1..99, --list, or the start of a row's id: %s%n",
            argument, String.join(", ", ids));
        System.exit(2);
      }
    }
    Predicate<String> selected = id -> wanted.isEmpty() || wanted.stream().anyMatch(id::startsWith);
    Harness harness = new Harness(runs, Path.of("benchmarks", "target", "runs"));
    System.out.printf(
        Locale.ROOT,
        "JDK %s, %d processors, runs of each row: %d. One yardstick is %.2f s.%n",
        Runtime.version(),
        Runtime.getRuntime().availableProcessors(),
        runs,
        harness.yardstick());
    print(
        Target.HEADINGS,
        Targets.ALL.stream().filter(target -> selected.test(target.id())).toList(),
        target -> target.measure(harness));
    print(
        Contest.HEADINGS,
        Contest.ALL.stream().filter(contest -> selected.test(contest.id())).toList(),
        contest -> contest.measure(harness));
  }

  private static <T> void print(
      List<String> headings, List<T> rows, Function<T, List<String>> measure) {
    if (!rows.isEmpty()) {
      System.out.println();
      printRow(headings);
      printRow(Collections.nCopies(headings.size(), "---"));
      rows.forEach(row -> printRow(measure.apply(row)));
    }
  }

  private static void printRow(List<String> cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }
}
