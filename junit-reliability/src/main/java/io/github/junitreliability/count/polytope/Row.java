package io.github.junitreliability.count.polytope;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The constraint {@code lo <= sum(coefficients[i] * x[i]) <= hi}; a null end is open. The counter
 * never changes the array.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Row(BigInteger[] coefficients, @Nullable BigInteger lo, @Nullable BigInteger hi) {}
