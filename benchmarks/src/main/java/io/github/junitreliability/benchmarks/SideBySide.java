package io.github.junitreliability.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;

/** An analysis beside a plain program that does the same work, each in a new JVM. */
record SideBySide(String id, String subject, Class<?> program, String test, String work) {
  static final List<String> HEADINGS = List.of("Row", "Subject", "Test", "Plain program", "Ratio");

  static final List<SideBySide> ALL =
      List.of(
          concrete("calls", "600 million calls of a small method"),
          concrete("recursion", "Twelve queens, by recursion"),
          concrete("collections", "`HashMap` and `ArrayList`, 8 million entries in all"),
          concrete("strings", "6 million strings built, hashed and cut"),
          concrete("streams", "10,000 streams, filtered and sorted"),
          concrete("largeMap", "A map of 500,000 strings"),
          new SideBySide(
              "export",
              "A profile of ten million rows of CSV, against splitting its lines",
              LargeExport.class,
              "totalIsModest",
              ""));

  private static SideBySide concrete(String work, String subject) {
    return new SideBySide("concrete-" + work, subject, ConcreteWork.class, work + "Inside", work);
  }

  List<String> measure(Harness harness) {
    try {
      if (program == LargeExport.class) {
        LargeExport.write();
      }
      double ours = harness.run(program.getName() + "#" + test).seconds();
      double plain =
          harness.medianRun(
              () ->
                  Long.parseLong(harness.jvm(id).run(List.of(), program, List.of(work)).get(0))
                      / 1e9,
              seconds -> seconds);
      Files.deleteIfExists(LargeExport.FILE);
      return List.of(
          id,
          subject,
          Amounts.digits(ours) + " s",
          Amounts.digits(plain) + " s",
          Amounts.digits(ours / plain) + "×");
    } catch (Run.Incomplete e) {
      return List.of(id, subject, "incomplete: " + e.getMessage(), "", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
