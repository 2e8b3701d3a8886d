package io.github.junitreliability.spf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.LongBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathFileTest {
  private static final Var X = Var.uniform("x", Long.MIN_VALUE, Long.MAX_VALUE);
  private static final Var Y = Var.uniform("y", Long.MIN_VALUE, Long.MAX_VALUE);
  private static final Var RESULT = Var.uniform("r", Long.MIN_VALUE, Long.MAX_VALUE);
  private static final long[] VALUES = {
    Long.MIN_VALUE, Integer.MIN_VALUE, -70_001, -1, 3, 33, 200, Integer.MAX_VALUE, Long.MAX_VALUE
  };

  private static List<Claim> parse(String body) {
    return PathFile.parse("a.paths", "labelled-paths 1\n" + body, List.of(X, Y, RESULT));
  }

  @Test
  void readsEachKindOfPath() {
    List<Claim> claims =
        parse(
            """
            # a comment, and Windows line ends\r
            success if x > 0 && y <= 5\r

            failure com.acme.Outer$Overrun depth 7 if x == 0
            grey "if depth && more" if x == -1
            cut
            """);

    assertThat(claims)
        .containsExactly(
            new Claim(
                Claim.Label.SUCCESS,
                "",
                2,
                List.of(X.term().gt(Term.ZERO), Y.term().le(Term.of(5))),
                3),
            new Claim(
                Claim.Label.FAILURE,
                "com.acme.Outer$Overrun",
                7,
                List.of(X.term().eq(Term.ZERO)),
                5),
            new Claim(
                Claim.Label.GREY, "if depth && more", 1, List.of(X.term().eq(Term.of(-1))), 6),
            new Claim(Claim.Label.CUT, "", 0, List.of(), 7));
  }

  @Test
  void declarationsHaveJavasArithmetic() {
    agrees("int t = x + y", (x, y) -> (int) x + (int) y);
    agrees("long t = x - y", (x, y) -> x - y);
    agrees("int t = x * y", (x, y) -> (int) x * (int) y);
    agrees("int t = x / -1", (x, y) -> (int) x / -1);
    agrees("long t = x / y", (x, y) -> x / y);
    agrees("int t = x % 7", (x, y) -> (int) x % 7);
    agrees("long t = x % y", (x, y) -> x % y);
    agrees("int t = x & y", (x, y) -> (int) x & (int) y);
    agrees("long t = x | y", (x, y) -> x | y);
    agrees("short t = x ^ y", (x, y) -> (short) (x ^ y));
    agrees("int t = x << y", (x, y) -> (int) x << y);
    agrees("long t = x >> y", (x, y) -> x >> y);
    agrees("int t = x >>> y", (x, y) -> (int) x >>> y);
    agrees("long t = x >>> 64", (x, y) -> x);
    agrees("byte t = x", (x, y) -> (byte) x);
    agrees("char t = x", (x, y) -> (char) x);
  }

  private static void agrees(String declaration, LongBinaryOperator java) {
    Claim claim = parse(declaration + "\nsuccess if t == r").get(0);
    for (long x : VALUES) {
      for (long y : VALUES) {
        if ((int) y != 0 || !declaration.matches(".*[/%].*")) {
          Valuation point = new Valuation(Map.of(X, x, Y, y, RESULT, java.applyAsLong(x, y)));
          assertThat(point.holds(claim.conditions().get(0)))
              .as("%s at %d, %d", declaration, x, y)
              .isTrue();
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          success if z > 0                   | one of the inputs [x, y, r], but found "z"
          success if x>0                     | with blanks between the parts
          success if x > 0 &&                | a comparison such as x <= 9
          success if x = 0                   | one of == != < <= > >=
          success if x < 9223372036854775808 | a long
          failure                            | failure <class>
          int x = y + 1                      | a new name
          int t = x ** 2                     | one of + - * /
          int t = x + y + 1                  | int t = x + 1
          """)
  void namesTheLineAndWhatWasExpected(String line, String expected) {
    assertThatThrownBy(() -> parse(line))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageStartingWith("a.paths:2: expected ")
        .hasMessageContaining(expected);
  }

  @Test
  void refusesAnotherVersionAndAnEmptyFile() {
    assertThatThrownBy(() -> PathFile.parse("a.paths", "labelled-paths 2", List.of()))
        .hasMessageContaining("the only version of the format");
    assertThatThrownBy(() -> PathFile.parse("a.paths", "", List.of()))
        .hasMessageContaining("is empty");
  }

  @Test
  void limitsNesting() {
    StringBuilder chain = new StringBuilder("long t0 = x\n");
    for (int i = 0; i < PathFile.MOST_NESTING; i++) {
      chain.append("long t").append(i + 1).append(" = t").append(i).append('\n');
    }
    assertThatThrownBy(() -> parse(chain.toString())).hasMessageContaining("more than 2000");
  }

  @Test
  void limitsSize(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("large.paths");
    try (RandomAccessFile large = new RandomAccessFile(file.toFile(), "rw")) {
      large.setLength(PathFile.MOST_BYTES + 1L);
    }
    assertThatThrownBy(() -> PathFile.load(file)).hasMessageContaining("larger than 64 MiB");
  }
}
