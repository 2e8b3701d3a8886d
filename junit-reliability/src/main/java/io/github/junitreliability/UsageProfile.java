package io.github.junitreliability;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * How likely the inputs of a {@link ReliabilityTest} are. Without one, they are uniform and
 * independent.
 *
 * <pre>{@code
 * @UsageProfile(scenarios = {"x < 10 : 0.7", "10 <= x < 20 : 20%", "else : 1/10"})
 * @UsageProfile(name = "calm", distributions = "wind ~ normal(0, 5)")
 * @UsageProfile("weak-wind.up")
 * }</pre>
 *
 * <p>Each profile of a test gets its own verdict, and one exploration serves them all.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@Repeatable(UsageProfiles.class)
public @interface UsageProfile {

  /**
   * A {@code .up}, {@code .json}, {@code .yaml}, {@code .csv} or {@code .jsonl} file, perhaps
   * packed with gzip. It is looked for beside the test class, at the root of the class path, then
   * in {@code profiles/} of the working directory or a folder above it. A file may give the domains
   * too.
   */
  String value() default "";

  /** The profile's label. By default the file's name without its ending. */
  String name() default "";

  /**
   * Conditions with their probabilities, each as {@code condition : probability}. They must be
   * disjoint, cover the domain, be non-empty unless their probability is 0, and sum to 1.
   *
   * <p>A condition is a Java-like expression over the parameters, computed without overflow, or
   * {@code else}. It may call a boolean method of the test class, of the parameter's type or of
   * {@link Structures}. A comparison that reads a missing element is false. A probability is a
   * decimal, a percentage or a fraction.
   */
  String[] scenarios() default {};

  /**
   * Independent distributions of single inputs, each as {@code input ~ distribution}, truncated to
   * the domain. Within a scenario, inputs follow these distributions.
   *
   * <p>The distributions are {@code uniform(low, high)}, {@code normal(mean, deviation)}, {@code
   * lognormal(mu, sigma)}, {@code exponential(mean)}, {@code poisson(mean)}, {@code binomial(n,
   * p)}, {@code geometric(p)}, {@code zipf(exponent)}, {@code bernoulli(p)}, {@code percentiles(50:
   * 120, 99: 900, 100: 5000)} and a table of weights, {@code table(0: 5, 1..9: 2)}. A continuous
   * distribution gives k the mass of [k − ½, k + ½).
   */
  String[] distributions() default {};

  /**
   * Bins the observations of a {@code .csv} file, each as {@code input : width}. An observation
   * then stands for every value of its bin, equally likely. Bins start at multiples of the width.
   */
  String[] bins() default {};

  /**
   * Says which column of a table, or which path in JSON, holds an input, each as {@code amount =
   * body.total_cents}. An input that is in no column may say {@code none}.
   */
  String[] columns() default {};

  /**
   * The column that says how often each row occurs, or {@code none}. By default it is one named
   * {@code count}, {@code frequency}, {@code weight}, {@code probability}, {@code share} or {@code
   * percent}.
   */
  String weights() default "";

  /**
   * Whether observations that are blank, unreadable or outside the domain are left out. The result
   * says how many were. Otherwise each is an error.
   */
  boolean skipInvalidRows() default false;
}
