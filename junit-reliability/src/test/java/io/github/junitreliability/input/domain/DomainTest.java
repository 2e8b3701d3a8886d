package io.github.junitreliability.input.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.junitreliability.Domain;
import io.github.junitreliability.input.Draws;
import io.github.junitreliability.input.Fixtures;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.scalar.SymbolicValue;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.type.RejectedInputException;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SuppressWarnings("unused") // The fixtures are read by reflection.
class DomainTest {
  enum Colour {
    RED,
    GREEN,
    BLUE
  }

  record Item(@Domain(min = 1, max = 2) int count, Colour colour) {}

  record Point(int x, int y, boolean shown) {}

  record Positive(@Domain(min = 0, max = 1) int value) {
    Positive {
      if (value == 0) {
        throw new IllegalArgumentException("zero");
      }
    }
  }

  record Named(String name) {}

  record Chain(Chain next) {}

  void whole(long a, byte b, char c, Short d, boolean e, @Domain(min = 5) int f) {}

  void none() {}

  void bounded(@Domain(min = -1, max = 1) Integer x) {}

  void listed(@Domain(values = {"10", "-3", "0x10"}) long x) {}

  void constants(@Domain(values = {"BLUE", "red"}) Colour x) {}

  void grid(@Domain(from = 0, to = 0.35, step = 0.1) double x) {}

  void floats(@Domain(from = -0.1, to = 0.1, step = 0.1) float x) {}

  void specials(@Domain(values = {"NaN", "-0.0", "1e300"}) double x) {}

  void words(@Domain(values = {"it's", "", "a,\n"}) String x) {}

  void letters(@Domain(maxLength = 2, chars = "b]") String x) {}

  void array(@Domain(minLength = 1, maxLength = 2, min = 0, max = 1) byte[] x) {}

  void matrix(@Domain(length = 2, values = "7") int[][] x) {}

  void list(@Domain(maxLength = 1) List<Item> x) {}

  void inherited(@Domain(min = 0, max = 0, fields = "y : 4, 6") Point x) {}

  void positive(Positive x) {}

  void mixed(
      TestInfo info,
      @Domain(name = "n", min = 0, max = 9) long x,
      @TempDir int y,
      String s,
      Item item) {}

  void swapped(@Domain(min = 2, max = 1) int x) {}

  void tooWide(@Domain(max = 200) byte x) {}

  void misplaced(@Domain(chars = "ab") int x) {}

  void both(@Domain(min = 0, values = "1") int x) {}

  void noGrid(@Domain(min = 0, max = 1) double x) {}

  void noLength(@Domain(min = 0) int[] x) {}

  void huge(@Domain(length = 10_000) int[][][] x) {}

  void range(@Domain(chars = "_z-a") char x) {}

  record Namesakes(@Domain(name = "a") boolean first, boolean a) {}

  void namesake(Namesakes x) {}

  void twice(@Domain(values = {"1", "01"}) int x) {}

  void typo(@Domain(values = "GREY") Colour x) {}

  void component(Named x) {}

  void recursive(Chain x) {}

  void noField(@Domain(fields = "z : 1") Point x) {}

  private static InputSpace space(String method) {
    return Fixtures.space(DomainTest.class, method);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '"',
      textBlock =
          """
          bounded   > -1 | 0 | 1
          listed    > -3 | 10 | 16
          constants > RED | BLUE
          grid      > 0.0 | 0.1 | 0.2 | 0.3
          floats    > -0.1 | 0.0 | 0.1
          specials  > -0.0 | 1.0E300 | NaN
          words     > 'it\\'s' | '' | 'a,\\n'
          letters   > '' | ']' | 'b' | ']]' | ']b' | 'b]' | 'bb'
          array     > [0] | [1] | [0, 0] | [0, 1] | [1, 0] | [1, 1]
          matrix    > [[7, 7], [7, 7]]
          inherited > Point(x = 0, y = 4, shown = false) | Point(x = 0, y = 4, shown = true) \
          | Point(x = 0, y = 6, shown = false) | Point(x = 0, y = 6, shown = true)
          """)
  void hasJustItsValuesAndReplaysEach(String method, String values) {
    InputSpace space = space(method);
    List<Input> inputs =
        Fixtures.valuations(space).stream().map(space::inputAt).distinct().toList();

    assertThat(
            inputs.stream()
                .map(input -> input.toString().substring("x = ".length()))
                .collect(Collectors.joining(" | ")))
        .isEqualTo(values);
    assertThat(inputs)
        .allSatisfy(input -> assertThat(space.parse(input.toString())).isEqualTo(input));
  }

  @Test
  void rangesOverTheWholeTypeByDefault() {
    assertThat(space("whole").variables())
        .map(v -> v.name() + " " + v.lo() + ".." + v.hi())
        .containsExactly(
            "a -9223372036854775808..9223372036854775807",
            "b -128..127",
            "c 0..65535",
            "d -32768..32767",
            "e 0..1",
            "f 5..2147483647");
  }

  @Test
  void leavesOtherParametersToOtherExtensions() {
    assertThat(space("mixed").parameters())
        .map(p -> p.name() + " " + p.type().getClass().getSimpleName())
        .containsExactly(
            "info Foreign", "n ScalarType", "y Foreign", "s Foreign", "item CompositeType");
  }

  @Test
  void givesTheEngineTheBitsThatRealRunsGet() {
    for (String method : List.of("grid", "specials")) {
      InputSpace space = space(method);
      ScalarType x = (ScalarType) space.parameters().get(0).type();
      Term bits = ((SymbolicValue.Bits) x.domain().symbolic(x.variable().term())).value();
      for (Valuation point : Fixtures.valuations(space)) {
        double real = (Double) Fixtures.arguments(space.inputAt(point)).get(0);
        assertThat(point.evaluate(bits).longValue()).isEqualTo(Double.doubleToRawLongBits(real));
      }
    }
  }

  @Test
  void buildsFreshArgumentsFromTheLoadersClasses() throws Exception {
    Input input = space("list").parse("x = [Item(count = 2, colour = BLUE)]");
    URL classes = DomainTest.class.getProtectionDomain().getCodeSource().getLocation();

    assertThat(Fixtures.arguments(input)).containsExactly(List.of(new Item(2, Colour.BLUE)));
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes}, null)) {
      List<?> items = (ArrayList<?>) input.arguments(loader).get(0);
      assertThat(items.get(0))
          .hasToString("Item[count=2, colour=BLUE]")
          .isNotInstanceOf(Item.class);
    }
  }

  @Test
  void rejectsWhatARecordsConstructorRefuses() {
    Input input = space("positive").parse("x = Positive(value = 0)");

    assertThatThrownBy(() -> input.arguments(getClass().getClassLoader()))
        .isInstanceOf(RejectedInputException.class)
        .hasRootCauseMessage("zero");
  }

  @Test
  void replaysDrawsAndASchedule() {
    String kept = "x = -1; draws = [3, _, 1]; draws@1.2 = [-4]; schedule = [main, 1, 1.2]";
    Input input = space("bounded").parse(kept);

    assertThat(input.draws())
        .isEqualTo(Map.of(Draws.name("", 0), 3L, Draws.name("", 2), 1L, Draws.name("1.2", 0), -4L));
    assertThat(input.schedule()).containsExactly("", "1", "1.2");
    assertThat(input).hasToString(kept);
    assertThat(space("none").parse("draws = [1]")).hasToString("draws = [1]");
    assertThat(space("none").parse("()")).hasToString("()");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '`',
      textBlock =
          """
          bounded > x = 2          > x = "2" is outside its domain, -1..1.
          bounded > y = 1          > give a value for each of: x.
          bounded > x = 1, y = 2   > expected nothing more at "y = 2".
          grid    > x = 0.15       > x = "0.15" is outside its domain, 0.0..0.3 in steps of 0.1.
          array   > x = [0, 0, 0]  > x.length = "3" is outside its domain, 1..2.
          letters > x = 'ba'       > x[1] = "a" is outside its domain, ']', 'b'.
          """)
  void refusesAReplayOutsideTheDomain(String method, String replay, String message) {
    assertThatThrownBy(() -> space(method).parse(replay))
        .isInstanceOf(ConfigurationException.class)
        .hasMessage("replay \"" + replay + "\": " + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          swapped   > min = 2 is above max = 1, so there are no values. Swap them.
          tooWide   > max = 200 is out of range. Give a whole number from -128 to 127.
          misplaced > chars does not apply to this int.
          both      > values does not apply to this int.
          noGrid    > a double needs bounds. Give from and to, with a step for a grid, or list its values.
          noLength  > an input of type int[] needs either length or maxLength
          huge      > a test has at most 100000 scalar inputs.
          range     > the range z-a in chars has no characters.
          namesake  > two components are named a. Rename one.
          twice     > values lists "1" twice.
          typo      > "GREY" is not a value of Colour. Use RED, GREEN, BLUE.
          component > component name: an input of type String needs either length or maxLength, or values,
          recursive > component next: Chain contains itself.
          noField   > fields names z, which is no field here. Use one of: shown, x, y.
          """)
  void namesTheParameterAndTheFix(String method, String message) {
    assertThatThrownBy(() -> space(method))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageStartingWith("parameter x: " + message);
  }
}
