package io.github.junitreliability.input.profile;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.Domain;
import io.github.junitreliability.count.Bounds;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Fixtures;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.domain.GenericTypes;
import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Valuation;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Several random profiles of one test weigh the same paths, and agree with plain Java. */
@SuppressWarnings("unused") // The fixture is read by reflection.
class RandomProfilesTest {
  private static final int SEEDS = Integer.getInteger("count.seeds", 40) / 2;
  private static final List<String> NAMES = List.of("x", "y", "z");
  private static final List<int[]> POINTS =
      IntStream.range(0, 8 * 6 * 3)
          .mapToObj(i -> new int[] {i % 8, i / 8 % 6 - 2, i / 48 * 2})
          .toList();

  private final Map<String, Cond> compiled = new HashMap<>();

  void three(
      @Domain(min = 0, max = 7) int x,
      @Domain(min = -2, max = 3) int y,
      @Domain(values = {"0", "2", "4"}) int z) {}

  private record Clause(String text, Predicate<int[]> holds) {}

  /** A profile as it is written, and the mass that it gives each of the points. */
  private record Drawn(ProfileSource source, List<BigFraction> masses) {}

  @Test
  void agreeWithBruteForce() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(31L * seed * seed + seed);
      List<Drawn> profiles = IntStream.range(0, 4).mapToObj(i -> profile("p" + i, random)).toList();
      InputSpace space =
          new InputSpace(
              getClass(),
              GenericTypes.methods(getClass(), "three").get(0),
              profiles.stream().map(Drawn::source).toList());
      List<Measure> measures =
          space.profiles().stream().map(profile -> profile.measure(ValidInputs.ALL)).toList();
      List<Clause> branches = Stream.generate(() -> clause(random)).limit(4).toList();
      for (int round = 0; round < 12; round++) {
        List<Clause> path = branches.stream().filter(any -> random.nextBoolean()).toList();
        for (int i = 0; i < profiles.size(); i++) {
          check("seed " + seed + ", profile " + i, space, measures.get(i), profiles.get(i), path);
        }
      }
    }
  }

  private void check(
      String label, InputSpace space, Measure measure, Drawn profile, List<Clause> path) {
    Predicate<int[]> inside = point -> path.stream().allMatch(each -> each.holds().test(point));
    BigFraction expected =
        IntStream.range(0, POINTS.size())
            .filter(i -> inside.test(POINTS.get(i)))
            .mapToObj(profile.masses()::get)
            .reduce(BigFraction.ZERO, BigFraction::add);
    Region region = Region.all();
    for (Clause clause : path) {
      region =
          region == null
              ? null
              : region
                  .split(compiled.computeIfAbsent(clause.text(), RandomProfilesTest::compile))
                  .yes();
    }
    assertThat(region == null ? Bounds.ZERO : measure.mass(region))
        .as(label)
        .isEqualTo(Bounds.exactly(expected));
    if (region != null && Decimals.sign(expected) > 0) {
      assertThat(measure.mass(region.conditions()).lower()).as(label).isEqualTo(expected);
      Valuation example = measure.example(region.conditions()).orElseThrow();
      int[] point = space.variables().stream().mapToInt(v -> (int) example.get(v)).toArray();
      int position = point[0] + 8 * (point[1] + 2) + 24 * point[2];
      assertThat(inside.test(point)).as(label).isTrue();
      assertThat(Decimals.sign(profile.masses().get(position))).as(label).isOne();
    }
  }

  private static Cond compile(String text) {
    ProfileSource source = Fixtures.scenarios(text + " : 1");
    InputSpace space = Fixtures.space(RandomProfilesTest.class, "three", source);
    return space.profiles().get(0).scenarios().get(0).condition();
  }

  private static Clause clause(Random random) {
    int i = random.nextInt(3);
    int j = random.nextInt(3);
    int k = 1 + random.nextInt(3);
    String a = NAMES.get(i);
    String b = NAMES.get(j);
    return switch (random.nextInt(8)) {
      case 0 -> new Clause(a + " < " + b, p -> p[i] < p[j]);
      case 1 -> new Clause(a + " * " + b + " % 3 != " + k, p -> p[i] * p[j] % 3 != k);
      case 2 -> new Clause("(" + a + " - 3) / -2 >= " + b, p -> (p[i] - 3) / -2 >= p[j]);
      case 3 -> new Clause(a + " == 2 || " + b + " > " + k, p -> p[i] == 2 || p[j] > k);
      case 4 -> new Clause(a + " != " + k, p -> p[i] != k);
      case 5 -> new Clause(a + " >= " + k, p -> p[i] >= k);
      default -> new Clause(a + " <= " + k, p -> p[i] <= k);
    };
  }

  private static Drawn profile(String name, Random random) {
    long[] weights = new long[POINTS.size()];
    Arrays.fill(weights, 1);
    TextFile file = null;
    boolean binned = random.nextBoolean();
    if (random.nextInt(3) == 0) {
      List<int[]> seen = random.ints(12, 0, POINTS.size()).mapToObj(POINTS::get).toList();
      StringBuilder text = new StringBuilder("x,y\n");
      seen.forEach(row -> text.append(row[0]).append(',').append(row[1]).append('\n'));
      file = new TextFile("seen.csv", text.toString().getBytes(StandardCharsets.UTF_8));
      // Bins of 3 are 0..2, 3..5 and 6..7, so a row gives their values 2, 2 and 3 sixths.
      int width = binned ? 3 : 1;
      weigh(
          weights,
          p ->
              seen.stream().filter(row -> row[0] / width == p[0] / width && row[1] == p[1]).count()
                  * (binned && p[0] >= 6 ? 3 : 2));
    }
    List<String> distributions = new ArrayList<>();
    if (random.nextInt(3) == 0) {
      distributions.add(file == null ? "x ~ table(1..4: 8, 6: 5)" : "z ~ geometric(1/2) in 1..9");
      weigh(
          weights,
          file == null
              ? p -> p[0] >= 1 && p[0] <= 4 ? 2 : p[0] == 6 ? 5 : 0
              : p -> p[2] == 0 ? 0 : 16 >> p[2]);
    }
    Clause first = clause(random);
    Clause second = clause(random);
    List<Clause> parts =
        List.of(
            first,
            new Clause(
                "!(" + first.text() + ") && (" + second.text() + ")",
                first.holds().negate().and(second.holds())),
            new Clause("else", first.holds().or(second.holds()).negate()));
    List<String> scenarios = new ArrayList<>();
    List<BigFraction> masses = divide(weights, parts, scenarios);
    List<String> bins = file != null && binned ? List.of("x : 3") : List.of();
    return new Drawn(ProfileSource.of(name, file, scenarios, distributions, bins), masses);
  }

  private static void weigh(long[] weights, ToLongFunction<int[]> factor) {
    Arrays.setAll(weights, i -> weights[i] * factor.applyAsLong(POINTS.get(i)));
  }

  /** Writes a scenario for each part, the occupied ones equally likely, and weighs the points. */
  private static List<BigFraction> divide(
      long[] weights, List<Clause> parts, List<String> scenarios) {
    int[] partOf = new int[weights.length];
    long[] totals = new long[parts.size()];
    for (int i = 0; i < weights.length; i++) {
      while (!parts.get(partOf[i]).holds().test(POINTS.get(i))) {
        partOf[i]++;
      }
      totals[partOf[i]] += weights[i];
    }
    long occupied = Arrays.stream(totals).filter(total -> total > 0).count();
    for (int part = 0; part < totals.length; part++) {
      scenarios.add(parts.get(part).text() + " : " + Long.signum(totals[part]) + "/" + occupied);
    }
    return IntStream.range(0, weights.length)
        .mapToObj(i -> new BigFraction(weights[i], Math.max(1, totals[partOf[i]]) * occupied))
        .toList();
  }
}
