package io.github.junitreliability.explore.state;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Grid;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.vm.grey.Unmodelled;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Forks a state over the values of a term, by bisection. However many forks that takes, it counts
 * as one decision.
 */
public final class Concretiser {
  /** The most values, or inputs, that are followed one by one. */
  static final int MOST = 1 << 17;

  static final int REMEMBERED = 1024;

  private static final int FEW_INPUTS = 1 << 12;
  private static final int NEAR = 1 << 6;

  /** Where a twin takes up the bisection that it was forked from. */
  private record Resume(long lo, long hi, Term term) {}

  private final ExecutionState state;
  private @Nullable Resume resume;

  /** Variables that are known to have few values together. */
  private List<Var> few = List.of();

  /** Variables that had too many. */
  private List<Var> many = List.of();

  Concretiser(ExecutionState state) {
    this.state = state;
  }

  Concretiser copyFor(ExecutionState twin) {
    Concretiser copy = new Concretiser(twin);
    copy.few = few;
    copy.many = many;
    return copy;
  }

  /** Forgets the bisection of a fork, whose bounds would not hold for paths merged in later. */
  public void settle() {
    resume = null;
  }

  long concretise(Term term) {
    Resume from = resume;
    if (from != null && state.simplify(from.term).equals(term)) {
      resume = null;
      return bisect(term, from.lo, from.hi, true);
    }
    if (term.max().subtract(term.min()).compareTo(BigInteger.valueOf(MOST)) <= 0) {
      return bisect(term, term.min().longValue(), term.max().longValue(), false);
    }
    if (!few.containsAll(term.variables())) {
      Optional<Valuation> example = state.constraints.region().example();
      long centre = example.isPresent() ? example.get().evaluate(term).longValue() : 0;
      for (long radius : new long[] {0, NEAR, MOST / 2}) {
        long lo = Math.max(centre, Long.MIN_VALUE + radius) - radius;
        long hi = Math.min(centre, Long.MAX_VALUE - radius) + radius;
        if (isLinear(term) && state.constraints.region().and(term.between(lo, hi).not()) == null) {
          return bisect(term, lo, hi, false);
        }
      }
    }
    OptionalLong value = fixVariables(term, MOST) ? onlyValue(term) : OptionalLong.empty();
    if (value.isEmpty()) {
      throw new Unmodelled(
          Undecided.TOO_MANY_VALUES, "needs a concrete value where there are more than " + MOST);
    }
    return value.getAsLong();
  }

  /** The value of a term whose variables have one each, which their bounds need not show. */
  private OptionalLong onlyValue(Term term) {
    Term simple = state.simplify(term);
    if (simple.isConstant()) {
      return OptionalLong.of(simple.constant().longValue());
    }
    Optional<Valuation> example = state.constraints.region().example();
    return example.isPresent()
        ? OptionalLong.of(example.get().evaluate(term).longValue())
        : OptionalLong.empty();
  }

  /** Near values mean nothing for the bits of a floating-point number. */
  private static boolean isLinear(Term term) {
    return !(term.asAtom() instanceof Grid)
        && !(term.asAtom() instanceof Call call
            && (call.op().result() == Op.Sort.DOUBLE || call.op().result() == Op.Sort.FLOAT));
  }

  boolean fixVariables(Term term) {
    if (many.isEmpty() || !term.variables().containsAll(many)) {
      if (fixVariables(term, FEW_INPUTS) && state.simplify(term).isConstant()) {
        return true;
      }
      many = term.variables();
    }
    return false;
  }

  private boolean fixVariables(Term term, int limit) {
    List<Var> variables = term.variables();
    if (!few.containsAll(variables)) {
      double points = 1;
      for (Var each : variables) {
        points *= (double) each.hi() - each.lo() + 1;
      }
      if (points > limit && state.constraints.region().enumerate(variables, limit).isEmpty()) {
        return false;
      }
      few = variables;
    }
    for (Var each : variables) {
      Term value = state.simplify(each.term());
      Resume from = resume;
      if (from != null && from.term.equals(value)) {
        concretise(value);
      } else if (!value.isConstant()) {
        bisect(value, each.lo(), each.hi(), false);
      }
    }
    return true;
  }

  private long bisect(Term term, long from, long to, boolean counted) {
    long lo = from;
    long hi = to;
    boolean deepened = counted;
    while (lo < hi) {
      long middle = (lo >> 1) + (hi >> 1) + (lo & hi & 1);
      PathConstraints constraints = state.constraints;
      Region.Split split = constraints.region().split(term.le(Term.of(middle)));
      Region low = split.yes();
      Region high = split.no();
      boolean lower = high == null || (low != null && low.logMass() >= high.logMass());
      if (low != null && high != null) {
        int depth = deepened ? constraints.depth() : state.deeper();
        deepened = true;
        state.fork(constraints.with(lower ? high : low, depth)).values.resume =
            lower ? new Resume(middle + 1, hi, term) : new Resume(lo, middle, term);
        state.constraints = constraints.with(lower ? low : high, depth);
      }
      lo = lower ? lo : middle + 1;
      hi = lower ? middle : hi;
    }
    return lo;
  }
}
