package io.github.junitreliability.input.type;

import io.github.junitreliability.input.scalar.IndexDomain;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Combinations;
import org.jspecify.annotations.Nullable;

/** Chooses some of the numbers below a count, so that each set of them is equally likely. */
sealed interface Subsets {
  /** What holds its variables. */
  List<InputType> sources();

  /** The chosen numbers, in ascending order. */
  List<Term> members(Function<Var, Term> terms);

  /** Puts the codes that choose some ascending numbers in the map. */
  void encode(List<BigInteger> members, Map<Var, Long> codes);

  /**
   * Sets of a size.
   *
   * @param draws the draws of Floyd's method, which all sizes share; it grows as needed
   */
  static Subsets of(String name, BigInteger count, int size, List<UniformIndex> draws) {
    BigInteger sets = BigInteger.ONE;
    for (int i = 0;
        i < count.subtract(BigInteger.valueOf(size)).min(BigInteger.valueOf(size)).intValue()
            && sets.bitLength() < Integer.SIZE;
        i++) {
      sets =
          sets.multiply(count.subtract(BigInteger.valueOf(i))).divide(BigInteger.valueOf(i + 1L));
    }
    if (size > 1 && sets.doubleValue() * size <= Tabulated.MOST_ENTRIES) {
      return new Tabulated(
          ScalarType.of(
              name + "#" + size,
              new IndexDomain(name, WeightFunction.uniform(0, sets.longValue() - 1))),
          count.intValue(),
          size);
    }
    while (draws.size() < size) {
      draws.add(
          new UniformIndex(
              name + "#" + draws.size(), name, count.subtract(BigInteger.valueOf(draws.size()))));
    }
    return new Floyd(List.copyOf(draws.subList(0, size)));
  }

  /** One variable picks a row of a table of all the sets. */
  final class Tabulated implements Subsets {
    private static final int MOST_ENTRIES = 1 << 17;

    private final ScalarType row;
    private final int count;
    private final int size;
    private volatile long @Nullable [][] columns;

    private Tabulated(ScalarType row, int count, int size) {
      this.row = row;
      this.count = count;
      this.size = size;
    }

    private long[][] columns() {
      long[][] table = columns;
      if (table == null) {
        table = new long[size][(int) row.variable().hi() + 1];
        int at = 0;
        for (int[] set : new Combinations(count, size)) {
          for (int i = 0; i < size; i++) {
            table[i][at] = set[i];
          }
          at++;
        }
        columns = table;
      }
      return table;
    }

    @Override
    public List<InputType> sources() {
      return List.of(row);
    }

    @Override
    public List<Term> members(Function<Var, Term> terms) {
      return Stream.of(columns())
          .map(column -> Lookup.of(terms.apply(row.variable()), column))
          .toList();
    }

    @Override
    public void encode(List<BigInteger> members, Map<Var, Long> codes) {
      long[][] table = columns();
      codes.put(
          row.variable(),
          (long)
              IntStream.range(0, table[0].length)
                  .filter(
                      at ->
                          IntStream.range(0, size)
                              .allMatch(i -> table[i][at] == members.get(i).longValue()))
                  .findFirst()
                  .orElseThrow());
    }
  }

  /**
   * Floyd's method of sampling: from the narrowest draw to the widest, each adds its value, or its
   * lowest possible value if the set has that already.
   */
  record Floyd(List<UniformIndex> draws) implements Subsets {
    @Override
    public List<InputType> sources() {
      return draws.stream().map(UniformIndex::source).toList();
    }

    @Override
    public List<Term> members(Function<Var, Term> terms) {
      List<Term> sorted = new ArrayList<>();
      for (int i = draws.size() - 1; i >= 0; i--) {
        Term drawn = draws.get(i).value(terms).plus(i);
        Term lowest = Term.of(i);
        if (drawn.isConstant() && sorted.stream().allMatch(Term::isConstant)) {
          int at = Collections.binarySearch(sorted, drawn, Comparator.comparing(Term::constant));
          sorted.add(at >= 0 ? 0 : -at - 1, at >= 0 ? lowest : drawn);
        } else {
          insert(
              Choice.of(Cond.any(sorted.stream().map(drawn::eq).toList()), lowest, drawn), sorted);
        }
      }
      return sorted;
    }

    private static void insert(Term added, List<Term> sorted) {
      List<Term> before = List.copyOf(sorted);
      sorted.add(added);
      for (int i = 0; i < sorted.size(); i++) {
        Term shifted =
            i == 0 ? added : Choice.of(added.lt(before.get(i - 1)), before.get(i - 1), added);
        sorted.set(
            i,
            i == before.size()
                ? shifted
                : Choice.of(added.lt(before.get(i)), shifted, before.get(i)));
      }
    }

    @Override
    public void encode(List<BigInteger> members, Map<Var, Long> codes) {
      for (int i = 0; i < draws.size(); i++) {
        draws.get(i).encode(members.get(i).subtract(BigInteger.valueOf(i)), codes);
      }
    }
  }
}
