package io.github.junitreliability.junit;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** What a sample test must give. */
@Retention(RetentionPolicy.RUNTIME)
public @interface Expect {
  /** Its success, failure and grey. */
  String value();

  /** The kinds of the assumptions that it states. */
  String[] assumes() default {};

  /** Its masses in a strict analysis, if they differ. */
  String strictly() default "";
}
