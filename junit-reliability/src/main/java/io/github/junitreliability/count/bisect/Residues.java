package io.github.junitreliability.count.bisect;

import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.NavigableSet;
import java.util.TreeSet;

/** A remainder that is linear in y, in each lane, with its values cut into at most 64 cells. */
final class Residues {
  private final long[] slope;
  private final long[] offset;
  private final long modulus;
  private final NavigableSet<Long> cuts = new TreeSet<>();
  private long[] starts = {};

  Residues(Quadratic dividend, Mod mod, Points points) {
    slope = points.column(Mod.of(dividend.b(), mod.modulus()));
    offset = points.column(Mod.of(dividend.c(), mod.modulus()));
    modulus = mod.modulus().longValue();
    cut(0, modulus - 1);
  }

  /** Whether floor sums over the variable's values can be computed in longs. */
  static boolean fits(Mod mod, Var y) {
    BigInteger reach = y.max().abs().max(y.min().abs()).add(BigInteger.ONE).shiftLeft(1);
    return reach.bitLength() < Integer.SIZE && Longs.fits(reach.multiply(mod.modulus()));
  }

  /** Makes the residues lo..hi a union of cells. */
  void cut(long lo, long hi) {
    cuts.add(lo);
    cuts.add(hi + 1);
    starts = cuts.stream().mapToLong(Long::longValue).toArray();
  }

  /** The cells of the residues lo..hi, a bit for each. */
  long cells(long lo, long hi) {
    return (1L << Arrays.binarySearch(starts, hi + 1)) - (1L << Arrays.binarySearch(starts, lo));
  }

  /** How many of the n values from y on have their residue in one of the cells. */
  long count(int lane, long y, long n, long cells) {
    long first = Math.floorMod(slope[lane] * y + offset[lane], modulus);
    // [r mod m >= t] = floor((r + m - t) / m) - floor(r / m)
    long count = 0;
    long zero = floorSum(n, slope[lane], first);
    boolean inside = false;
    for (int i = 0; i < starts.length - 1; i++) {
      if (((cells >>> i & 1) == 1) != inside) {
        inside = !inside;
        long from = i == 0 ? n : floorSum(n, slope[lane], first + modulus - starts[i]) - zero;
        count += inside ? from : -from;
      }
    }
    return count;
  }

  /** The lowest 64 bits of the sum of {@code (rise * i + start) / modulus} for i below n. */
  private long floorSum(long n, long rise, long start) {
    long sum = 0;
    long terms = n;
    long a = rise;
    long b = start;
    long m = modulus;
    while (terms > 0) {
      sum += terms * (terms - 1) / 2 * (a / m) + terms * (b / m);
      long rest = a % m;
      long top = rest * terms + b % m;
      terms = top / m;
      b = top % m;
      a = m;
      m = rest;
    }
    return sum;
  }
}
