package io.github.junitreliability.vm.link;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Lambdas, records, switches and concatenation, as javac 17 links them. */
class BootstrapsTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  enum Colour {
    RED,
    GREEN,
    BLUE
  }

  record Point(int x, double y) {}

  static class Fixtures {

    void switchesOnEnums(Colour c, Colour d, boolean b) {
      switch (c) {
        case RED -> assertTrue(b);
        case GREEN -> assertNotSame(c, d);
        default -> assertEquals("BLUE", d.name());
      }
    }

    void switchesOnStringsWithOneHash(@Domain(values = {"Aa", "BB", "C#"}) String key) {
      assertEquals(
          2,
          switch (key) {
            case "Aa" -> 1;
            case "BB" -> 2;
            default -> 3;
          });
    }

    void comparesAndPrintsRecords(
        @Domain(min = 0, max = 3) int x, @Domain(min = 0, max = 3) int y) {
      assertNotEquals(new Point(x, y), new Point(y, 2));
      assertTrue(new Point(x, y).toString().endsWith("1.0]") || new Point(x, y).hashCode() == 31);
    }

    void convertsThroughMethodReferences(@Domain(min = -2, max = 2) int x) {
      Function<Integer, Long> widen = Long::valueOf;
      IntFunction<int[]> make = int[]::new;
      BiFunction<Integer, Integer, Point> point = Point::new;
      assertEquals(widen.apply(x), make.apply(x).length + (long) point.apply(x, 1).x() / 2);
    }

    void concatenatesEveryType(@Domain(min = 0, max = 2) byte x) {
      assertEquals(
          "1 b true 1.0 null 1",
          x
              + " "
              + (char) ('a' + x)
              + " "
              + (x > 0)
              + " "
              + (float) x
              + " "
              + null
              + " "
              + (long) x);
    }
  }
}
