package io.github.junitreliability.term;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;

/**
 * A point of an evenly spaced floating-point domain: the bits of the decimal {@code from + index *
 * step}, rounded once to a float or a double.
 */
public final class Grid extends Atom {
  private final Term index;
  private final BigDecimal from;
  private final BigDecimal step;
  private final boolean single;

  private Grid(Term index, BigDecimal from, BigDecimal step, boolean single) {
    super(
        new Hasher('G').add(index.digest()).add(from + " " + step + " " + single).digest(),
        (single ? Op.Sort.FLOAT : Op.Sort.DOUBLE).min(),
        (single ? Op.Sort.FLOAT : Op.Sort.DOUBLE).max());
    this.index = index;
    this.from = from;
    this.step = step;
    this.single = single;
  }

  public static Term of(Term index, BigDecimal from, BigDecimal step, boolean single) {
    Grid grid = new Grid(index, from, step, single);
    return index.isConstant() ? Term.of(grid.bitsAt(index.constant().longValue())) : grid.term();
  }

  /** The point's value; exact for a float too. */
  public double valueAt(long at) {
    // Through text, since BigDecimal's own conversions round twice on some JDKs.
    BigDecimal point = from.add(step.multiply(BigDecimal.valueOf(at)));
    if (single) {
      return Float.parseFloat(point.toString());
    }
    // Two exact doubles divide with one correct rounding (Clinger's fast path).
    return point.precision() <= 15 && point.scale() >= 0 && point.scale() <= 18
        ? point.unscaledValue().doubleValue() / BigInteger.TEN.pow(point.scale()).longValue()
        : Double.parseDouble(point.toString());
  }

  public long bitsAt(long at) {
    double value = valueAt(at);
    return single ? Float.floatToRawIntBits((float) value) : Double.doubleToRawLongBits(value);
  }

  public Term index() {
    return index;
  }

  public BigDecimal from() {
    return from;
  }

  public BigDecimal step() {
    return step;
  }

  public boolean single() {
    return single;
  }

  @Override
  public List<Term> children() {
    return List.of(index);
  }

  @Override
  Term rebuild(Substitution substitution) {
    return of(substitution.apply(index), from, step, single);
  }

  @Override
  public String toString() {
    return "(" + from + " + " + step + " * " + index + ")";
  }
}
