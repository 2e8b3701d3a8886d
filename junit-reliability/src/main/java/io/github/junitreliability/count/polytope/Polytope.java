package io.github.junitreliability.count.polytope;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The intersection of a box and some {@link Slab}s. Its lists are never changed. */
record Polytope(List<Span> box, List<Slab> slabs) {

  int dimension() {
    return box.size();
  }

  /** The section on which one variable has the given value. */
  Polytope fix(int variable, BigInteger value) {
    List<Span> section = new ArrayList<>(box);
    section.set(variable, new Span(value, value));
    return new Polytope(section, slabs);
  }

  int narrowestVariable() {
    int narrowest = 0;
    for (int i = 1; i < box.size(); i++) {
      if (box.get(i).size().compareTo(box.get(narrowest).size()) < 0) {
        narrowest = i;
      }
    }
    return narrowest;
  }

  /** The polytopes whose product this is: no slab joins two of them. */
  List<Polytope> factors() {
    List<Polytope> factors = new ArrayList<>();
    BitSet placed = new BitSet();
    for (int seed = 0; seed < dimension(); seed = placed.nextClearBit(seed)) {
      BitSet variables = connectedTo(seed);
      placed.or(variables);
      factors.add(variables.cardinality() == dimension() ? this : restrictedTo(variables));
    }
    return factors;
  }

  private BitSet connectedTo(int seed) {
    BitSet reached = new BitSet();
    BitSet crossed = new BitSet();
    List<Integer> queue = new ArrayList<>(List.of(seed));
    reached.set(seed);
    for (int next = 0; next < queue.size(); next++) {
      for (int s = crossed.nextClearBit(0); s < slabs.size(); s = crossed.nextClearBit(s + 1)) {
        if (slabs.get(s).mentions(queue.get(next))) {
          crossed.set(s);
          for (int i = 0; i < dimension(); i++) {
            if (!reached.get(i) && slabs.get(s).mentions(i)) {
              reached.set(i);
              queue.add(i);
            }
          }
        }
      }
    }
    return reached;
  }

  private Polytope restrictedTo(BitSet variables) {
    List<Slab> own = new ArrayList<>();
    for (Slab slab : slabs) {
      List<BigInteger> normal = select(slab.normal(), variables);
      for (BigInteger coefficient : normal) {
        if (coefficient.signum() != 0) {
          own.add(new Slab(normal, slab.span()));
          break;
        }
      }
    }
    return new Polytope(select(box, variables), own);
  }

  private static <T> List<T> select(List<T> all, BitSet indices) {
    List<T> selected = new ArrayList<>(indices.cardinality());
    for (int i = indices.nextSetBit(0); i >= 0; i = indices.nextSetBit(i + 1)) {
      selected.add(all.get(i));
    }
    return selected;
  }

  /** A value that is equal for two polytopes exactly when their descriptions are. */
  List<Object> key() {
    List<Object> key = new ArrayList<>(box);
    for (Slab slab : slabs) {
      key.add(slab.normal());
      key.add(slab.span());
    }
    return key;
  }
}
