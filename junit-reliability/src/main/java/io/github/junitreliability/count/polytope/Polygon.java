package io.github.junitreliability.count.polytope;

import static io.github.junitreliability.count.core.OutOfSteps.spend;
import static io.github.junitreliability.count.polytope.Integers.cross;
import static io.github.junitreliability.count.polytope.Integers.floorDiv;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import io.github.junitreliability.count.core.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Counts a presolved polytope in the plane: it is cut into trapezoids, each two floor sums. */
final class Polygon {
  private Polygon() {}

  /** The function {@code (offset + rise * x) / run}, where run is positive. */
  private record Line(BigInteger offset, BigInteger rise, BigInteger run) {
    Line negate() {
      return new Line(offset.negate(), rise.negate(), run);
    }

    BigInteger numeratorAt(BigInteger x) {
      return offset.add(rise.multiply(x));
    }

    /** The part of the span on which this line is not above the other. */
    Span below(Line other, Span span) {
      BigInteger gap = cross(other.offset, offset, other.run, run);
      BigInteger closing = cross(rise, other.rise, run, other.run);
      if (closing.signum() == 0) {
        return gap.signum() >= 0 ? span : new Span(ONE, ZERO);
      }
      return closing.signum() > 0
          ? new Span(span.lo(), span.hi().min(floorDiv(gap, closing)))
          : new Span(span.lo().max(Integers.ceilDiv(gap, closing)), span.hi());
    }

    /** The sum of the line's floors over the span, by the Euclidean algorithm. */
    BigInteger floorSum(Span span, Budget budget) {
      BigInteger sum = ZERO;
      BigInteger n = span.size();
      Line line = new Line(numeratorAt(span.lo()), rise, run);
      while (n.signum() > 0) {
        spend(budget, 10);
        BigInteger slope = floorDiv(line.rise, line.run);
        BigInteger level = floorDiv(line.offset, line.run);
        BigInteger triangle = n.multiply(n.subtract(ONE)).shiftRight(1);
        sum = sum.add(slope.multiply(triangle)).add(level.multiply(n));
        BigInteger restOfRise = line.rise.subtract(slope.multiply(line.run));
        BigInteger top = line.offset.subtract(level.multiply(line.run)).add(restOfRise.multiply(n));
        n = floorDiv(top, line.run);
        line = new Line(top.subtract(n.multiply(line.run)), line.run, restOfRise);
      }
      return sum;
    }
  }

  static BigInteger count(Polytope polygon, Budget budget) {
    // Upper bounds on y, and on -y.
    List<Line> roofs = new ArrayList<>(List.of(new Line(polygon.box().get(1).hi(), ZERO, ONE)));
    List<Line> floors =
        new ArrayList<>(List.of(new Line(polygon.box().get(1).lo().negate(), ZERO, ONE)));
    for (Slab slab : polygon.slabs()) {
      BigInteger a = slab.normal().get(0);
      BigInteger b = slab.normal().get(1);
      (b.signum() > 0 ? roofs : floors).add(new Line(slab.span().hi(), a.negate(), b.abs()));
      (b.signum() > 0 ? floors : roofs).add(new Line(slab.span().lo().negate(), a, b.abs()));
    }
    BigInteger count = ZERO;
    Span rest = polygon.box().get(0);
    while (!rest.isEmpty()) {
      spend(budget, 20L * roofs.size());
      Line roof = lowest(roofs, rest.lo());
      Line floor = lowest(floors, rest.lo());
      Span strip = whileLowest(floor, floors, whileLowest(roof, roofs, rest));
      Span open = floor.negate().below(roof, strip);
      if (!open.isEmpty()) {
        count =
            count
                .add(roof.floorSum(open, budget))
                .add(floor.floorSum(open, budget))
                .add(open.size());
      }
      rest = new Span(strip.hi().add(ONE), rest.hi());
    }
    return count;
  }

  private static Line lowest(List<Line> lines, BigInteger x) {
    Line lowest = lines.get(0);
    for (Line line : lines) {
      if (cross(line.numeratorAt(x), lowest.numeratorAt(x), line.run, lowest.run).signum() < 0) {
        lowest = line;
      }
    }
    return lowest;
  }

  private static Span whileLowest(Line lowest, List<Line> lines, Span span) {
    Span part = span;
    for (Line line : lines) {
      part = lowest.below(line, part);
    }
    return part;
  }
}
