package io.github.junitreliability.count.interval;

import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Counts the values of y by the remainder of a term that is linear in y, in each lane of a {@link
 * BatchEvaluator}. The remainders are partitioned into fewer than 64 intervals, called cells, so
 * that a set of them is a bit mask. The modulus is the magnitude of a term that does not depend on
 * y, or 1 where that is 0.
 */
final class Residues {
  private final long[] slopes;
  private final long[] offsets;
  private final long[] moduli;
  private final NavigableSet<Long> cuts = new TreeSet<>(List.of(0L));
  private long[] starts = {};

  Residues(Quadratic dividend, Term modulus, BatchEvaluator points) {
    slopes = points.column(reduced(dividend.b(), modulus));
    offsets = points.column(reduced(dividend.c(), modulus));
    moduli = points.column(modulus);
  }

  private static Term reduced(Term term, Term modulus) {
    return modulus.isConstant() ? Mod.of(term, modulus.constant().abs()) : term;
  }

  /** Whether floor sums over the values of y apply, and can be computed in longs. */
  static boolean fits(Quadratic dividend, Term modulus, Var y) {
    BigInteger reach = y.max().abs().max(y.min().abs()).add(BigInteger.ONE).shiftLeft(1);
    return dividend.degree() < 2
        && !modulus.variables().contains(y)
        && reach.bitLength() < Integer.SIZE
        && Longs.fits(modulus.times(reach))
        && Longs.fits(reduced(dividend.b(), modulus))
        && Longs.fits(reduced(dividend.c(), modulus));
  }

  /** Makes the residues from one up to, but without, another a union of cells. */
  void cut(long from, long end) {
    cuts.add(from);
    cuts.add(end);
    starts = cuts.stream().mapToLong(Long::longValue).toArray();
  }

  /** The cells between two cuts, a bit for each. */
  long cells(long from, long end) {
    return (1L << Arrays.binarySearch(starts, end)) - (1L << Arrays.binarySearch(starts, from));
  }

  /** How many of the n values from y on have their residue in one of the cells. */
  long count(int lane, long y, long n, long cells) {
    long m = Math.max(1, Math.abs(moduli[lane]));
    long slope = Math.floorMod(slopes[lane], m);
    long first = Math.floorMod(slope * y + offsets[lane] % m, m);
    // [r mod m >= t] = floor((r + m - t) / m) - floor(r / m)
    long count = 0;
    long base = floorSum(n, slope, first, m);
    boolean inside = false;
    for (int i = 0; i < starts.length && starts[i] < m; i++) {
      if (((cells >>> i & 1) == 1) != inside) {
        inside = !inside;
        long atLeast = i == 0 ? n : floorSum(n, slope, first + m - starts[i], m) - base;
        count += inside ? atLeast : -atLeast;
      }
    }
    return count;
  }

  /** The lowest 64 bits of the sum of {@code (rise * i + start) / modulus} for i below n. */
  private static long floorSum(long n, long rise, long start, long modulus) {
    long sum = 0;
    long terms = n;
    long a = rise;
    long b = start;
    long m = modulus;
    while (terms > 0) {
      long slope = a < m ? 0 : a / m;
      long level = b < m ? 0 : b / m;
      sum += terms * (terms - 1) / 2 * slope + terms * level;
      long rest = a - slope * m;
      long top = rest * terms + b - level * m;
      terms = top < m ? 0 : top / m;
      b = top - terms * m;
      a = m;
      m = rest;
    }
    return sum;
  }
}
