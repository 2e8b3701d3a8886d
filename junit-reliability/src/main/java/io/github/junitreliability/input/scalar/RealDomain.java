package io.github.junitreliability.input.scalar;

import io.github.junitreliability.input.distribution.Axis;
import io.github.junitreliability.input.distribution.Discretised;
import io.github.junitreliability.input.distribution.Distribution;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A uniform real number, rounded once to a float or a double. Codes follow the order of the values:
 * that of a positive one is its bits, that of −0.0 is −1. Each weighs what rounds to it.
 */
public record RealDomain(Class<?> type, BigDecimal from, BigDecimal to, WeightFunction distribution)
    implements ScalarDomain {
  /** A named distribution has an even density within each of 2 to the power of this many cells. */
  private static final int CELL_BITS = 48;

  public static RealDomain of(Class<?> type, BigDecimal from, BigDecimal to) {
    RealDomain line = new RealDomain(type, from, to, WeightFunction.uniform(0, 0));
    return from.compareTo(to) == 0
        ? new RealDomain(
            type, from, to, WeightFunction.uniform(line.nearest(from), line.nearest(from)))
        : new RealDomain(type, from, to, line.new Shares(line.distribution, 0).weights());
  }

  private boolean isSingle() {
    return PrimitiveRanges.unboxed(type) == float.class;
  }

  private int fractionBits() {
    return isSingle() ? 23 : 52;
  }

  /** The code of the value nearest to a number, which may lie outside the domain. */
  public long nearest(BigDecimal number) {
    return codeOf((Number) PrimitiveRanges.floating(type, number.toString()));
  }

  private long codeOf(Number value) {
    long bits =
        value instanceof Float single
            ? Float.floatToRawIntBits(single)
            : Double.doubleToRawLongBits(value.doubleValue());
    return mirrored(bits);
  }

  /** Turns bits into a code, and back. */
  private long mirrored(long value) {
    return value >= 0 ? value : signBit() - 1 - value;
  }

  private long signBit() {
    return isSingle() ? Integer.MIN_VALUE : Long.MIN_VALUE;
  }

  @Override
  public Object valueAt(long code) {
    if (isSingle()) {
      return Float.intBitsToFloat((int) mirrored(code));
    }
    return Double.longBitsToDouble(mirrored(code));
  }

  @Override
  public OptionalLong codeOf(String text) {
    return PrimitiveRanges.parseFloating(type, text).stream()
        .mapToLong(value -> codeOf((Number) value))
        .filter(code -> distribution.weight(code).signum() > 0)
        .findAny();
  }

  @Override
  public SymbolicValue symbolic(Term code) {
    return new SymbolicValue.Bits(
        type, Choice.of(code.ge(Term.ZERO), code, Term.of(signBit()).plus(-1).minus(code)));
  }

  @Override
  public Axis axis() {
    return new Axis(distribution, null, this::codeOf);
  }

  @Override
  public String summary() {
    return from + ".." + to;
  }

  @Override
  public Discretised weigh(Distribution named, int depth) {
    if (distribution.lo() == distribution.hi()) {
      return new Discretised(distribution, false, 0, 0);
    }
    BigDecimal half = to.subtract(from).divide(new BigDecimal(BigInteger.TWO.shiftLeft(CELL_BITS)));
    Axis cells =
        new Axis(
            WeightFunction.uniform(0, (1L << CELL_BITS) - 1),
            new Axis.Scale(from.add(half), half.add(half), false),
            text -> OptionalLong.empty(),
            depth);
    Discretised coarse = named.over(cells);
    return new Discretised(
        new Shares(coarse.weights(), CELL_BITS).weights(),
        true,
        coarse.error(),
        coarse.tailError());
  }

  /**
   * Shares out a density among the codes. Lengths are whole multiples of a unit that is tiny
   * enough.
   */
  private final class Shares {
    private final WeightFunction cells;
    private final int shift;
    private final BigInteger tens;
    private final BigInteger start;
    private final BigInteger cell;
    private final BigInteger end;

    Shares(WeightFunction cells, int cellBits) {
      int places = Math.max(0, Math.max(from.scale(), to.scale()));
      this.cells = cells;
      this.shift = isSingle() ? 150 : 1075;
      this.tens = BigInteger.TEN.pow(places);
      this.start = from.setScale(places).unscaledValue().shiftLeft(shift);
      this.end = to.setScale(places).unscaledValue().shiftLeft(shift);
      this.cell = end.subtract(start).shiftRight(cellBits);
    }

    WeightFunction weights() {
      long first = from.signum() == 0 ? 0 : nearest(from);
      long last = to.signum() == 0 ? -1 : nearest(to);
      NavigableSet<Long> starts = new TreeSet<>(List.of(first, first + 1, last));
      for (long binade = first >> fractionBits(); binade <= last >> fractionBits(); binade++) {
        long code = binade << fractionBits();
        starts.addAll(List.of(code - 1, code, code + 1));
      }
      BigDecimal width =
          to.subtract(from).divide(new BigDecimal(WeightFunction.size(0, cells.hi())));
      for (int run = 1; run < cells.runs(); run++) {
        long code = nearest(from.add(width.multiply(BigDecimal.valueOf(cells.start(run)))));
        starts.addAll(List.of(code - 1, code, code + 1));
      }
      starts.add((last >> fractionBits() << fractionBits()) + (1L << fractionBits()) - 1);
      long[] codes =
          starts.subSet(first, true, last, true).stream().mapToLong(Long::longValue).toArray();
      BigInteger[] weights = new BigInteger[codes.length];
      Arrays.setAll(
          weights, i -> below(lowerEdge(codes[i] + 1)).subtract(below(lowerEdge(codes[i]))));
      int twos =
          Stream.of(weights)
              .mapToInt(BigInteger::getLowestSetBit)
              .filter(bit -> bit >= 0)
              .min()
              .orElse(0);
      Arrays.setAll(weights, i -> weights[i].shiftRight(twos));
      return WeightFunction.ofRuns(codes, last, weights, below(end).shiftRight(twos));
    }

    /** Where the numbers that round to a code begin. */
    private BigInteger lowerEdge(long code) {
      return inSmallestSteps(code - 1).add(inSmallestSteps(code)).multiply(tens);
    }

    private BigInteger inSmallestSteps(long code) {
      long magnitude = code < 0 ? -1 - code : code;
      int exponent = (int) Math.max(0, (magnitude >> fractionBits()) - 1);
      BigInteger size =
          BigInteger.valueOf(magnitude - ((long) exponent << fractionBits())).shiftLeft(exponent);
      return code < 0 ? size.negate() : size;
    }

    /** The weight of all that is below a place. */
    private BigInteger below(BigInteger place) {
      BigInteger[] at = place.max(start).min(end).subtract(start).divideAndRemainder(cell);
      long index = at[0].longValue();
      return cells.weight(0, index - 1).multiply(cell).add(cells.weight(index).multiply(at[1]));
    }
  }
}
