package io.github.junitreliability.count.polytope;

import static io.github.junitreliability.count.core.OutOfSteps.spend;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import io.github.junitreliability.count.core.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Eliminates an equation and one variable, by the column operations of the Hermite normal form. */
final class HermiteReduction {
  private HermiteReduction() {}

  /**
   * A polytope with as many points, in which one variable is fixed and the given slab is gone. That
   * slab must have a single value and coprime coefficients.
   */
  static Polytope eliminate(Polytope polytope, int equation, Budget budget) {
    int dimension = polytope.dimension();
    List<Slab> slabs = new ArrayList<>();
    for (Slab slab : polytope.slabs()) {
      slabs.add(new Slab(new ArrayList<>(slab.normal()), slab.span()));
    }
    List<BigInteger> normal = slabs.get(equation).normal();
    // Each new variable as a form in the old ones, which bounds it.
    List<List<BigInteger>> meanings = new ArrayList<>();
    for (int i = 0; i < dimension; i++) {
      meanings.add(unit(i, dimension));
    }
    boolean[] replaced = new boolean[dimension];
    int pivot;
    boolean last;
    do {
      spend(budget, (long) dimension * (slabs.size() + dimension));
      pivot = smallest(normal, polytope.box());
      last = normal.get(pivot).abs().equals(ONE);
      if (!replaced[pivot]) {
        replaced[pivot] = true;
        slabs.add(new Slab(unit(pivot, dimension), polytope.box().get(pivot)));
      }
      for (int i = 0; i < dimension; i++) {
        BigInteger times = normal.get(i).divide(normal.get(pivot));
        if (i != pivot && times.signum() != 0) {
          for (Slab slab : slabs) {
            List<BigInteger> row = slab.normal();
            row.set(i, row.get(i).subtract(times.multiply(row.get(pivot))));
          }
          List<BigInteger> meaning = meanings.get(pivot);
          for (int j = 0; j < dimension; j++) {
            meaning.set(j, meaning.get(j).add(times.multiply(meanings.get(i).get(j))));
          }
        }
      }
    } while (!last);
    List<Span> box = new ArrayList<>();
    for (List<BigInteger> meaning : meanings) {
      box.add(Slab.range(meaning, polytope.box()));
    }
    box.set(pivot, slabs.remove(equation).span().over(normal.get(pivot)));
    return new Polytope(box, slabs);
  }

  /** The variable with the smallest coefficient but zero; of several, the widest. */
  private static int smallest(List<BigInteger> normal, List<Span> box) {
    int best = -1;
    for (int i = 0; i < normal.size(); i++) {
      if (normal.get(i).signum() != 0) {
        int order = best < 0 ? -1 : normal.get(i).abs().compareTo(normal.get(best).abs());
        if (order < 0 || (order == 0 && box.get(i).size().compareTo(box.get(best).size()) > 0)) {
          best = i;
        }
      }
    }
    return best;
  }

  private static List<BigInteger> unit(int index, int dimension) {
    List<BigInteger> unit = new ArrayList<>(Collections.nCopies(dimension, ZERO));
    unit.set(index, ONE);
    return unit;
  }
}
