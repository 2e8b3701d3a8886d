package io.github.junitreliability.input.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.junitreliability.Domain;
import io.github.junitreliability.input.Draws;
import io.github.junitreliability.input.Fixtures;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.scalar.SymbolicValue;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each condition of a scenario holds for just the inputs for which the same in Java does. */
@SuppressWarnings("unused") // The fixtures are read by reflection.
class ConditionTest {
  enum Size {
    SMALL,
    MEDIUM,
    LARGE
  }

  record Order(
      @Domain(min = 0, max = 3) int price,
      boolean rush,
      @Domain(values = {"SMALL", "LARGE"}) Size size) {
    boolean isFree() {
      return price == 0;
    }
  }

  void numbers(@Domain(min = -7, max = 7) int x, @Domain(min = -3, max = 3) int y) {}

  void decimals(
      @Domain(from = -0.5, to = 1, step = 0.1) double x, @Domain(values = {"0.25", "2"}) float y) {}

  void arrays(@Domain(maxLength = 3, min = 0, max = 2) int[] a, @Domain(min = -1, max = 3) int i) {}

  void strings(
      @Domain(maxLength = 2, chars = "ab") String s, @Domain(values = {"a", "ab", "x"}) String t) {}

  void orders(Order order, Size size, @TempDir Path folder) {}

  void gaps(@Domain(chars = ".012") char c, @Domain(values = {"1", "5", "100"}) int n) {}

  static boolean ordered(int x, int y) {
    return x < y;
  }

  private static InputSpace space(String method, String condition) {
    return Fixtures.space(ConditionTest.class, method, Fixtures.scenarios(condition + " : 1"));
  }

  private static <A, B> void check(
      String method, Class<A> first, Class<B> second, Map<String, BiPredicate<A, B>> cases) {
    cases.forEach(
        (text, java) -> {
          InputSpace space = space(method, text);
          Cond condition = space.profiles().get(0).scenarios().get(0).condition();
          for (Valuation point : Fixtures.valuations(space)) {
            List<Object> arguments = Fixtures.arguments(space.inputAt(point));
            assertThat(point.holds(condition))
                .as("%s at %s", text, space.inputAt(point))
                .isEqualTo(java.test(first.cast(arguments.get(0)), second.cast(arguments.get(1))));
          }
        });
  }

  @Test
  void computesLikeJava() {
    check(
        "numbers",
        Integer.class,
        Integer.class,
        Map.of(
            "x < 1 || y > 1 && !(x == 5)", (x, y) -> x < 1 || (y > 1 && x != 5),
            "x - y - 1 >= 2 * -y", (x, y) -> x - y - 1 >= 2 * -y,
            "x / -3 == y", (x, y) -> x / -3 == y,
            "x % 3 == y", (x, y) -> x % 3 == y,
            "x / y > 1 || x % y != 0", (x, y) -> y != 0 && (x / y > 1 || x % y != 0),
            "x * y > x / 2.0", (x, y) -> x * y > x / 2.0,
            "(x & 6 | 1) == (y ^ 2)", (x, y) -> ((x & 6) | 1) == (y ^ 2),
            "x > 0 ^ y > 0 | x == 0", (x, y) -> (x > 0 != y > 0) || x == 0,
            "Math.abs(x) <= max(y, 0x2L) - min(x, 0)",
                (x, y) -> Math.abs(x) <= Math.max(y, 2) - Math.min(x, 0),
            "x + Integer.MAX_VALUE > 2_147_483_647", (x, y) -> x > 0));
  }

  @Test
  void readsTheGrammarOfUpFiles() {
    check(
        "numbers",
        Integer.class,
        Integer.class,
        Map.of(
            "0 <= x, y <= 2",
            (x, y) -> 0 <= x && x <= 2 && 0 <= y && y <= 2,
            "-2 < x < y",
            (x, y) -> -2 < x && x < y,
            "0 < x == y",
            (x, y) -> 0 < x && x.equals(y),
            "0 < x = y < 3",
            (x, y) -> 0 < x && x.equals(y) && y < 3,
            "(x > 0) == (y > 0)",
            (x, y) -> x > 0 == y > 0,
            "3x = 2y + 1",
            (x, y) -> 3 * x == 2 * y + 1,
            "2(x + y) > .25",
            (x, y) -> x + y > 0,
            "x_1_SYMINT = 2 || FALSE",
            (x, y) -> x == 2,
            "TRUE",
            (x, y) -> true));
  }

  @Test
  void comparesGridsAsDecimals() {
    check(
        "decimals",
        Double.class,
        Float.class,
        Map.of(
            "x <= 0.3", (x, y) -> x <= 0.3,
            "x == 0.1 + 0.2", (x, y) -> x == 0.3,
            "x / 2 > y", (x, y) -> x / 2 > y,
            "y == 0.25f", (x, y) -> y == 0.25f));
  }

  @Test
  void takesAComparisonOfAMissingElementForFalse() {
    check(
        "arrays",
        int[].class,
        Integer.class,
        Map.of(
            "a[1] != 2", (a, i) -> a.length > 1 && a[1] != 2,
            "!(a[1] == 2)", (a, i) -> !(a.length > 1 && a[1] == 2),
            "a[7] >= 0 || a.length == 0", (a, i) -> a.length == 0,
            "a[i] == 1", (a, i) -> i >= 0 && i < a.length && a[i] == 1,
            "a[a.length - 1] > a.get(0)", (a, i) -> a.length > 0 && a[a.length - 1] > a[0]));
  }

  @Test
  void comparesStrings() {
    check(
        "strings",
        String.class,
        String.class,
        Map.of(
            "s == \"ab\"", (s, t) -> s.equals("ab"),
            "t != 'a'", (s, t) -> !t.equals("a"),
            "s.equals(t)", String::equals,
            "s.isEmpty() || s.charAt(1) == 'b'", (s, t) -> s.isEmpty() || s.indexOf('b', 1) > 0,
            "s.length() == 1", (s, t) -> s.length() == 1));
  }

  @Test
  void readsRecordsAndEnums() {
    check(
        "orders",
        Order.class,
        Size.class,
        Map.of(
            "order.rush && order.price() > 1", (order, size) -> order.rush() && order.price() > 1,
            "order.rush == false", (order, size) -> !order.rush(),
            "order.size == Size.LARGE", (order, size) -> order.size() == Size.LARGE,
            "MEDIUM != order.size", (order, size) -> true,
            "order.size > size", (order, size) -> order.size().compareTo(size) > 0));
  }

  @Test
  void findsPredicatesInTheTestAndInTheParametersType() {
    assertThat(space("numbers", "ordered(y, x) && !ordered(x, y)").predicates())
        .map(Predicate.Call.class::cast)
        .map(p -> p.result().name() + p.parameters())
        .containsExactly("ordered(y, x)[1, 0]", "ordered(x, y)[0, 1]");
    assertThat(space("orders", "order.isFree() || isFree(order)").predicates())
        .map(Predicate.Call.class::cast)
        .singleElement()
        .matches(p -> p.method().getDeclaringClass() == Order.class && !p.onTestInstance());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          numbers | z > 0             | there is no input "z". The test's parameters are: x, y.
          numbers | x > 0 == y > 0    | this may be a chain or a comparison of conditions. Join its parts with &&, or add brackets.
          numbers | x > 0 != TRUE     | this may be a chain or a comparison of conditions. Join its parts with &&, or add brackets.
          orders  | order.rush == order.price > 1 | this may be a chain or a comparison of conditions. Join its parts with &&, or add brackets.
          numbers | x < 1 : 0, y > 0  | this is more than one scenario. Give each a text of its own.
          numbers | x + 1             | a number is not a condition. Compare it with something.
          numbers | x <               | expected an input, a number or a bracket at ": 1".
          numbers | x, y              | expected a comparison after the list at ": 1".
          numbers | prime(x)          | there is no predicate prime(int). Declare it in ConditionTest, returning boolean.
          numbers | ordered(x, 1)     | the arguments of ordered must be whole parameters. Move the rest into the method.
          orders  | order.cost > 1    | a condition cannot read order.cost. Use price, rush, size.
          orders  | size == HUGE      | size is never "HUGE". Use SMALL, MEDIUM, LARGE.
          orders  | folder > 0        | folder has no domain. Give it a @Domain.
          strings | t == 'b'          | t is never "b". Use 'a', 'ab', 'x'.
          strings | s < t             | strings have no <. Use == or a predicate.
          """)
  void namesTheScenarioAndTheFix(String method, String condition, String message) {
    assertThatThrownBy(() -> space(method, condition))
        .isInstanceOf(ConfigurationException.class)
        .hasMessage("scenario \"" + condition + " : 1\": " + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          numbers  ; y >= 1 && x > 5            ; x >= 6 && y >= 1
          numbers  ; x < y                      ; x < y
          numbers  ; y + 2x > 3                 ; 2 * x + y >= 4
          numbers  ; 0 <= x <= 3 && y != 0      ; 0 <= x <= 3 && y != 0
          numbers  ; (x > 2 || y < 0) && x != y ; (x >= 3 || y <= -1) && x != y
          numbers  ; x % 3 == y                 ; x % 3 == y
          numbers  ; x / 2 > abs(y)             ; x / 2 > abs(y)
          numbers  ; min(x, y) > abs(y) - 3     ; min(x, y) >= abs(y) - 2
          numbers  ; x * x > 10                 ; x <= -4 || x >= 4
          decimals ; x > 0.25 && y < 1          ; x >= 0.3 && y == 0.25
          strings  ; t != 'x' && s[0] == 'a'    ; s.length >= 1 && s[0] == 'a' && t != 'x'
          orders   ; !order.rush && size > SMALL; !order.rush && size != SMALL
          """)
  void describesConditionsInTheUsersNames(String method, String condition, String description) {
    InputSpace space = space(method, condition);

    assertThat(space.describe(List.of(space.profiles().get(0).scenarios().get(0).condition())))
        .isEqualTo(description);
  }

  @Test
  void pointsAtAConnectiveThatIsAWord() {
    assertThatThrownBy(() -> space("numbers", "x > 1 and y < 3"))
        .hasMessageEndingWith("expected && or || at \"and y < 3 : 1\".");
  }

  @Test
  void describesABoundByAValueOfTheDomain() {
    InputSpace space = space("gaps", "c > '.' && n < 100");

    assertThat(space.describe(List.of(space.profiles().get(0).scenarios().get(0).condition())))
        .isEqualTo("c >= '0' && n <= 5");
  }

  @Test
  void describesOverflowAndFloatingPoint() {
    InputSpace space = Fixtures.space(ConditionTest.class, "decimals");
    ScalarType grid = (ScalarType) space.parameters().get(0).type();
    Term x = ((SymbolicValue.Bits) grid.domain().symbolic(grid.variable().term())).value();
    Term a = Var.uniform("a", 0, Integer.MAX_VALUE).term();
    Term b = Var.uniform("b", 0, Integer.MAX_VALUE).term();
    Term product = Call.of(Op.MULTIPLY, x, Call.of(Op.LONG_TO_DOUBLE, a));
    Term limit = Term.of(Double.doubleToLongBits(2.5));

    assertThat(space.describe(List.of(a.wrap(8).gt(b)))).isEqualTo("(byte) a > b");

    assertThat(space.describe(List.of(a.plus(b).wrap(32).lt(Term.ZERO))))
        .isEqualTo("(int) (a + b) <= -1");
    assertThat(space.describe(List.of(Call.of(Op.COMPARE_NAN_LOW, product, limit).gt(Term.ZERO))))
        .isEqualTo("x * (double) a > 2.5");
  }

  @Test
  void cutsAMergedConditionShort() {
    Cond merged = Cond.TRUE;
    for (int i = 0; i < 200; i++) {
      Term draw = Var.uniform(Draws.name("", i), 0, 9).term();
      merged = Cond.union(List.of(merged.and(draw.eq(Term.ONE)), merged.and(draw.gt(Term.of(5)))));
    }

    assertThat(Fixtures.space(ConditionTest.class, "numbers").describe(List.of(merged)))
        .hasSizeLessThan(310)
        .endsWith("…");
  }
}
