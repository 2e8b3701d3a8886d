package io.github.junitreliability.count.polytope;

import static io.github.junitreliability.count.core.OutOfSteps.spend;
import static io.github.junitreliability.count.polytope.Integers.exchange;
import static io.github.junitreliability.count.polytope.Integers.floorDiv;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import io.github.junitreliability.count.core.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * A signed simplicial cone {@code u[j] * x + heights[j] / scale >= 0}. It is decomposed in the dual
 * space, where its generators are the normals u and cones of lower dimension can be ignored. The
 * normals themselves are never needed, only coordinates with respect to them.
 *
 * @param index the absolute determinant of the normals, and the denominator of coordinates
 * @param lattice the coordinates of a basis of the integer vectors
 * @param direction the coordinates of the vector along which generating functions are specialised
 */
@SuppressWarnings("ArrayRecordComponent")
record Cone(
    BigInteger index,
    BigInteger[][] lattice,
    BigInteger[] direction,
    BigInteger[] heights,
    BigInteger scale,
    boolean negative) {

  boolean isUnimodular() {
    return index.equals(ONE);
  }

  /** Of a unimodular cone: minus the product of the direction and the integer apex. */
  BigInteger exponent() {
    BigInteger sum = ZERO;
    for (int j = 0; j < heights.length; j++) {
      sum = sum.add(direction[j].multiply(floorDiv(heights[j], scale)));
    }
    return sum;
  }

  /** Barvinok's step: cones of at most half the index, whose signed sum is this one. */
  List<Cone> decompose(Budget budget) {
    int dimension = heights.length;
    BigInteger[][] reduced = Lll.reduce(lattice, budget);
    BigInteger[] normal = shortVector(reduced);
    BigInteger height = ZERO;
    for (int j = 0; j < dimension; j++) {
      height = height.add(normal[j].multiply(heights[j]));
    }
    height = height.divide(index);
    List<Cone> parts = new ArrayList<>();
    for (int k = 0; k < dimension; k++) {
      if (normal[k].signum() != 0) {
        spend(budget, 4L * dimension * dimension);
        BigInteger partIndex = normal[k].abs();
        BigInteger[][] partLattice = new BigInteger[partIndex.equals(ONE) ? 0 : dimension][];
        for (int i = 0; i < partLattice.length; i++) {
          partLattice[i] = exchange(reduced[i], normal, k, index);
        }
        BigInteger[] partHeights = heights.clone();
        partHeights[k] = height;
        parts.add(
            new Cone(
                partIndex,
                partLattice,
                exchange(direction, normal, k, index),
                partHeights,
                scale,
                negative != (normal[k].signum() < 0)));
      }
    }
    return parts;
  }

  /**
   * The basis vector that promises the fewest cones, once whole normals are taken from it. Not all
   * of its coordinates are negative, or it would span the whole space with the normals.
   */
  private BigInteger[] shortVector(BigInteger[][] basis) {
    BigInteger half = index.shiftRight(1);
    BigInteger[] best = basis[0];
    double leastCost = Double.POSITIVE_INFINITY;
    for (BigInteger[] vector : basis) {
      BigInteger[] centred = new BigInteger[vector.length];
      double cost = 0;
      boolean anyPositive = false;
      for (int j = 0; j < vector.length; j++) {
        centred[j] = vector[j].subtract(floorDiv(vector[j].add(half), index).multiply(index));
        anyPositive |= centred[j].signum() > 0;
        double bits = centred[j].abs().bitLength();
        cost += bits * bits;
      }
      if (cost > 0 && cost < leastCost) {
        for (int j = 0; j < centred.length && !anyPositive; j++) {
          centred[j] = centred[j].negate();
        }
        leastCost = cost;
        best = centred;
      }
    }
    return best;
  }
}
