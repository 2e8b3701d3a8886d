package io.github.junitreliability.count.interval;

import io.github.junitreliability.term.Grid;
import io.github.junitreliability.term.Op;

/** Encloses the number that a float's or double's bits stand for. */
abstract class FloatEnclosure extends Enclosure {
  FloatInterval values = FloatInterval.ANY;

  final void set(FloatInterval interval, int suspect) {
    values = interval;
    splitVariable = interval.isPoint() || interval.isOnlyNan() ? Box.NONE : suspect;
  }

  @Override
  int cost() {
    return 2;
  }

  static FloatEnclosure ofBits(IntegerEnclosure bits, boolean single) {
    return new FloatEnclosure() {
      @Override
      void update(Box box) {
        boolean cutShort = single && (bits.lo != (int) bits.lo || bits.hi != (int) bits.hi);
        set(
            cutShort ? FloatInterval.ANY : FloatInterval.ofBits(bits.lo, bits.hi, single),
            bits.splitVariable);
      }
    };
  }

  static FloatEnclosure ofInteger(IntegerEnclosure a, boolean single) {
    return new FloatEnclosure() {
      @Override
      void update(Box box) {
        set(
            single
                ? new FloatInterval((float) a.lo, (float) a.hi, false)
                : new FloatInterval((double) a.lo, (double) a.hi, false),
            a.splitVariable);
      }
    };
  }

  static FloatEnclosure grid(Grid grid, IntegerEnclosure index) {
    GridCache cache = new GridCache(grid);
    return new FloatEnclosure() {
      @Override
      void update(Box box) {
        set(at(index.lo).hull(at(index.hi)), index.splitVariable);
      }

      private FloatInterval at(long position) {
        long bits = cache.bitsAt(position);
        return FloatInterval.ofBits(bits, bits, grid.single());
      }

      @Override
      int cost() {
        return 8;
      }
    };
  }

  static FloatEnclosure choice(IntegerEnclosure test, FloatEnclosure a, FloatEnclosure b) {
    return new FloatEnclosure() {
      @Override
      void update(Box box) {
        FloatEnclosure first = test.hi == 1 ? a : b;
        FloatEnclosure second = test.lo == 1 ? a : b;
        set(
            first.values.hull(second.values),
            box.wider(test.splitVariable, box.wider(first.splitVariable, second.splitVariable)));
      }
    };
  }

  /** An operation from doubles to a double or a float. */
  static FloatEnclosure call(Op op, FloatEnclosure a, FloatEnclosure b) {
    return new FloatEnclosure() {
      @Override
      void update(Box box) {
        set(
            op == Op.DOUBLE_TO_FLOAT ? a.values.toFloat() : a.values.apply(op, b.values),
            blame(op, a, b, box));
      }

      @Override
      int cost() {
        return FloatInterval.isCostly(op) ? 4 + 6 * op.arity() : 2;
      }
    };
  }

  private static int blame(Op op, FloatEnclosure a, FloatEnclosure b, Box box) {
    double left = a.values.hi() - a.values.lo();
    double right = b.values.hi() - b.values.lo();
    double lead =
        switch (op) {
          case ADD, SUBTRACT, HYPOT, COMPARE_NAN_LOW, COMPARE_NAN_HIGH -> left - right;
          case MULTIPLY, FLOATING_DIVIDE ->
              left * b.values.magnitude() - right * a.values.magnitude();
          default -> 0;
        };
    if (lead == 0 || !Double.isFinite(lead) || a.values.nan() || b.values.nan()) {
      return box.wider(a.splitVariable, b.splitVariable);
    }
    return lead > 0 ? a.splitVariable : b.splitVariable;
  }

  /** The raw bits. Those of a NaN are not known. */
  final IntegerEnclosure bits(boolean single) {
    FloatEnclosure a = this;
    return new IntegerEnclosure() {
      @Override
      void update(Box box) {
        if (values.nan() || values.hasBothSigns()) {
          setUnknown(a.splitVariable);
        } else {
          long from = encode(values.lo());
          long to = encode(values.hi());
          setHull(from, from, to, to, a.splitVariable);
        }
      }

      private long encode(double value) {
        return single ? Float.floatToRawIntBits((float) value) : Double.doubleToRawLongBits(value);
      }
    };
  }

  /** A conversion or comparison. Each rises with its left operand, and falls with its right. */
  static IntegerEnclosure toInteger(Op op, FloatEnclosure a, FloatEnclosure b) {
    long ofNan = op.apply(Double.doubleToRawLongBits(Double.NaN), 0);
    return new IntegerEnclosure() {
      @Override
      void update(Box box) {
        FloatInterval x = a.values;
        FloatInterval y = b.values;
        boolean numbers = !x.isOnlyNan() && !y.isOnlyNan();
        long from = numbers ? apply(x.lo(), y.hi()) : ofNan;
        long to = numbers ? apply(x.hi(), y.lo()) : ofNan;
        long extra = x.nan() || y.nan() ? ofNan : from;
        setHull(from, to, extra, extra, blame(op, a, b, box));
      }

      private long apply(double x, double y) {
        return op.apply(Double.doubleToRawLongBits(x), Double.doubleToRawLongBits(y));
      }
    };
  }
}
