package io.github.junitreliability;

import io.github.junitreliability.junit.ResultsResolver;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Lets the {@code @AfterAll} methods of a class take {@link ReliabilityResults} in every case. On
 * the class path, running any {@link ReliabilityTest} of the class does the same. This annotation
 * is needed on the module path, and when a run may select none of the class's reliability tests.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@ExtendWith(ResultsResolver.class)
public @interface WithReliabilityResults {}
