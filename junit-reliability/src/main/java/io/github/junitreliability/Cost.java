package io.github.junitreliability;

import java.lang.annotation.Documented;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The cost of one kind of failure, as an element of {@link ReliabilityTest#costs()}. Where several
 * types match an exception, the most specific one counts.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({})
public @interface Cost {
  /** The exception type, subclasses included. */
  Class<? extends Throwable> type();

  /** What one such failure costs, in any unit: at least 0, read as the decimal that was typed. */
  double value();
}
