package io.github.junitreliability.count.interval;

import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import java.util.Arrays;

/** Interval arithmetic for nodes whose values, operands and constants are all longs. */
final class LongEnclosures {
  /** More entries of a table than this are not scanned. */
  private static final int MAX_SCAN = 64;

  private LongEnclosures() {}

  static IntegerEnclosure variable(int index) {
    return new IntegerEnclosure() {
      @Override
      void update(Box box) {
        set(box.lo(index), box.hi(index), index);
      }
    };
  }

  /** Partial sums may overflow, since the total cannot. */
  static IntegerEnclosure sum(Term term, IntegerEnclosure[] atoms) {
    long constant = term.constant().longValue();
    long[] coefficients = new long[atoms.length];
    Arrays.setAll(coefficients, k -> term.coefficient(k).longValue());
    return new IntegerEnclosure() {
      @Override
      void update(Box box) {
        long from = constant;
        long to = constant;
        int suspect = Box.NONE;
        double widest = 0;
        for (int k = 0; k < atoms.length; k++) {
          long coefficient = coefficients[k];
          from += coefficient * (coefficient > 0 ? atoms[k].lo : atoms[k].hi);
          to += coefficient * (coefficient > 0 ? atoms[k].hi : atoms[k].lo);
          double share = Math.abs(atoms[k].width() * coefficient);
          if (share > widest) {
            widest = share;
            suspect = atoms[k].splitVariable;
          }
        }
        set(from, to, suspect);
      }

      @Override
      int cost() {
        return atoms.length;
      }
    };
  }

  static IntegerEnclosure product(IntegerEnclosure a, IntegerEnclosure b) {
    return new IntegerEnclosure() {
      @Override
      void update(Box box) {
        boolean blameLeft = a.width() * magnitude(b) > b.width() * magnitude(a);
        int suspect = blameLeft ? a.splitVariable : b.splitVariable;
        if (a == b && a.lo < 0 && a.hi > 0) {
          set(0, Math.max(a.lo * a.lo, a.hi * a.hi), suspect);
        } else {
          setHull(a.lo * b.lo, a.lo * b.hi, a.hi * b.lo, a.hi * b.hi, suspect);
        }
      }
    };
  }

  private static double magnitude(IntegerEnclosure a) {
    return Math.max(-(double) a.lo, (double) a.hi);
  }

  static IntegerEnclosure quotient(IntegerEnclosure a, long divisor) {
    return new IntegerEnclosure() {
      @Override
      void update(Box box) {
        set(Math.floorDiv(a.lo, divisor), Math.floorDiv(a.hi, divisor), a.splitVariable);
      }
    };
  }

  static IntegerEnclosure mod(IntegerEnclosure a, long modulus) {
    return new IntegerEnclosure() {
      @Override
      void update(Box box) {
        if (Math.floorDiv(a.lo, modulus) == Math.floorDiv(a.hi, modulus)) {
          set(Math.floorMod(a.lo, modulus), Math.floorMod(a.hi, modulus), a.splitVariable);
        } else {
          setUnknown(a.splitVariable);
        }
      }
    };
  }

  static IntegerEnclosure choice(IntegerEnclosure test, IntegerEnclosure a, IntegerEnclosure b) {
    return new IntegerEnclosure() {
      @Override
      void update(Box box) {
        IntegerEnclosure first = test.hi == 1 ? a : b;
        IntegerEnclosure second = test.lo == 1 ? a : b;
        int suspect =
            box.wider(test.splitVariable, box.wider(first.splitVariable, second.splitVariable));
        setHull(first.lo, first.hi, second.lo, second.hi, suspect);
      }
    };
  }

  static IntegerEnclosure lookup(Lookup table, IntegerEnclosure index) {
    return new IntegerEnclosure() {
      @Override
      void update(Box box) {
        long first = Math.max(0, Math.min(index.lo, table.length() - 1L));
        long last = Math.max(0, Math.min(index.hi, table.length() - 1L));
        if (last - first > MAX_SCAN) {
          setUnknown(index.splitVariable);
          return;
        }
        long from = Long.MAX_VALUE;
        long to = Long.MIN_VALUE;
        for (long at = first; at <= last; at++) {
          from = Math.min(from, table.entry(at));
          to = Math.max(to, table.entry(at));
        }
        set(from, to, index.splitVariable);
      }

      @Override
      int cost() {
        return 4;
      }
    };
  }

  /** An operation from longs to a long. */
  static IntegerEnclosure call(Op op, IntegerEnclosure a, IntegerEnclosure b) {
    return new IntegerEnclosure() {
      @Override
      void update(Box box) {
        int suspect = box.wider(a.splitVariable, b.splitVariable);
        if (a.lo == a.hi && b.lo == b.hi) {
          set(op.apply(a.lo, b.lo), op.apply(a.lo, b.lo), suspect);
        } else if (op == Op.DIVIDE || op == Op.REMAINDER) {
          divide(suspect);
        } else {
          combineBits(suspect);
        }
      }

      private void divide(int suspect) {
        if (a.lo == Long.MIN_VALUE || b.lo == Long.MIN_VALUE) {
          setUnknown(suspect);
          return;
        }
        boolean oneSign = b.lo > 0 || b.hi < 0;
        if (oneSign && (op == Op.DIVIDE || hasOneQuotient())) {
          setHull(
              op.apply(a.lo, b.lo),
              op.apply(a.lo, b.hi),
              op.apply(a.hi, b.lo),
              op.apply(a.hi, b.hi),
              suspect);
        } else if (op == Op.DIVIDE) {
          setHull(a.lo, -a.lo, a.hi, -a.hi, suspect);
        } else {
          long limit = Math.max(1, Math.max(-b.lo, b.hi)) - 1;
          set(Math.min(0, Math.max(a.lo, -limit)), Math.max(0, Math.min(a.hi, limit)), suspect);
        }
      }

      /** If so, the remainder is linear. */
      private boolean hasOneQuotient() {
        long quotient = a.lo / b.lo;
        return a.lo / b.hi == quotient && a.hi / b.lo == quotient && a.hi / b.hi == quotient;
      }

      /** The values of an interval agree on the bits above the first where its ends differ. */
      private void combineBits(int suspect) {
        long freeA = freeBits(a);
        long freeB = freeBits(b);
        long fewest = op.apply(a.lo & ~freeA, b.lo & ~freeB);
        long most = op.apply(a.lo | freeA, b.lo | freeB);
        if (op == Op.XOR) {
          most = fewest | freeA | freeB;
          fewest &= ~(freeA | freeB);
        }
        if ((fewest ^ most) < 0) {
          setUnknown(suspect);
        } else {
          set(fewest, most, suspect);
        }
      }

      @Override
      int cost() {
        return 3;
      }
    };
  }

  private static long freeBits(IntegerEnclosure a) {
    return a.lo == a.hi ? 0 : -1L >>> Long.numberOfLeadingZeros(a.lo ^ a.hi);
  }

  static IntegerEnclosure range(Range range, IntegerEnclosure form) {
    long from = range.low().longValue();
    long to = range.high().longValue();
    boolean inside = range.inside();
    return new IntegerEnclosure() {
      @Override
      void update(Box box) {
        boolean within = form.lo >= from && form.hi <= to;
        boolean apart = form.hi < from || form.lo > to;
        setTruth(inside ? within : apart, inside ? apart : within, form.splitVariable);
      }
    };
  }

  /** A conjunction, or a disjunction. */
  static IntegerEnclosure junction(boolean all, IntegerEnclosure[] parts) {
    return new IntegerEnclosure() {
      @Override
      void update(Box box) {
        long from = all ? 1 : 0;
        long to = from;
        int suspect = Box.NONE;
        for (IntegerEnclosure part : parts) {
          from = all ? from & part.lo : from | part.lo;
          to = all ? to & part.hi : to | part.hi;
          suspect = box.wider(suspect, part.splitVariable);
        }
        set(from, to, suspect);
      }

      @Override
      int cost() {
        return parts.length;
      }
    };
  }
}
