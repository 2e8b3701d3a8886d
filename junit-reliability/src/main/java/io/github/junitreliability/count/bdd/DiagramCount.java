package io.github.junitreliability.count.bdd;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Count;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The weighted count of a diagram in which the bits of each variable lie together. */
final class DiagramCount {
  private final Bdd bdd;
  private final List<Place> places = new ArrayList<>();
  private final Map<Long, BigInteger> known = new HashMap<>();
  private final Budget budget;

  /** A variable, with the levels of its bits and the diagram of its possible values. */
  private record Place(Var variable, int lowest, int bits, int valid) {}

  private DiagramCount(Bdd bdd, Budget budget) {
    this.bdd = bdd;
    this.budget = budget;
  }

  static Optional<Count> of(
      List<Var> variables, Diagrams diagrams, int wire, Encoding encoding, Budget budget) {
    int edge = diagrams.of(wire, budget);
    DiagramCount counter = new DiagramCount(diagrams.bdd, budget);
    for (Var variable : edge == Diagrams.NONE ? List.<Var>of() : variables) {
      encoding.word(variable);
      Encoding.Bits bits = Objects.requireNonNull(encoding.variables.get(variable));
      int valid = diagrams.of(bits.valid(), budget);
      if (valid == Diagrams.NONE) {
        return Optional.empty();
      }
      counter.places.add(
          new Place(
              variable,
              Objects.requireNonNull(encoding.levels.get(Circuit.gateOf(bits.wires()[0]))),
              bits.wires().length,
              valid));
    }
    counter.places.sort(Comparator.comparingInt(place -> -place.lowest));
    return edge == Diagrams.NONE || !counter.readsOnlyVariables(edge)
        ? Optional.empty()
        : Optional.of(new Count(Weight.exactly(counter.from(0, edge)), counter.example(edge)));
  }

  private boolean readsOnlyVariables(int edge) {
    Set<Integer> others = bdd.levels(edge);
    places.forEach(
        at -> IntStream.range(0, at.bits).forEach(bit -> others.remove(at.lowest + bit)));
    return others.isEmpty();
  }

  /** The weight of the solutions in the variables from a place on. */
  private BigInteger from(int place, int edge) {
    if (place == places.size() || edge == Circuit.FALSE) {
      return edge == Circuit.FALSE ? BigInteger.ZERO : BigInteger.ONE;
    }
    long key = (long) place << Integer.SIZE | edge;
    BigInteger weight = known.get(key);
    if (weight == null) {
      Place at = places.get(place);
      weight = within(place, edge, at.bits - 1, 0, new HashMap<>());
      known.put(key, weight);
    }
    return weight;
  }

  /** The same, where the bits above one are those of a prefix. */
  private BigInteger within(
      int place, int edge, int bit, long prefix, Map<List<Object>, BigInteger> flat) {
    Place at = places.get(place);
    WeightFunction weights = at.variable.distribution();
    boolean signed = at.variable.lo() < 0;
    long last = bit >= Long.SIZE - 1 ? Long.MAX_VALUE : prefix + ((1L << (bit + 1)) - 1);
    boolean whole = bit == at.bits - 1;
    if (!budget.spend(2)) {
      throw new TooHard();
    }
    if (bdd.level(edge) < at.lowest) {
      BigInteger own =
          whole ? weights.weight(weights.lo(), weights.hi()) : weights.weight(prefix, last);
      return own.signum() == 0 ? own : own.multiply(from(place + 1, edge));
    }
    if (!whole && weights.weight(prefix, last).signum() == 0) {
      return BigInteger.ZERO;
    }
    // Within one run of equal weights, the prefix does not matter.
    boolean even = !whole && prefix >= weights.lo() && last <= weights.end(weights.runOf(prefix));
    List<Object> key = even ? List.of(edge, bit, weights.weight(prefix)) : List.of();
    BigInteger sum = even ? flat.get(key) : null;
    if (sum == null) {
      int level = at.lowest + bit;
      sum =
          within(place, bdd.follow(edge, level, Bdd.LOW), bit - 1, prefix, flat)
              .add(
                  within(
                      place,
                      bdd.follow(edge, level, Bdd.HIGH),
                      bit - 1,
                      whole && signed ? -1L << bit : prefix + (1L << bit),
                      flat));
      flat.put(key, sum);
    }
    return sum;
  }

  /** A solution with as few high bits set as can be; none if there is none. */
  private Map<Var, Long> example(int root) {
    Map<Var, Long> values = new HashMap<>();
    int edge = root;
    for (Place at : root == Circuit.FALSE ? List.<Place>of() : places) {
      edge = bdd.choose(at.valid, edge, Circuit.FALSE);
      long value = 0;
      for (int bit = at.bits - 1; bit >= 0; bit--) {
        boolean set = bdd.follow(edge, at.lowest + bit, Bdd.LOW) == Circuit.FALSE;
        edge = bdd.follow(edge, at.lowest + bit, set ? Bdd.HIGH : Bdd.LOW);
        value += !set ? 0 : bit == at.bits - 1 && at.variable.lo() < 0 ? -1L << bit : 1L << bit;
      }
      values.put(at.variable, value);
    }
    return values;
  }
}
