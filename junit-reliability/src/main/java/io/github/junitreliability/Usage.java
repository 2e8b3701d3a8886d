package io.github.junitreliability;

import io.github.junitreliability.concrete.UsageHook;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Inputs that a {@link ReliabilityTest} draws while it runs, so that a usage profile can be written
 * as a program.
 *
 * <pre>{@code
 * @ReliabilityTest(minReliability = 0.99)
 * void servesADay() {
 *   Grid grid = new Grid();
 *   for (int hour = 0; hour < 24; hour++) {
 *     if (Usage.chance(0.1)) {
 *       grid.loseWind();
 *     }
 *     grid.supply(Usage.draw("normal(1000, 32)"));
 *   }
 * }
 * }</pre>
 *
 * <p>Each call draws a new input, independent of all others. These are not random numbers: the
 * analysis covers every value that a draw can take, each with its probability. A draw is identified
 * by its thread and its place in that thread's order, and a failure message lists the draws of its
 * example, so that {@link ReliabilityTest#replay} can repeat them.
 *
 * <p>The methods work in the test body, in its {@code @BeforeEach} and {@code @AfterEach} methods,
 * and in everything that those call. Anywhere else they throw {@link IllegalStateException}.
 */
public final class Usage {
  private Usage() {}

  /**
   * Draws an {@code int} from a range in which all values are equally likely.
   *
   * @param min the lowest value
   * @param max the highest value, inclusive
   * @return the drawn value
   * @throws IllegalArgumentException if {@code min} is above {@code max}
   */
  public static int between(int min, int max) {
    return (int) between((long) min, (long) max);
  }

  /**
   * Draws a {@code long} from a range in which all values are equally likely.
   *
   * @param min the lowest value
   * @param max the highest value, inclusive
   * @return the drawn value
   * @throws IllegalArgumentException if {@code min} is above {@code max}
   */
  public static long between(long min, long max) {
    if (min > max) {
      throw new IllegalArgumentException(
          "Usage.between(" + min + ", " + max + ") has no values: put the lower bound first");
    }
    return UsageHook.current().between(min, max);
  }

  /**
   * Draws a boolean.
   *
   * @param probability the probability of {@code true}, read as the decimal that was typed: 0.1 is
   *     exactly 1/10
   * @return the drawn value
   * @throws IllegalArgumentException if the probability is not in 0..1
   */
  public static boolean chance(double probability) {
    if (!(probability >= 0 && probability <= 1)) {
      throw new IllegalArgumentException(
          "Usage.chance(" + probability + ") needs a probability from 0 to 1");
    }
    return UsageHook.current().chance(probability);
  }

  /**
   * Draws one of the options, all equally likely. An option that is given twice is twice as likely.
   *
   * @param <T> the type of the options
   * @param options what to choose from
   * @return the drawn option
   * @throws IllegalArgumentException if there are no options
   */
  @SafeVarargs
  public static <T extends @Nullable Object> T choice(T... options) {
    return options[index(options.length)];
  }

  /**
   * Draws one element of a list, all positions equally likely.
   *
   * @param <T> the type of the options
   * @param options what to choose from
   * @return the drawn option
   * @throws IllegalArgumentException if the list is empty
   */
  public static <T extends @Nullable Object> T choice(List<T> options) {
    return options.get(index(options.size()));
  }

  /**
   * Draws an {@code int} from a distribution.
   *
   * @param distribution a distribution as it is written in a usage profile's {@code distributions},
   *     such as {@code "normal(1000, 32)"} or {@code "poisson(3)"}; {@code "normal(10, 3) in
   *     0..19"} truncates it to a range
   * @return the drawn value
   */
  public static int draw(String distribution) {
    return UsageHook.current().draw(distribution);
  }

  /**
   * States where a stub for a service is known to behave like the service. If the condition is
   * false the run ends here, and its input is grey, as uncovered: neither a success nor a failure.
   *
   * @param condition whether the stub is right for the present call
   */
  public static void coveredIf(boolean condition) {
    UsageHook hook = UsageHook.current();
    if (!condition) {
      hook.uncovered();
    }
  }

  /**
   * Records a failure after which the use goes on, such as a wrong display that does not stop the
   * customer from paying. The input counts as a failure whatever happens next. On the real JVM the
   * call returns, so that one use of a usage model can show several failures, each on its own arc.
   *
   * @param failure what went wrong; its type is the failure's severity, and selects its {@link
   *     Cost}
   */
  public static void recordFailure(Throwable failure) {
    UsageHook.current().recordFailure(Objects.requireNonNull(failure, "failure"));
  }

  private static int index(int options) {
    if (options == 0) {
      throw new IllegalArgumentException("Usage.choice needs at least one option");
    }
    return between(0, options - 1);
  }
}
