package io.github.junitreliability.count.core;

import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Product;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One of the disjoint cases in which an atom equals something simpler. */
public record AtomCase(Cond guard, Term value) {

  /** Cases that cover every input; null if there would be more than the limit. */
  public static @Nullable List<AtomCase> of(Atom atom, int limit) {
    if (atom instanceof Choice choice) {
      return List.of(
          new AtomCase(choice.condition(), choice.then()),
          new AtomCase(choice.condition().not(), choice.otherwise()));
    }
    if (atom instanceof Mod mod) {
      Term periods = Quotient.of(mod.dividend(), mod.modulus());
      return byValue(periods, limit, k -> mod.dividend().minus(k.times(mod.modulus())));
    }
    if (atom instanceof Quotient) {
      return ofValues(atom, limit);
    }
    if (atom instanceof Product product) {
      boolean leftIsNarrow = width(product.left()).compareTo(width(product.right())) < 0;
      return leftIsNarrow
          ? byValue(product.left(), limit, product.right()::times)
          : byValue(product.right(), limit, product.left()::times);
    }
    if (atom instanceof Call call && !call.right().isConstant()) {
      return byValue(call.right(), limit, right -> Call.of(call.op(), call.left(), right));
    }
    return atom instanceof Lookup lookup ? byRun(lookup, limit) : null;
  }

  /** A case for each of the atom's values; null if there would be more than the limit. */
  public static @Nullable List<AtomCase> ofValues(Atom atom, int limit) {
    return byValue(atom.term(), limit, value -> value);
  }

  private static BigInteger width(Term term) {
    return term.max().subtract(term.min());
  }

  private static @Nullable List<AtomCase> byValue(
      Term operand, int limit, UnaryOperator<Term> result) {
    if (width(operand).compareTo(BigInteger.valueOf(limit)) >= 0) {
      return null;
    }
    List<AtomCase> alternatives = new ArrayList<>();
    for (int i = 0; i <= width(operand).intValue(); i++) {
      Term value = Term.of(operand.min()).plus(i);
      alternatives.add(new AtomCase(operand.eq(value), result.apply(value)));
    }
    return alternatives;
  }

  private static @Nullable List<AtomCase> byRun(Lookup lookup, int limit) {
    List<AtomCase> alternatives = new ArrayList<>();
    BigInteger start = null;
    for (int i = 0; i < lookup.length() && alternatives.size() <= limit; i++) {
      boolean last = i == lookup.length() - 1;
      if (last || lookup.entry(i) != lookup.entry(i + 1L)) {
        Cond guard = Range.of(lookup.index(), start, last ? null : BigInteger.valueOf(i));
        alternatives.add(new AtomCase(guard, Term.of(lookup.entry(i))));
        start = BigInteger.valueOf(i + 1L);
      }
    }
    return alternatives.size() <= limit ? alternatives : null;
  }
}
