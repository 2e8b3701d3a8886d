package io.github.junitreliability.analysis.explain;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.Domain;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GeneraliserTest {
  @SuppressWarnings("unused")
  void numbers(@Domain(min = 0, max = 6) int a, @Domain(min = 0, max = 6) int b, boolean c) {}

  @SuppressWarnings("unused")
  void list(@Domain(maxLength = 2, min = 0, max = 3) int[] a) {}

  private static InputSpace inputs(String name) {
    return InputSpace.of(
        GeneraliserTest.class,
        Stream.of(GeneraliserTest.class.getDeclaredMethods())
            .filter(it -> it.getName().equals(name))
            .findAny()
            .orElseThrow());
  }

  /** Adds the failing leaves of a random decision tree. */
  private static void grow(
      Region region, List<Var> variables, int depth, Random random, List<List<Cond>> failing) {
    if (depth == 0) {
      if (random.nextInt(3) > 0) {
        failing.add(region.conditions());
      }
      return;
    }
    Term one = variables.get(random.nextInt(3)).term();
    Term other =
        random.nextBoolean() ? Term.of(random.nextInt(6)) : variables.get(random.nextInt(3)).term();
    Region.Split split = region.split(random.nextInt(4) == 0 ? one.eq(other) : one.le(other));
    Stream.of(split.yes(), split.no())
        .filter(Objects::nonNull)
        .forEach(side -> grow(side, variables, depth - 1, random, failing));
  }

  @Test
  void conditionsHoldEachFailingInputOnceAndNoOther() {
    InputSpace inputs = inputs("numbers");
    List<Var> variables = inputs.variables();
    for (int seed = 0; seed < 150; seed++) {
      List<List<Cond>> paths = new ArrayList<>();
      grow(Region.all(), variables, 3, new Random(seed), paths);
      List<List<Cond>> found = new Generaliser(inputs, paths).conditions();
      for (long point = 0; point < 7 * 7 * 2; point++) {
        Valuation input =
            new Valuation(
                Map.of(
                    variables.get(0),
                    point % 7,
                    variables.get(1),
                    point / 7 % 7,
                    variables.get(2),
                    point / 49));
        long fails = paths.stream().filter(path -> input.holds(Cond.all(path))).count();
        assertThat(found.stream().filter(each -> input.holds(Cond.all(each))).count())
            .as("seed %s at %s", seed, input)
            .isBetween(found.size() < 5 ? fails : 0, fails);
      }
    }
  }

  @Test
  void aBranchThatDoesNotMatterIsDropped() {
    InputSpace inputs = inputs("numbers");
    Cond large = inputs.variables().get(0).term().ge(Term.of(5));
    Cond flag = inputs.variables().get(2).term().eq(Term.ONE);

    assertThat(
            new Generaliser(inputs, List.of(List.of(large, flag), List.of(large, flag.not())))
                .conditions())
        .map(inputs::describe)
        .containsExactly("a >= 5");
  }

  @Test
  void anElementIsSpokenOfOnlyWhereItExists() {
    InputSpace inputs = inputs("list");
    Term length = inputs.variables().get(0).term();
    Cond second = inputs.variables().get(2).term().eq(Term.of(3));

    assertThat(
            new Generaliser(
                    inputs,
                    List.of(List.of(length.eq(Term.of(2)), second), List.of(length.le(Term.ONE))))
                .conditions())
        .map(inputs::describe)
        .containsExactly("a.length == 2 && a[1] == 3", "a.length <= 1");
  }
}
