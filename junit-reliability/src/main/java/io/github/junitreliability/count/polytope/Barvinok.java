package io.github.junitreliability.count.polytope;

import static io.github.junitreliability.count.core.OutOfSteps.spend;

import io.github.junitreliability.count.core.Budget;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Barvinok's algorithm, which can be suspended and resumed. By Brion's theorem a polytope's
 * generating function is the sum of those of its vertices' cones, and each of these is a signed sum
 * of unimodular cones.
 */
final class Barvinok {
  private static final int DIRECTION_BITS = 31;

  private final Polytope polytope;
  private final Budget budget;
  private final SplittableRandom random = new SplittableRandom(0);
  private final Deque<Tableau> vertices = new ArrayDeque<>();
  private final Deque<Cone> cones = new ArrayDeque<>();
  private ConeSum sum;

  Barvinok(Polytope polytope, Budget budget) {
    this.polytope = polytope;
    this.budget = budget;
    sum = start();
  }

  private ConeSum start() {
    vertices.clear();
    cones.clear();
    BigInteger[] direction = new BigInteger[polytope.dimension() + 1];
    for (int i = 0; i < direction.length; i++) {
      direction[i] = BigInteger.valueOf(random.nextLong(1L << DIRECTION_BITS));
    }
    Tableau vertex = Tableau.atCorner(polytope, direction).feasible(budget);
    if (vertex != null) {
      vertices.push(vertex.irredundant(budget).optimal(budget));
    }
    return new ConeSum(polytope.dimension());
  }

  /** Works for about the given number of steps; the count if that finished it, else null. */
  @Nullable BigInteger advance(long steps) {
    long pauseAt = budget.remaining() - steps;
    long dimension = polytope.dimension();
    while (!cones.isEmpty() || !vertices.isEmpty()) {
      if (budget.remaining() < pauseAt) {
        return null;
      }
      if (cones.isEmpty()) {
        Tableau vertex = vertices.pop();
        cones.push(vertex.cone());
        for (Tableau child : vertex.children(budget)) {
          vertices.push(child);
        }
      }
      Cone cone = cones.pop();
      if (!isGeneric(cone)) {
        sum = start();
      } else if (cone.isUnimodular()) {
        spend(budget, 20 + dimension * dimension * (2 + dimension / 8));
        sum.add(cone);
      } else {
        for (Cone part : cone.decompose(budget)) {
          cones.push(part);
        }
      }
    }
    return sum.count();
  }

  /** A direction orthogonal to an edge would divide by zero, or leave the search two roots. */
  private static boolean isGeneric(Cone cone) {
    for (BigInteger coordinate : cone.direction()) {
      if (coordinate.signum() == 0) {
        return false;
      }
    }
    return true;
  }
}
