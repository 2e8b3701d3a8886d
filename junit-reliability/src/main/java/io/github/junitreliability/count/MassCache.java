package io.github.junitreliability.count;

import io.github.junitreliability.count.core.Cache;
import io.github.junitreliability.count.core.CacheShare;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;

/** Turns weights into masses. Reducing a fraction is slow, and many paths have the same one. */
final class MassCache {
  private final Cache<Bounds> reduced;

  MassCache(long memoryLimit) {
    reduced = CacheShare.MASSES.of(memoryLimit);
  }

  Bounds of(Weight weight, BigInteger denominator) {
    if (!weight.isExact()) {
      return new Bounds(
          new BigFraction(weight.lower(), denominator),
          new BigFraction(weight.upper(), denominator));
    }
    Digest key = new Hasher('m').add(weight.lower()).add(denominator).digest();
    Bounds mass = reduced.get(key);
    if (mass == null) {
      mass = Bounds.exactly(new BigFraction(weight.lower(), denominator));
      reduced.put(key, mass, 48 + 2 * WeightFunction.bytes(denominator));
    }
    return mass;
  }
}
