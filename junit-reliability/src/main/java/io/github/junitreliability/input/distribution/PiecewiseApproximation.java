package io.github.junitreliability.input.distribution;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * Approximates a unimodal distribution by piecewise constant weights. The piece with the largest
 * error is halved until all pieces are single values, or their number reaches a limit. That
 * neglects the tails, where a rare failure lies, so then the pieces that bend most for their own
 * mass are halved.
 */
final class PiecewiseApproximation {
  /** A bound on the error from floating point and from rounding the weights to integers. */
  static final double ROUNDING = 1e-10;

  private static final int MOST_PIECES = 4096;
  private static final int TAIL_PIECES_PER_BIT = 20;

  /** A tail is known well if it has this many times the mass that is neglected. */
  private static final double RESOLVED = 0x1p20;

  private static final double LEAST_TOTAL = 1e-280;

  /** The mass of a range of codes, up to a constant factor. */
  @FunctionalInterface
  interface Curve {
    double mass(CodeRange run);
  }

  private record Piece(CodeRange run, double mass, double error) {}

  private PiecewiseApproximation() {}

  /**
   * The weights that follow the curve on the given ranges, and are zero on the rest of the axis.
   */
  static Discretised approximate(Axis axis, List<CodeRange> runs, long mode, Curve curve) {
    PriorityQueue<Piece> pieces =
        new PriorityQueue<>(
            Comparator.comparingDouble(Piece::error).reversed().thenComparing(Piece::run));
    double total = 0;
    BigInteger values = BigInteger.ZERO;
    for (CodeRange run : monotone(runs, mode)) {
      Piece piece = piece(run, curve);
      pieces.add(piece);
      total += piece.mass();
      values = values.add(run.size());
    }
    if (!(total > LEAST_TOTAL)) {
      throw Weights.noMass();
    }
    double scale = Math.scalb(1.0, axis.depth() + values.bitLength());
    while (pieces.size() < MOST_PIECES && pieces.element().error() / total * scale > 0.1) {
      halves(pieces.remove().run()).forEach(half -> pieces.add(piece(half, curve)));
    }
    double negligible = Math.scalb(total, -axis.depth());
    List<Piece> refined =
        pieces.size() < MOST_PIECES
            ? List.copyOf(pieces)
            : refineTails(pieces, curve, negligible, TAIL_PIECES_PER_BIT * axis.depth());
    NavigableMap<CodeRange, BigInteger> weights = new TreeMap<>();
    double error = 0;
    for (Piece piece : refined) {
      double each = piece.mass() / total * scale / piece.run().size().doubleValue();
      weights.put(piece.run(), new BigDecimal(Math.max(1, Math.rint(each))).toBigInteger());
      error += piece.error() / total;
    }
    return new Discretised(
        Weights.whole(Weights.range(axis.support()), weights),
        true,
        error,
        tailError(refined, negligible));
  }

  private static List<Piece> refineTails(
      Collection<Piece> pieces, Curve curve, double negligible, int more) {
    ToDoubleFunction<Piece> bend =
        piece -> piece.mass() > negligible ? piece.error() / piece.mass() : 0;
    PriorityQueue<Piece> bent =
        new PriorityQueue<>(Comparator.comparingDouble(bend).reversed().thenComparing(Piece::run));
    bent.addAll(pieces);
    for (int i = 0; i < more && bend.applyAsDouble(bent.element()) > ROUNDING; i++) {
      halves(bent.remove().run()).forEach(half -> bent.add(piece(half, curve)));
    }
    return List.copyOf(bent);
  }

  /** The greatest error of the mass below or above a threshold, as a share of that mass. */
  private static double tailError(List<Piece> pieces, double negligible) {
    List<Piece> ordered = new ArrayList<>(pieces);
    ordered.sort(Comparator.comparing(Piece::run));
    double worst = 0;
    for (int side = 0; side < 2; side++) {
      double tail = 0;
      for (Piece piece : ordered) {

        tail += piece.mass();
        worst = tail > negligible * RESOLVED ? Math.max(worst, piece.error() / tail) : worst;
      }
      Collections.reverse(ordered);
    }
    return worst;
  }

  /**
   * Splits ranges so that the weights are monotone on each. The mode and its neighbours become
   * pieces of their own, since the heaviest code may be any of the three.
   */
  private static List<CodeRange> monotone(List<CodeRange> runs, long mode) {
    List<CodeRange> cut = new ArrayList<>();
    for (CodeRange run : runs) {
      long lo = run.lo();
      for (long end : new long[] {mode - 2, mode - 1, mode, mode + 1}) {
        if (lo <= end && end < run.hi()) {
          cut.add(new CodeRange(lo, end));
          lo = end + 1;
        }
      }
      cut.add(new CodeRange(lo, run.hi()));
    }
    return cut;
  }

  private static List<CodeRange> halves(CodeRange run) {
    long middle = (run.lo() & run.hi()) + ((run.lo() ^ run.hi()) >> 1);
    return List.of(new CodeRange(run.lo(), middle), new CodeRange(middle + 1, run.hi()));
  }

  /**
   * Where weights are monotone, the gap between the true and the flattened cumulative mass is
   * concave. So its peak, the total variation distance, is bounded by its value at any one cut.
   */
  private static Piece piece(CodeRange run, Curve curve) {
    if (run.lo() == run.hi()) {
      return new Piece(run, curve.mass(run), 0);
    }
    List<CodeRange> halves = halves(run);
    double left = curve.mass(halves.get(0));
    double mass = left + curve.mass(halves.get(1));
    double share = halves.get(0).size().doubleValue() / run.size().doubleValue();
    return new Piece(run, mass, Math.abs(left - share * mass) / Math.min(share, 1 - share));
  }
}
