package io.github.junitreliability.benchmarks;

import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityTest;
import java.lang.reflect.Method;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * How many tests of a class get exact figures.
 *
 * @param type the simple name of that class
 */
record Batch(String id, String type) {
  static final List<String> HEADINGS = List.of("Row", "Exact", "Not exact");
  static final List<Batch> ALL =
      List.of(
          new Batch("batch-1", "FirstBatch"),
          new Batch("batch-2", "SecondBatch"),
          new Batch("batch-3", "ThirdBatch"),
          new Batch("batch-4", "FourthBatch"),
          new Batch("batch-5", "FifthBatch"));

  List<String> measure(Harness harness, OptionalInt budget) {
    String name = Batch.class.getPackageName() + ".batches." + type;
    try {
      List<String> tests =
          Stream.of(Class.forName(name).getDeclaredMethods())
              .filter(method -> method.isAnnotationPresent(ReliabilityTest.class))
              .map(Method::getName)
              .sorted()
              .toList();
      List<String> open =
          tests.stream()
              .filter(
                  test ->
                      !Analysis.of(harness, name + "#" + test, budget)
                          .mass("grey")
                          .equals(Fraction.ZERO))
              .toList();
      return List.of(
          id, (tests.size() - open.size()) + " of " + tests.size(), String.join(", ", open));
    } catch (Run.Incomplete | ClassNotFoundException e) {
      return List.of(id, "incomplete", e.getMessage());
    }
  }
}
