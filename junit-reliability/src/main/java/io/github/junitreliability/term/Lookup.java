package io.github.junitreliability.term;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** An entry of a constant table. An index outside the table reads the nearest end. */
public final class Lookup extends Atom {
  private final Term index;
  private final long[] table;

  private Lookup(Term index, long[] table, Digest digest, long min, long max) {
    super(digest, BigInteger.valueOf(min), BigInteger.valueOf(max));
    this.index = index;
    this.table = table;
  }

  public static Term of(Term index, long[] table) {
    int first = clamp(index.min(), table.length);
    int last = clamp(index.max(), table.length);
    if (first == last) {
      return Term.of(table[first]);
    }
    if (index.size() == 1 && index.atom(0) instanceof Lookup inner) {
      long[] composed =
          LongStream.of(inner.table)
              .map(
                  entry ->
                      table[
                          clamp(
                              index
                                  .coefficient(0)
                                  .multiply(BigInteger.valueOf(entry))
                                  .add(index.constant()),
                              table.length)])
              .toArray();
      return of(inner.index, composed);
    }
    long[] reachable = Arrays.copyOfRange(table, first, last + 1);
    Term shifted = index.plus(-first);
    Hasher hasher = new Hasher('T').add(shifted.digest());
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    long step = reachable[1] - reachable[0];
    boolean linear = shifted.within(0, reachable.length - 1L);
    for (int i = 0; i < reachable.length; i++) {
      long entry = reachable[i];
      hasher.add(entry);
      min = Math.min(min, entry);
      max = Math.max(max, entry);
      linear &= entry == (int) entry && (i == 0 || entry - reachable[i - 1] == step);
    }
    return linear
        ? shifted.times(BigInteger.valueOf(step)).plus(reachable[0])
        : new Lookup(shifted, reachable, hasher.digest(), min, max).term();
  }

  private static int clamp(BigInteger index, int length) {
    return index.max(BigInteger.ZERO).min(BigInteger.valueOf(length - 1L)).intValue();
  }

  public Term index() {
    return index;
  }

  public int length() {
    return table.length;
  }

  public long entry(long at) {
    return table[(int) Math.max(0, Math.min(table.length - 1L, at))];
  }

  @Override
  public List<Term> children() {
    return List.of(index);
  }

  @Override
  Term rebuild(Substitution substitution) {
    return of(substitution.apply(index), table);
  }

  @Override
  public String toString() {
    return "table[" + index + "]";
  }
}
