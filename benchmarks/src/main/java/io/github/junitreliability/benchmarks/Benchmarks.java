package io.github.junitreliability.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Prints the tables. A missed target is a finding and not an error, so the exit code is 0. */
public final class Benchmarks {
  private static final Pattern RUNS = Pattern.compile("--runs=[1-9]\\d?");
  private static final Pattern BUDGET = Pattern.compile("--budget=[1-9]\\d?s?");

  private Benchmarks() {}

  /**
   * Takes {@code --runs=N}, {@code --budget=SECONDS}, {@code --list}, and the starts of the ids of
   * the rows to measure. The budget replaces the default time budget in the enumeration, batch,
   * race and bug tables.
   */
  public static void main(String[] arguments) {
    List<String> ids = new ArrayList<>();
    Targets.ALL.forEach(target -> ids.add(target.id()));
    SideBySide.ALL.forEach(pair -> ids.add(pair.id()));
    Contest.ALL.forEach(contest -> ids.add(contest.id()));
    Enumeration.ALL.forEach(enumeration -> ids.add(enumeration.id()));
    Batch.ALL.forEach(batch -> ids.add(batch.id()));
    Bug.ALL.forEach(bug -> ids.add(bug.id()));
    RaceHunt.ALL.forEach(race -> ids.add(race.id()));
    int runs = 1;
    OptionalInt budget = OptionalInt.empty();
    List<String> wanted = new ArrayList<>();
    for (String argument : arguments) {
      if (argument.equals("--list")) {
        ids.forEach(System.out::println);
        return;
      } else if (RUNS.matcher(argument).matches()) {
        runs = Integer.parseInt(argument.substring(argument.indexOf('=') + 1));
      } else if (BUDGET.matcher(argument).matches()) {
        budget = OptionalInt.of(Integer.parseInt(argument.replaceAll("\\D", "")));
      } else if (ids.stream().anyMatch(id -> id.startsWith(argument))) {
        wanted.add(argument);
      } else {
        System.err.printf(
            "\"%s\" is not --runs=1..99, --budget=1..99, --list, or the start of a row's id: %s%n",
            argument, String.join(", ", ids));
        System.exit(2);
      }
    }
    Predicate<String> selected = id -> wanted.isEmpty() || wanted.stream().anyMatch(id::startsWith);
    Harness harness = new Harness(runs, Path.of("benchmarks", "target", "runs"));
    System.out.printf(
        Locale.ROOT,
        "JDK %s, %d processors, runs of each row: %d.",
        Runtime.version(),
        Runtime.getRuntime().availableProcessors(),
        runs);
    budget.ifPresent(seconds -> System.out.print(" Time budget: " + seconds + " s."));
    printTables(harness, selected, budget);
  }

  private static void printTables(Harness harness, Predicate<String> selected, OptionalInt budget) {
    List<Target> targets =
        Targets.ALL.stream().filter(target -> selected.test(target.id())).toList();
    if (!targets.isEmpty()) {
      System.out.printf(Locale.ROOT, " One yardstick is %.2f s.", harness.yardstick());
    }
    System.out.println();
    print(Target.HEADINGS, targets, target -> target.measure(harness));
    print(
        SideBySide.HEADINGS,
        SideBySide.ALL.stream().filter(pair -> selected.test(pair.id())).toList(),
        pair -> pair.measure(harness));
    print(
        Contest.HEADINGS,
        Contest.ALL.stream().filter(contest -> selected.test(contest.id())).toList(),
        contest -> contest.measure(harness));
    print(
        Enumeration.HEADINGS,
        Enumeration.ALL.stream().filter(enumeration -> selected.test(enumeration.id())).toList(),
        enumeration -> enumeration.measure(harness, budget));
    print(
        Batch.HEADINGS,
        Batch.ALL.stream().filter(batch -> selected.test(batch.id())).toList(),
        batch -> batch.measure(harness, budget));
    print(
        RaceHunt.HEADINGS,
        RaceHunt.ALL.stream().filter(race -> selected.test(race.id())).toList(),
        race -> race.measure(harness, budget));
    List<Bug> bugs = Bug.ALL.stream().filter(bug -> selected.test(bug.id())).toList();
    BugHunt hunt = new BugHunt(harness, budget);
    print(BugHunt.HEADINGS, bugs, hunt::measure);
    if (!bugs.isEmpty()) {
      System.out.println();
      System.out.println(hunt.summary());
    }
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
