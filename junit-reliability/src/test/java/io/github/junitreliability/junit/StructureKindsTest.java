package io.github.junitreliability.junit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.Domain;
import io.github.junitreliability.fraction.BigFraction;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class StructureKindsTest {
  static Stream<String> compared() {
    return Stream.of(StructureSamples.class.getDeclaredMethods())
        .filter(method -> method.isAnnotationPresent(StructureSamples.Compared.class))
        .map(Method::getName)
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("compared")
  void agreesWithBruteForce(String name) throws ReflectiveOperationException {
    BigFraction success = bruteForce(name);

    assertThat(success).isStrictlyBetween(BigFraction.ZERO, BigFraction.ONE);
    assertThat(run(name).masses())
        .isEqualTo(text(success) + " " + text(BigFraction.ONE.subtract(success)) + " 0/1");
  }

  @Test
  void aCycleMayPassThroughARecordButNotOnlyThroughRecords() {
    // Null, a lone road, a road with a detour, and a road to a town that has no road or that one.
    assertThat(run("cyclesThroughRecords").masses()).isEqualTo("4/5 1/5 0/1");
  }

  @Test
  void shippedPredicatesReadTheFieldsOfTheUsersOwnList() {
    assertThat(run("listOfTheUsersOwn").masses()).isEqualTo("1/1 0/1 0/1");
  }

  @Test
  void shippedPredicatesFollowTypeVariables() {
    assertThat(run("cyclesThroughTypeVariables").masses()).isEqualTo("1/1 0/1 0/1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          replaysLists         | shared
          replaysInnerNodes    | enclosed
          twoArguments         | T of Box stands for both Integer and Boolean
          noEnclosingInstance  | Item is an inner class. Make it static, or take the Bag around it
          stateOfTheJdk        | Branch extends ArrayList, whose state has no domain
          noRoom               | no Forest has at most 0 nodes
          noSuchField          | a condition cannot read list.value. Use key, next.
          distributionOfAField | list.key is part of a structure. Weigh it with scenarios.
          """)
  void says(String name, String message) {
    assertThat(run(name).message()).contains(message);
  }

  private static Execution run(String name) {
    return Execution.of(StructureSamples.class, name);
  }

  private static String text(BigFraction fraction) {
    return fraction.getNumerator() + "/" + fraction.getDenominator();
  }

  private static BigFraction bruteForce(String name) throws ReflectiveOperationException {
    Method test = method(StructureSamples.class, name).orElseThrow();
    Method scenario = method(StructureSamples.class, name + "Scenario").orElse(null);
    AllStructures inputs = new AllStructures(test);
    long[] all = new long[2];
    long[] good = new long[2];
    do {
      try {
        if (isValid(test, inputs)) {
          int in = scenario == null || (boolean) scenario.invoke(null, inputs.arguments()) ? 0 : 1;
          all[in]++;
          good[in] += succeeds(test, inputs.arguments()) ? 1 : 0;
        }
      } catch (AllStructures.Impossible expected) {
        // These choices are no input.
      }
    } while (inputs.next());
    BigFraction first = new BigFraction(good[0], all[0]);
    return scenario == null
        ? first
        : first.multiply(9).add(new BigFraction(good[1], all[1])).divide(10);
  }

  private static boolean isValid(Method test, AllStructures inputs)
      throws AllStructures.Impossible, ReflectiveOperationException {
    Object first = inputs.arguments()[0];
    Method own = method(test.getParameterTypes()[0], "repOK").orElse(null);
    boolean valid = own == null || (boolean) own.invoke(first);
    for (String name :
        test.getParameters()[0].getAnnotation(Domain.class).invariant().split("&&")) {
      Method invariant = method(StructureSamples.class, name.strip()).orElse(null);
      valid &= invariant == null || (boolean) invariant.invoke(null, inputs.arguments()[0]);
    }
    return valid;
  }

  private static boolean succeeds(Method test, Object[] arguments) throws IllegalAccessException {
    try {
      test.invoke(new StructureSamples(), arguments);
      return true;
    } catch (InvocationTargetException failure) {
      return false;
    }
  }

  private static Optional<Method> method(Class<?> owner, String name) {
    return Stream.of(owner.getDeclaredMethods()).filter(it -> it.getName().equals(name)).findAny();
  }
}
