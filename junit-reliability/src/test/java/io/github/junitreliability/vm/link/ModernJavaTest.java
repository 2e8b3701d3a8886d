package io.github.junitreliability.vm.link;

import io.github.junitreliability.explore.Compiled;
import io.github.junitreliability.explore.Differential;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/** What compilers newer than the project's own language level emit. */
@EnabledForJreRange(min = JRE.JAVA_21)
class ModernJavaTest {
  private static final String MEMBERS =
      """
      enum Suit implements Card { HEARTS, SPADES }
      sealed interface Card permits Suit, Pip, Pair {}
      record Pip(int value) implements Card {}
      record Pair(Card left, Card right) implements Card {}
      record Faulty(int value) {
        public int value() { return 1 / value; }
      }

      static Card card(int code) {
        return code < 0 ? null : code < 2 ? Suit.values()[code] : new Pip(code);
      }

      void records(@Domain(min = -1, max = 5) int x, @Domain(min = 0, max = 5) int y) {
        int score = switch (y == 0 ? card(x) : new Pair(card(x), card(y))) {
          case Suit.HEARTS -> 1;
          case Suit other -> 2;
          case Pip(int value) when value > 3 -> value;
          case Pip pip -> 0;
          case Pair(Pip(var left), Pip(var right)) -> left - right;
          case Pair pair -> -1;
        };
        assert score > 0;
      }

      void constants(@Domain(min = -1, max = 200) int x, Suit suit) {
        int size = switch ((Integer) x) {
          case 0, 150 -> 0;
          case Integer big when big > 100 -> 2;
          default -> 1;
        };
        int word = switch (x < 0 ? null : "n" + x) {
          case null -> 0;
          case "n7" -> 3;
          case String text when text.length() == 3 -> 2;
          default -> 1;
        };
        int colour = switch (suit) {
          case HEARTS -> 0;
          case Suit other when x > 5 -> 1;
          case SPADES -> 2;
        };
        assert size + word + colour != 3;
      }

      void failingAccessor(@Domain(min = 0, max = 2) int x) {
        Object faulty = new Faulty(x);
        assert faulty instanceof Faulty(int value) && value == 1;
      }

      void sequences(@Domain(maxLength = 3, min = 0, max = 2) java.util.List<Integer> xs) {
        assert new java.util.LinkedHashSet<>(xs).reversed().getFirst()
            == Math.clamp(xs.getLast(), 1, 2);
      }
      """;

  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() throws Exception {
    return Differential.of(Compiled.of(MEMBERS));
  }
}
