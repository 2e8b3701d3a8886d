package io.github.junitreliability.vm.exec;

import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Slots;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads and writes an array of numbers without a fork, at a symbolic index that is known to lie
 * within it.
 */
final class SymbolicIndex {
  private static final int MOST_ELEMENTS = 256;

  private SymbolicIndex() {}

  static boolean serves(Obj contents, Term index) {
    return contents.extra == null
        && readsAnInput(index, new HashSet<>())
        && Objects.requireNonNull(contents.type.component).host.isPrimitive()
        && first(contents, index) <= last(contents, index)
        && last(contents, index) - first(contents, index) < MOST_ELEMENTS
        && Stream.of(contents.refs).allMatch(each -> each == null || each instanceof Term);
  }

  /** An index that only counts what the code has done is better forked over. */
  private static boolean readsAnInput(Term term, Set<Atom> seen) {
    return term.children().stream()
        .anyMatch(
            atom ->
                atom instanceof Var
                    || (seen.add(atom)
                        && atom.children().stream()
                            .anyMatch(
                                part ->
                                    part instanceof Term operand && readsAnInput(operand, seen))));
  }

  static Term read(Obj contents, Term index) {
    return read(contents, index, first(contents, index), last(contents, index));
  }

  private static Term read(Obj contents, Term index, int first, int last) {
    int middle = (first + last) / 2;
    return first == last
        ? Slots.term(contents.get(first))
        : Choice.of(
            index.le(Term.of(middle)),
            read(contents, index, first, middle),
            read(contents, index, middle + 1, last));
  }

  /** A step from the old value is added to each element, so that counts remain sums. */
  static void write(Obj contents, Term index, Term value) {
    Term step = value.minus(read(contents, index));
    for (int slot = first(contents, index); slot <= last(contents, index); slot++) {
      Cond hit = index.eq(Term.of(slot));
      Term old = Slots.term(contents.get(slot));
      Term chosen = Choice.of(hit, value, old);
      Term stepped = step.isConstant() ? old.plus(step.times(Term.of(hit))) : chosen;
      contents.set(slot, stepped.liesWithin(chosen) ? stepped : chosen);
    }
  }

  private static int first(Obj contents, Term index) {
    return index.min().max(BigInteger.ZERO).min(BigInteger.valueOf(contents.size())).intValue();
  }

  private static int last(Obj contents, Term index) {
    return index
        .max()
        .min(BigInteger.valueOf(contents.size() - 1L))
        .max(BigInteger.ONE.negate())
        .intValue();
  }
}
