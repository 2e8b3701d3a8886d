package io.github.junitreliability;

import io.github.junitreliability.junit.ReliabilityExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Marks a test whose parameters are inputs, and computes the exact probability that it succeeds.
 *
 * <pre>{@code
 * @ReliabilityTest(minReliability = 0.65)
 * @UsageProfile("weak-wind.up")
 * void reachesItsGoal(@Domain(min = 0, max = 30) int goal, @Domain(min = -15, max = 15) int wind) {
 *   new Actuator(10).moveTo(goal, wind);
 * }
 * }</pre>
 *
 * <p>Each input is a <em>success</em> (the body returns), a <em>failure</em> (it throws, deadlocks,
 * exits or is proven never to end) or <em>grey</em> (not known to be either). The three masses sum
 * to 1, and the true reliability lies between success and success + grey. Constructors and the
 * {@code @BeforeEach} and {@code @AfterEach} methods belong to each input's run. A failed
 * assumption removes the input.
 *
 * <p>Each usage profile is a node of its own with its own {@link Verdict}. This annotation may be
 * used as a meta-annotation.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
@TestTemplate
@ExtendWith(ReliabilityExtension.class)
public @interface ReliabilityTest {
  /** The least success mass that passes, read as the decimal that was typed: 0.8 is exactly 4/5. */
  double minReliability() default 1.0;

  /** The least confidence (1 − grey) that passes, read as the decimal that was typed. */
  double minConfidence() default 0.0;

  /**
   * The most input-dependent decisions on one path; a longer path is grey. Unlimited by default.
   */
  int maxDepth() default Integer.MAX_VALUE;

  /**
   * How long the analysis may take, such as {@code "500ms"}, {@code "30s"} or {@code "2m"}; what is
   * unexplored by then is grey. By default the configuration parameter {@code
   * reliability.timeBudget}, or else 30 seconds.
   */
  String timeBudget() default "";

  /** Exception types, with their subclasses, that count as success. */
  Class<? extends Throwable>[] allowed() default {};

  /** The measure that the verdict uses when the test starts threads. */
  Scheduling scheduling() default Scheduling.EVERY;

  /**
   * The longest sleep or timed wait that may end before other threads have run, such as {@code
   * "100ms"}. Raise it to find tests that will flake; with {@code "0"} none does. By default the
   * configuration parameter {@code reliability.maxDelay}, or else a millisecond.
   */
  String maxDelay() default "";

  /** Whether a data race is a failure. Races are listed in the report either way. */
  boolean failOnDataRace() default false;

  /**
   * A confidence level such as 0.99, which lets a sample of the grey mass give the verdict. That is
   * then statistical, and says so. The default, 0, leaves it to the configuration parameter {@code
   * reliability.statisticalLevel}, and without that no sample moves the verdict.
   */
  double statisticalLevel() default 0.0;

  /**
   * Inputs, as a failure message prints them, that must succeed whatever their mass. Each is run
   * for real before the analysis, and one that fails makes the test fail. It pins a bug that was
   * fixed.
   */
  String[] mustSucceed() default {};

  /** Costs of failures by exception type. Any other failure costs 1. */
  Cost[] costs() default {};

  /**
   * The highest expected cost of one use that passes, with grey priced at the highest cost.
   * Unlimited by default. {@link #minReliability()} still applies, so lower it as well.
   */
  double maxExpectedCost() default Double.POSITIVE_INFINITY;

  /**
   * How often production does what the test does. Reports then also give failures per day, and the
   * index adds them up. None by default.
   */
  double usesPerDay() default 0;

  /** What finds the paths. */
  Engine engine() default Engine.BUILT_IN;

  /**
   * One input, as a failure message prints it: runs just that input, for the debugger. A replay
   * that succeeds is reported as aborted, so that a forgotten one never looks like a pass.
   */
  String replay() default "";
}
