package io.github.junitreliability.input.type;

import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;

/** Builds the values that no single method of the JDK does, for real and in the interpreter. */
final class Makers {
  private Makers() {}

  static UUID uuid(long high, long low) {
    return new UUID(high, low);
  }

  static BigInteger integer(long[] limbs) {
    BigInteger value = BigInteger.valueOf(limbs[0]);
    for (int i = 1; i < limbs.length; i++) {
      value = value.shiftLeft(UniformIndex.LIMB_BITS).add(BigInteger.valueOf(limbs[i]));
    }
    return value;
  }

  static BigDecimal decimal(long[] limbs, int scale) {
    return new BigDecimal(integer(limbs), scale);
  }

  static Set<Object> set(boolean sorted, List<Object> elements) {
    Set<Object> set = sorted ? new TreeSet<>() : new LinkedHashSet<>();
    for (Object element : elements) {
      set.add(element);
    }
    requireDistinct(set.size(), elements);
    return set;
  }

  static Map<Object, Object> map(boolean sorted, List<Object> keys, List<Object> values) {
    Map<Object, Object> map = sorted ? new TreeMap<>() : new LinkedHashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      map.put(keys.get(i), values.get(i));
    }
    requireDistinct(map.size(), keys);
    return map;
  }

  /** Different codes can make equal objects, as where a record's constructor normalises them. */
  private static void requireDistinct(int size, List<Object> elements) {
    if (size != elements.size()) {
      throw new IllegalArgumentException("two elements are equal");
    }
  }

  /** A primitive that is the same in every input. */
  static ScalarType constant(Class<?> type, long value) {
    return ScalarType.of(
        String.valueOf(value),
        new ScalarDomain.Integral(type, WeightFunction.uniform(value, value)));
  }
}
