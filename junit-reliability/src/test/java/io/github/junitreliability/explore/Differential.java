package io.github.junitreliability.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.type.RejectedInputException;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.opentest4j.TestAbortedException;

/**
 * Holds the engine against the real JVM. A fixture is a method of a few lines over a small domain:
 * each input is run for real, and must lie on exactly one path, which has the same outcome.
 */
public final class Differential {
  private static final int MOST_INPUTS = 100_000;

  private Differential() {}

  /**
   * One test for each method of the class that has parameters and is neither private nor static.
   */
  public static Stream<DynamicTest> of(Class<?> fixtures) {
    return Stream.of(fixtures.getDeclaredMethods())
        .filter(method -> method.getParameterCount() > 0 && !method.isSynthetic())
        .filter(method -> (method.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) == 0)
        .filter(method -> method.getName().matches(System.getProperty("fixture", ".*")))
        .sorted(Comparator.comparing(Method::getName))
        .map(method -> DynamicTest.dynamicTest(method.getName(), () -> check(method)));
  }

  /**
   * Demands the JVM's outcome for every input, and that none is grey: of separate paths, and of
   * joint ones unless they give up.
   */
  public static Explored check(Method method) throws ReflectiveOperationException {
    Explored explored = Explored.of(method);
    List<Explored> joint =
        Explored.jointly(method, Long.getLong("fixture.steps", 500_000)).stream().toList();
    Map<String, String> real = new HashMap<>();
    check(method, explored, real);
    for (Explored each : joint) {
      check(method, each, real);
    }
    return explored;
  }

  /** Likewise, and joint paths must not give up. */
  public static void checkJointly(Method method) throws ReflectiveOperationException {
    check(method, Explored.jointly(method).orElseThrow());
  }

  /** Compares an exploration with a real run of each input. */
  public static void check(Method method, Explored explored) throws ReflectiveOperationException {
    check(method, explored, new HashMap<>());
  }

  /**
   * @param real the outcomes of the inputs that have been run
   */
  private static void check(Method method, Explored explored, Map<String, String> real)
      throws ReflectiveOperationException {
    assertThat(explored.outcomes(Outcome.Grey.class)).as("grey in %s", method.getName()).isEmpty();
    Map<String, String> claimed = new HashMap<>();
    List<Var> variables = explored.inputs.variables();
    for (LabelledPath path : explored.paths) {
      List<Valuation> points = path.region().enumerate(variables, MOST_INPUTS).orElseThrow();
      for (Valuation point : points) {
        assertThat(claimed.put(key(point, variables), describe(Explored.outcome(path))))
            .as("a second path for %s", point)
            .isNull();
      }
    }
    List<Valuation> all = Region.all().enumerate(variables, MOST_INPUTS).orElseThrow();
    int successes = 0;
    for (Valuation point : all) {
      Input input = explored.inputs.inputAt(point);
      String outcome = real.get(key(point, variables));
      outcome = outcome == null ? run(method, input) : outcome;
      real.put(key(point, variables), outcome);
      assertThat(claimed.get(key(point, variables)))
          .as("%s(%s)", method.getName(), input)
          .isEqualTo(outcome);
      successes += outcome.equals("success") ? 1 : 0;
    }
    assertThat(explored.mass(Outcome.Success.class))
        .isEqualTo(new BigFraction(successes, all.size()));
  }

  private static String key(Valuation point, List<Var> variables) {
    return variables.stream().map(point::get).toList().toString();
  }

  private static String describe(Outcome outcome) {
    if (outcome instanceof Outcome.Failure failure) {
      return failure.exception();
    }
    return outcome instanceof Outcome.Success
        ? "success"
        : outcome instanceof Outcome.Rejected ? "rejected" : outcome.toString();
  }

  private static String run(Method method, Input input) throws ReflectiveOperationException {
    Class<?> fixtures = method.getDeclaringClass();
    Method fresh = method;
    if (fixtures.isAnnotationPresent(FreshStatics.class)) {
      fixtures = new FreshStatics.Loader(fixtures).loadClass(fixtures.getName());
      fresh = Explored.method(fixtures, method.getName());
    }
    Constructor<?> constructor = fixtures.getDeclaredConstructor();
    constructor.setAccessible(true);
    fresh.setAccessible(true);
    PrintStream console = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    try {
      fresh.invoke(constructor.newInstance(), input.arguments(fixtures.getClassLoader()).toArray());
      return "success";
    } catch (RejectedInputException e) {
      return "rejected";
    } catch (InvocationTargetException e) {
      return e.getCause() instanceof TestAbortedException
          ? "rejected"
          : e.getCause().getClass().getName();
    } finally {
      System.setOut(console);
    }
  }
}
