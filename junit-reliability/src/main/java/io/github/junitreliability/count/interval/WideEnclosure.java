package io.github.junitreliability.count.interval;

import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Product;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import java.math.BigInteger;

/** Interval arithmetic for a node that involves values beyond a long, as overflow does. */
final class WideEnclosure extends IntegerEnclosure {
  private final Node node;
  private final IntegerEnclosure[] operands;
  private BigInteger low = BigInteger.ZERO;
  private BigInteger high = BigInteger.ZERO;

  /** The operands enclose the children of a sum, product, quotient, remainder, choice or range. */
  WideEnclosure(Node node, IntegerEnclosure[] operands) {
    this.node = node;
    this.operands = operands;
  }

  @Override
  BigInteger low() {
    return low;
  }

  @Override
  BigInteger high() {
    return high;
  }

  @Override
  int cost() {
    return 8 + 8 * operands.length;
  }

  @Override
  void update(Box box) {
    if (node instanceof Term term) {
      sum(term);
    } else if (node instanceof Atom atom) {
      atom(atom);
      low = low.max(atom.min());
      high = high.min(atom.max());
    } else {
      range((Range) node);
    }
    int suspect = Box.NONE;
    for (IntegerEnclosure operand : operands) {
      suspect = box.wider(suspect, operand.splitVariable);
    }
    if ((Longs.fits(low) && Longs.fits(high)) || low.equals(high)) {
      set(low.longValue(), high.longValue(), suspect);
    } else {
      setUnknown(suspect);
    }
  }

  private void sum(Term term) {
    low = term.constant();
    high = low;
    for (int k = 0; k < operands.length; k++) {
      BigInteger a = operands[k].low().multiply(term.coefficient(k));
      BigInteger b = operands[k].high().multiply(term.coefficient(k));
      low = low.add(a.min(b));
      high = high.add(a.max(b));
    }
  }

  private void atom(Atom atom) {
    IntegerEnclosure first = operands[0];
    if (atom instanceof Quotient quotient) {
      low = Quotient.floor(first.low(), quotient.divisor());
      high = Quotient.floor(first.high(), quotient.divisor());
    } else if (atom instanceof Mod mod) {
      low = first.low().mod(mod.modulus());
      high = low.add(first.high().subtract(first.low()));
      low = high.compareTo(mod.modulus()) < 0 ? low : BigInteger.ZERO;
    } else if (atom instanceof Product) {
      BigInteger a = first.low().multiply(operands[1].low());
      BigInteger b = first.low().multiply(operands[1].high());
      BigInteger c = first.high().multiply(operands[1].low());
      BigInteger d = first.high().multiply(operands[1].high());
      low = a.min(b).min(c.min(d));
      high = a.max(b).max(c.max(d));
    } else {
      IntegerEnclosure one = operands[first.hi == 1 ? 1 : 2];
      IntegerEnclosure other = operands[first.lo == 1 ? 1 : 2];
      low = one.low().min(other.low());
      high = one.high().max(other.high());
    }
  }

  private void range(Range range) {
    BigInteger from = operands[0].low();
    BigInteger to = operands[0].high();
    boolean within = from.compareTo(range.low()) >= 0 && to.compareTo(range.high()) <= 0;
    boolean apart = to.compareTo(range.low()) < 0 || from.compareTo(range.high()) > 0;
    low = (range.inside() ? within : apart) ? BigInteger.ONE : BigInteger.ZERO;
    high = (range.inside() ? apart : within) ? BigInteger.ZERO : BigInteger.ONE;
  }
}
