package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.TempDir;

class ShapesTest {
  sealed interface Shape {}

  record Square(int side) implements Shape {}

  record Strip(int length, int width) implements Shape {}

  static int area(Shape shape) {
    return switch (shape) {
      case Square(int side) -> side * side;
      case Strip(int length, int width) when width == 0 -> length;
      case Strip(int length, int width) -> length * width;
    };
  }

  @ReliabilityTest(minReliability = 0.5)
  void matchesRecordPatterns(boolean square, @Domain(min = 0, max = 9) int size) {
    assertTrue(area(square ? new Square(size) : new Strip(size, 2)) < 17, "size " + size);
  }

  /** Too many inputs to run one by one, so the interpreter must get through this JDK's classes. */
  @ReliabilityTest(minReliability = 0.4)
  void usesTheCollections(int first) {
    List<Integer> list = new ArrayList<>(List.of(first, 0));
    Map<String, Integer> ends = new HashMap<>();
    ends.put("last", list.reversed().getLast());
    assertTrue(ends.values().stream().allMatch(end -> end >= 0));
  }

  @ReliabilityTest(minReliability = 0.7)
  void runsOnTheRealJvm(@Domain(min = 0, max = 3) int size, @TempDir Path folder) throws IOException {
    assertTrue(Files.size(Files.write(folder.resolve("shape"), new byte[size])) < 3);
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    assertEquals(Fraction.of(7, 10), results.get("matchesRecordPatterns").success());
    assertEquals(Fraction.of(1, 2), results.get("usesTheCollections").success());
    assertEquals(Fraction.of(3, 4), results.get("runsOnTheRealJvm").success());
  }
}
