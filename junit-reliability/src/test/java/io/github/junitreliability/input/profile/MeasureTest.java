package io.github.junitreliability.input.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.junitreliability.Domain;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.count.Bounds;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Fixtures;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@SuppressWarnings("unused") // The fixtures are read by reflection.
class MeasureTest {
  enum Verb {
    GET,
    PUT
  }

  void three(
      @Domain(min = 0, max = 7) int x,
      @Domain(min = -2, max = 3) int y,
      @Domain(min = 0, max = 4) int z) {}

  void others(
      Verb verb,
      boolean flag,
      @Domain(from = 0, to = 1, step = 0.5) double share,
      @Domain(maxLength = 2, min = 0, max = 1) int[] bits) {}

  @UsageProfile(scenarios = "true : 1")
  @UsageProfile("/io/github/junitreliability/input/weather.up")
  @UsageProfile(value = "/io/github/junitreliability/input/weather.json", name = "calm")
  void several(int wind) {}

  @UsageProfile(scenarios = {"x < 2 : 0.9", "else : 0.1"})
  @UsageProfile(scenarios = {"x < 2 && y < 1 : 0.9", "else : 0.1"})
  void overlapping(@Domain(min = 0, max = 7) int x, @Domain(min = 0, max = 3) int y) {}

  static boolean even(int x) {
    return x % 2 == 0;
  }

  private static InputSpace space(ProfileSource profile) {
    return Fixtures.space(MeasureTest.class, "three", profile);
  }

  /** A profile, and each input's relative weight within its scenario, worked out by hand. */
  record Case(ProfileSource profile, ToIntFunction<long[]> weight) {}

  static Stream<Case> profiles() {
    List<String> scenarios = List.of("x < y : 0.3", "x >= y && x > 4 : 1/2", "else : 20%");
    List<String> distributions = List.of("z ~ binomial(3, 0.5)");
    ToIntFunction<long[]> binomial = v -> new int[] {1, 3, 3, 1, 0}[(int) v[2]];
    String rows = "x,y\n0,1\n5,-2\n0,1\n7,3\n2,1\n";
    TextFile observed = new TextFile("seen.csv", rows.getBytes(StandardCharsets.UTF_8));
    Map<List<Long>, Integer> seen =
        Map.of(List.of(0L, 1L), 2, List.of(5L, -2L), 1, List.of(7L, 3L), 1, List.of(2L, 1L), 1);
    // Bins of 3 are 0..2, 3..5 and 6..7, so a count weighs 2, 2 and 3 sixths on each value.
    Map<List<Long>, Integer> binned =
        Map.of(List.of(0L, 1L), 6, List.of(1L, -2L), 2, List.of(2L, 3L), 3);
    return Stream.of(
        new Case(Fixtures.scenarios(), v -> 1),
        new Case(ProfileSource.of("", null, scenarios, List.of(), List.of()), v -> 1),
        new Case(ProfileSource.of("", null, List.of(), distributions, List.of()), binomial),
        new Case(ProfileSource.of("", null, scenarios, distributions, List.of()), binomial),
        new Case(Fixtures.file(observed), v -> seen.getOrDefault(List.of(v[0], v[1]), 0)),
        new Case(
            ProfileSource.of("", observed, scenarios, distributions, List.of("x : 3")),
            v -> binned.getOrDefault(List.of(v[0] / 3, v[1]), 0) * binomial.applyAsInt(v)));
  }

  private static Map<Valuation, BigFraction> bruteForce(
      InputSpace space, ToIntFunction<long[]> weight) {
    List<Scenario> scenarios = space.profiles().get(0).scenarios();
    Map<Valuation, BigFraction> masses = new HashMap<>();
    for (Scenario scenario :
        scenarios.isEmpty() ? List.of(new Scenario("", Cond.TRUE, BigFraction.ONE)) : scenarios) {
      Map<Valuation, Integer> weights = new HashMap<>();
      Fixtures.valuations(space).stream()
          .filter(point -> point.holds(scenario.condition()))
          .forEach(
              point ->
                  weights.put(
                      point,
                      weight.applyAsInt(
                          space.variables().stream().mapToLong(point::get).toArray())));
      int total = weights.values().stream().mapToInt(w -> w).sum();
      weights.forEach(
          (point, w) ->
              masses.put(point, scenario.probability().multiply(new BigFraction(w, total))));
    }
    return masses;
  }

  private static List<Cond> randomPath(InputSpace space, Random random) {
    List<Cond> conditions = new ArrayList<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      Term a = space.variables().get(random.nextInt(3)).term();
      Term b = space.variables().get(random.nextInt(3)).term();
      Term left =
          List.of(
                  a,
                  a.minus(b),
                  a.times(b),
                  Mod.of(a.plus(b), BigInteger.valueOf(3)),
                  Call.of(Op.XOR, a, b))
              .get(random.nextInt(5));
      Term right = Term.of(random.nextInt(4));
      conditions.add(
          List.of(left.lt(right), left.ge(right), left.ne(right), left.eq(right).or(b.lt(a)))
              .get(random.nextInt(4)));
    }
    return conditions;
  }

  @ParameterizedTest
  @MethodSource("profiles")
  void agreesWithBruteForce(Case example) {
    InputSpace space = space(example.profile());
    Measure measure = Fixtures.measure(space);
    Map<Valuation, BigFraction> masses = bruteForce(space, example.weight());
    Random random = new Random(1);
    for (int round = 0; round < 60; round++) {
      List<Cond> path = randomPath(space, random);
      Cond all = Cond.all(path);
      BigFraction expected =
          masses.entrySet().stream()
              .filter(e -> e.getKey().holds(all))
              .map(Map.Entry::getValue)
              .reduce(BigFraction.ZERO, BigFraction::add);

      assertThat(measure.mass(path)).as("%s", path).isEqualTo(Bounds.exactly(expected));
      Optional<Valuation> found = measure.example(path).map(point -> complete(space, point));
      assertThat(found.isPresent()).isEqualTo(Decimals.sign(expected) > 0);
      if (found.isPresent()) {
        Region region = Region.all().and(all);
        assertThat(found.get().holds(all)).isTrue();
        assertThat(masses.get(found.get())).as("%s", path).isNotEqualTo(BigFraction.ZERO);
        assertThat(measure.mass(region).lower()).isEqualTo(expected);
        assertThat(measure.logMass(region))
            .isCloseTo(Math.log(expected.doubleValue()), within(1.0));
        assertThat(measure.share(region)).isEqualTo(measure.share(path));
      }
    }
  }

  private static Valuation complete(InputSpace space, Valuation point) {
    return new Valuation(space.variables().stream().collect(Collectors.toMap(v -> v, point::get)));
  }

  @ParameterizedTest
  @MethodSource("profiles")
  void samplesByTheProfile(Case example) {
    InputSpace space = space(example.profile());
    Cond given = Fixtures.term(space, "x").plus(Fixtures.term(space, "z")).gt(Term.of(2));
    Measure measure = Fixtures.measure(space);
    Function<RandomGenerator, Valuation> sampler =
        measure.sampler(List.of(given), space.variables());
    Random random = new Random(2);
    int draws = 3000;
    Map<Valuation, Integer> seen = new HashMap<>();
    for (int i = 0; i < draws; i++) {
      seen.merge(complete(space, sampler.apply(random)), 1, Integer::sum);
    }

    BigFraction whole = measure.mass(List.of(given)).lower();
    Map<Valuation, BigFraction> possible = bruteForce(space, example.weight());
    possible.entrySet().removeIf(e -> !e.getKey().holds(given) || Decimals.sign(e.getValue()) == 0);
    double chiSquare = 0;
    for (Map.Entry<Valuation, BigFraction> point : possible.entrySet()) {
      double expected = draws * point.getValue().divide(whole).doubleValue();
      chiSquare += Math.pow(seen.getOrDefault(point.getKey(), 0) - expected, 2) / expected;
    }

    assertThat(seen.keySet()).isSubsetOf(possible.keySet());
    assertThat(chiSquare).isLessThan(possible.size() + 5 * Math.sqrt(2.0 * possible.size()));
  }

  @Test
  void givesLawsToEveryKindOfInput() {
    InputSpace space =
        Fixtures.space(
            MeasureTest.class,
            "others",
            Fixtures.distributions(
                "verb ~ table(GET: 9, PUT: 1)",
                "flag ~ bernoulli(0.25)",
                "share ~ {0..0.5: 1, 1: 1}",
                "bits ~ bernoulli(1/3)",
                "bits.length ~ uniform(1, 2)"));
    Measure measure = Fixtures.measure(space);

    assertThat(space.variables())
        .map(variable -> Fixtures.mass(measure, variable.term().eq(Term.ONE)))
        .containsExactly("1/10", "1/4", "1/4", "1/2", "1/3", "1/3");
  }

  @Test
  void dividesByTheMassOfEachPredicatesResult() {
    InputSpace space = space(Fixtures.scenarios("even(x) : 0.9", "else : 0.1"));
    Term x = Fixtures.term(space, "x");
    Cond even = Mod.of(x, BigInteger.TWO).eq(Term.ZERO);
    Cond result = space.predicates().get(0).result().term().eq(Term.ONE);
    Measure measure =
        space
            .profiles()
            .get(0)
            .measure(
                new ValidInputs(
                    List.of(
                        new ValidInputs.Part(Region.all().and(even.and(result)), BigFraction.ONE),
                        new ValidInputs.Part(
                            Region.all().and(even.not().and(result.not())), BigFraction.ONE))));

    assertThat(Fixtures.mass(measure, x.eq(Term.of(4)), result)).isEqualTo("9/40");
    assertThat(Fixtures.mass(measure, x.eq(Term.of(5)), result.not())).isEqualTo("1/40");
  }

  @Test
  void keepsApartProfilesThatNameOtherInputs() {
    InputSpace space = Fixtures.space(MeasureTest.class, "overlapping");
    Cond small = Fixtures.term(space, "x").lt(Term.of(4));
    Cond late = Fixtures.term(space, "y").gt(Term.ONE);
    Measure ofX = space.profiles().get(0).measure(ValidInputs.ALL);
    Measure ofBoth = space.profiles().get(1).measure(ValidInputs.ALL);

    assertThat(ofX.mass(Region.all().and(small.and(late))).lower())
        .isEqualTo(new BigFraction(7, 15));
    assertThat(ofBoth.mass(Region.all().and(small)).lower()).isEqualTo(new BigFraction(71, 75));
  }

  @Test
  void namesEachProfile() {
    assertThat(Fixtures.space(MeasureTest.class, "several").profiles())
        .map(Profile::name)
        .containsExactly("profile-1", "weather", "calm");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x <= 3 : 0.5; x >= 3 : 0.5  | scenario "x >= 3 : 0.5": the input x = 3, y = 0, z = 0 is in both "x <= 3" and "x >= 3".
          x < 3 : 0.5; x > 3 : 0.5    | @UsageProfile: the input x = 3, y = 0, z = 0 is in no scenario.
          x > 7 : 0.5; else : 0.5     | scenario "x > 7 : 0.5": no input is in the scenario "x > 7".
          x < 3 : 33%; else : 0.66    | @UsageProfile: the probabilities of the scenarios sum to 0.99.
          else : 0.5; else : 0.5      | scenario "else : 0.5": there is an else already.
          x < 3 : 70                  | scenario "x < 3 : 70": the probability 70 is not from 0 to 1.
          """)
  void checksThatScenariosDivideTheDomain(String scenarios, String message) {
    assertThatThrownBy(() -> Fixtures.measure(space(Fixtures.scenarios(scenarios.split("; ", -1)))))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void allowsAnEmptyScenarioThatHasNoProbability() {
    assertThat(Fixtures.mass(Fixtures.measure(space(Fixtures.scenarios("x > 7 : 0", "else : 1")))))
        .isEqualTo("1/1");
  }
}
