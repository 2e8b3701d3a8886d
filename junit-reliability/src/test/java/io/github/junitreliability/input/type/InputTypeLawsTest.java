package io.github.junitreliability.input.type;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.junitreliability.Domain;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.explore.Explored;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.pattern.MatchingStrings;
import io.github.junitreliability.input.scalar.RealDomain;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The weights of inputs whose values are computed from their variables, and what is refused. */
class InputTypeLawsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a*b*",
        "(ab|c)+",
        "[^a]?b{1,2}.",
        "(?:a|ab)(c|bcd)?",
        "^[a-c&&[^b]]{2,}?$",
        "(a|b)*a(a|b)",
        "|a|(|b)c",
        "[]a]\\w"
      })
  void aPatternHasJustJavasMatches(String regex) {
    InputType type =
        new MatchingStrings(regex, letter -> letter >= 'a' && letter <= 'd')
            .type("s", WeightFunction.uniform(0, 3), ScalarType::of);
    List<String> all = new ArrayList<>(List.of(""));
    for (int i = 0; all.get(i).length() < 3; i++) {
      for (char letter = 'a'; letter <= 'd'; letter++) {
        all.add(all.get(i) + letter);
      }
    }
    Map<Integer, List<String>> byLength =
        all.stream()
            .filter(Pattern.compile(regex).asMatchPredicate())
            .collect(Collectors.groupingBy(String::length));
    Map<String, BigFraction> expected = new HashMap<>();
    byLength
        .values()
        .forEach(
            texts ->
                texts.forEach(
                    text ->
                        expected.put(
                            "'" + text + "'", new BigFraction(1, byLength.size() * texts.size()))));

    assertThat(masses(type)).isEqualTo(expected);
  }

  /** The probability of each value, which must read back from its text. */
  private static Map<String, BigFraction> masses(InputType type) {
    Map<String, BigFraction> masses = new HashMap<>();
    addMasses(type, new HashMap<>(), BigFraction.ONE, masses);
    for (String text : masses.keySet()) {
      Map<Var, Long> codes = new HashMap<>();
      type.parse(Cursor.over(text, ""), codes);
      assertThat(type.text(new Valuation(codes)::get)).isEqualTo(text);
    }
    return masses;
  }

  private static void addMasses(
      InputType type, Map<Var, Long> fixed, BigFraction mass, Map<String, BigFraction> masses) {
    Valuation point = new Valuation(fixed);
    Var open =
        InputType.scalarsAt(List.of(type), point::get).stream()
            .map(ScalarType::variable)
            .filter(it -> !fixed.containsKey(it))
            .findFirst()
            .orElse(null);
    if (open == null) {
      masses.merge(type.text(point::get), mass, BigFraction::add);
      return;
    }
    for (long code = open.lo(); code <= open.hi(); code++) {
      BigInteger weight = open.distribution().weight(code);
      if (weight.signum() > 0) {
        fixed.put(open, code);
        addMasses(
            type, fixed, mass.multiply(weight).divide(open.distribution().denominator()), masses);
      }
    }
    fixed.remove(open);
  }

  @Test
  void floydsMethodGivesEachSetAsOftenWithTermsAsWithNumbers() {
    BigInteger count = BigInteger.valueOf(6);
    Subsets floyd =
        new Subsets.Floyd(
            IntStream.range(0, 4)
                .mapToObj(
                    i -> new UniformIndex("d" + i, "s", count.subtract(BigInteger.valueOf(i))))
                .toList());
    List<Var> draws =
        InputType.scalarsOf(floyd.sources()).stream().map(ScalarType::variable).toList();
    List<Term> symbolic = floyd.members(Var::term);
    Map<List<BigInteger>, Integer> times = new HashMap<>();

    for (Valuation point : Region.all().enumerate(draws, 1000).orElseThrow()) {
      List<BigInteger> set =
          floyd.members(draw -> Term.of(point.get(draw))).stream().map(Term::constant).toList();
      Map<Var, Long> encoded = new HashMap<>();
      floyd.encode(set, encoded);
      assertThat(symbolic.stream().map(point::evaluate)).isEqualTo(set);
      assertThat(symbolic.stream().map(new Valuation(encoded)::evaluate)).isEqualTo(set);
      times.merge(set, 1, Integer::sum);
    }

    assertThat(times).hasSize(15).allSatisfy((set, often) -> assertThat(often).isEqualTo(24));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1",
    "-1, 0",
    "-3.5, 1e10",
    "0.1, 0.3",
    "1e-44, 1e-37",
    "-1e30, -2",
    "1, 1.00000001"
  })
  void theWeightsOfARealNumberSumToOneAndFollowLengths(BigDecimal from, BigDecimal to) {
    for (Class<?> type : List.of(float.class, double.class)) {
      RealDomain line = RealDomain.of(type, from, to);
      WeightFunction weights = line.distribution();
      long middle = line.nearest(from.add(to).divide(BigDecimal.valueOf(2)));

      assertThat(weights.weight(weights.lo(), weights.hi())).isEqualTo(weights.denominator());
      assertThat(weights.weight(weights.lo(), middle).shiftLeft(1))
          .isGreaterThanOrEqualTo(weights.denominator());
      assertThat(weights.weight(weights.lo(), middle - 1).shiftLeft(1))
          .isLessThanOrEqualTo(weights.denominator());
    }
  }

  static class Mistakes {
    void noDomain(@Domain Thread x) {}

    void noRange(@Domain LocalDate x) {}

    void badDate(@Domain(range = "2025-02-30..2025-03-01") LocalDate x) {}

    void badStep(@Domain(range = "2025-01-01..2025-03-01 step P1M") LocalDate x) {}

    void noStep(@Domain(from = 0, to = 1) BigDecimal x) {}

    void endless(@Domain(pattern = "a+") String x) {}

    void lookAhead(@Domain(pattern = "(?=a)a") String x) {}

    void blowUp(@Domain(pattern = "[ab]*a[ab]{30}", maxLength = 99) String x) {}

    void repeats(@Domain(pattern = "((a{999}){999}){999}") String x) {}

    void nullInt(@Domain(nulls = 0.1) int x) {}

    void percent(@Domain(nulls = 5) Integer x) {}

    void noFactory(@Domain(factory = "make") Thread x) {}

    void fewElements(@Domain(length = 3) Set<Boolean> x) {}

    @UsageProfile(scenarios = {"x > 30 : 1/2", "else : 1/2"})
    void noUnit(@Domain(range = "PT0S..PT1H") Duration x) {}

    @UsageProfile(distributions = "x ~ exponential(2)")
    void noUnitInLaw(@Domain(range = "PT0S..PT1H") Duration x) {}
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
      noDomain    > write @Domain(factory = "make"), and in Mistakes static Thread make(
      noRange     > a LocalDate needs range = "2020-01-01..2029-12-31", or values.
      badDate     > "2025-02-30" is not a LocalDate.
      badStep     > "P1M" is no step for a LocalDate. Write it like P7D.
      noStep      > a BigDecimal needs from, to and step
      endless     > Give maxLength too.
      lookAhead   > a pattern cannot have "(?=a"
      blowUp      > the pattern is too intricate
      repeats     > at most 10000 characters with its repetitions
      nullInt     > a primitive is never null
      percent     > nulls = 5 is no probability.
      noFactory   > there is no factory "make".
      fewElements > there are just 2 different elements
      noUnit      > Write the number as a time
      noUnitInLaw > Write the parameters as times
      """)
  void aMistakeIsNamedWithItsFix(String method, String message) {
    assertThatThrownBy(() -> InputSpace.of(Mistakes.class, Explored.method(Mistakes.class, method)))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContaining(message);
  }
}
