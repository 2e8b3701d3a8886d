package io.github.junitreliability;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a parameter yield the stimuli of one use of a Markov usage chain. The parameter is an
 * {@code Iterable} of an enum or of {@code String}.
 *
 * <pre>{@code
 * @UsageModel(transitions = {"shop -ADD-> shop : 1/2", "shop -PAY-> done : 1/2"})
 * Iterable<Action> use
 * }</pre>
 *
 * <p>A use runs from the first state named to a state with no way out. Every state must be able to
 * reach such an end. Each iteration over the parameter is a new, independent use.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.PARAMETER, ElementType.ANNOTATION_TYPE})
public @interface UsageModel {

  /**
   * The arcs, each as {@code from -STIMULUS-> to : probability}. The probabilities out of a state
   * sum to 1, and arcs with none share what is left equally.
   */
  String[] transitions() default {};

  /**
   * A {@code .json}, {@code .yaml} or {@code .csv} file of arcs, or a {@code .log}, {@code .txt},
   * {@code .csv} or {@code .jsonl} file of observed uses from which the chain is estimated. It is
   * looked for like the file of a {@link UsageProfile}.
   */
  String file() default "";

  /**
   * A file of test results to analyse instead of running anything, which needs {@link
   * ReliabilityTest#statisticalLevel}. It has one use on each line, with a failed step written as
   * {@code PAY!} or {@code PAY!severity}.
   */
  String recorded() default "";

  /**
   * Says which column of a table, or which path in JSON, holds the {@code session}, the {@code
   * stimulus} or the {@code time}, each as {@code stimulus = event_name}. With {@code time = none},
   * the rows are taken in their order.
   */
  String[] columns() default {};

  /**
   * The column that weighs the arcs of a table, or {@code none}. By default it is found by its
   * name.
   */
  String weights() default "";

  /**
   * Whether rows of a log that are blank, unreadable or have an unknown stimulus are left out. The
   * result says how many were. Otherwise each is an error.
   */
  boolean skipInvalidRows() default false;
}
