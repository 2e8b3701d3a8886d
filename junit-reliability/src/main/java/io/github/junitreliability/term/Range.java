package io.github.junitreliability.term;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The condition that a linear form lies inside an interval, or outside it. The form has no
 * constant, coprime coefficients and a positive first one. A bound that the form's own range
 * implies is null, and a condition of lying outside has both bounds.
 */
public final class Range extends Cond {
  private final Term form;
  private final @Nullable BigInteger lo;
  private final @Nullable BigInteger hi;
  private final boolean inside;

  private Range(Term form, @Nullable BigInteger lo, @Nullable BigInteger hi, boolean inside) {
    super(new Hasher(inside ? 'I' : 'O').add(form.digest()).add(lo).add(hi).digest());
    this.form = form;
    this.lo = lo;
    this.hi = hi;
    this.inside = inside;
  }

  /** {@code lo <= term <= hi}, where null is no bound. */
  public static Cond of(Term term, @Nullable BigInteger lo, @Nullable BigInteger hi) {
    BigInteger low = lo == null ? term.min() : lo.max(term.min());
    BigInteger high = hi == null ? term.max() : hi.min(term.max());
    if (low.compareTo(high) > 0) {
      return FALSE;
    }
    if (term.isConstant()) {
      return TRUE;
    }
    BigInteger common = term.content();
    Term form = term.withConstant(BigInteger.ZERO).dividedDown(common);
    // Both are rounded inwards; the lower bound is kept negated, so that floor rounds it up.
    BigInteger negatedLow = Quotient.floor(term.constant().subtract(low), common);
    high = Quotient.floor(high.subtract(term.constant()), common);
    return form.coefficient(0).signum() > 0
        ? ofForm(form, negatedLow.negate(), high)
        : ofForm(form.negate(), high.negate(), negatedLow);
  }

  private static Cond ofForm(Term form, BigInteger low, BigInteger high) {
    if (low.compareTo(high) > 0) {
      return FALSE;
    }
    BigInteger lo = low.compareTo(form.min()) > 0 ? low : null;
    BigInteger hi = high.compareTo(form.max()) < 0 ? high : null;
    if (lo == null && hi == null) {
      return TRUE;
    }
    if (form.asAtom() instanceof Choice choice
        && (choice.then().isConstant()
            || choice.otherwise().isConstant()
            || (settles(choice.then(), low, high) && settles(choice.otherwise(), low, high)))) {
      Cond test = choice.condition();
      return test.and(of(choice.then(), lo, hi)).or(test.not().and(of(choice.otherwise(), lo, hi)));
    }
    if (low.signum() == 0
        && high.signum() == 0
        && form.asAtom() instanceof Choice choice
        && choice.isRemainder()) {
      // Divisibility does not depend on the sign, which may be far harder to count.
      return of(choice.then(), low, high);
    }
    for (int i = 0; form.size() == 2 && i < 2; i++) {
      // What a remainder leaves is a multiple of the quotient, as in a test for overflow.
      if (form.atom(i) instanceof Mod mod
          && mod.dividend().size() == 1
          && form.atom(1 - i).equals(mod.dividend().atom(0))) {
        Term rest = form.plus(mod.dividend().minus(mod.term()).times(form.coefficient(i)));
        if (rest.isConstant()) {
          return of(
              rest.minus(
                  Quotient.of(mod.dividend(), mod.modulus())
                      .times(mod.modulus().multiply(form.coefficient(i)))),
              lo,
              hi);
        }
      }
    }
    Cond ofOperands = form.asAtom() instanceof Call call ? CallRules.within(call, low, high) : null;
    if (ofOperands != null) {
      return ofOperands;
    }
    if (form.asAtom() instanceof Quotient quotient) {
      BigInteger divisor = quotient.divisor();
      BigInteger last = high.add(BigInteger.ONE).multiply(divisor).subtract(BigInteger.ONE);
      return of(quotient.dividend(), low.multiply(divisor), last);
    }
    return new Range(form, lo, hi, true);
  }

  /** Whether a term's own bounds say if it lies in an interval. */
  private static boolean settles(Term term, BigInteger low, BigInteger high) {
    return term.max().compareTo(low) < 0
        || term.min().compareTo(high) > 0
        || (term.min().compareTo(low) >= 0 && term.max().compareTo(high) <= 0);
  }

  /**
   * Always holds, yet mentions a variable of several values, so that its weights count in a mass
   * although they do not sum to 1. This alone keeps a bound that is implied.
   */
  public static Range mentioning(Var variable) {
    return new Range(variable.term(), variable.min(), null, true);
  }

  public Term form() {
    return form;
  }

  public @Nullable BigInteger lo() {
    return lo;
  }

  public @Nullable BigInteger hi() {
    return hi;
  }

  public boolean inside() {
    return inside;
  }

  /** The interval's lower end, or the form's least value. */
  public BigInteger low() {
    return lo == null ? form.min() : lo;
  }

  /** The interval's upper end, or the form's greatest value. */
  public BigInteger high() {
    return hi == null ? form.max() : hi;
  }

  @Override
  Cond negate() {
    if (form.min().equals(lo)) {
      return FALSE;
    }
    if (lo != null && hi != null) {
      return new Range(form, lo, hi, !inside);
    }
    return lo == null
        ? new Range(form, high().add(BigInteger.ONE), null, true)
        : new Range(form, null, lo.subtract(BigInteger.ONE), true);
  }

  @Override
  Cond rebuild(Substitution substitution) {
    Term rebuilt = substitution.apply(form);
    if (rebuilt.equals(form)) {
      return this;
    }
    Cond within = of(rebuilt, lo, hi);
    return inside ? within : within.not();
  }

  @Override
  public List<Term> children() {
    return List.of(form);
  }

  @Override
  public String toString() {
    if (lo != null && lo.equals(hi)) {
      return form + (inside ? " == " : " != ") + lo;
    }
    String text = (lo == null ? "" : lo + " <= ") + form + (hi == null ? "" : " <= " + hi);
    return inside ? text : "!(" + text + ")";
  }
}
