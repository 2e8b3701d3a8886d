package io.github.junitreliability.analysis.probe;

import io.github.junitreliability.analysis.population.Candidate;
import io.github.junitreliability.concrete.Draw;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.input.type.SequenceType;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/** Makes a failing input as simple as it can, while it fails in the same way. */
final class Shrinker {
  private final Neighbourhood neighbourhood;
  private final Function<Candidate, Attempt> runner;
  private final BooleanSupplier mayGoOn;
  private final Set<List<?>> tried = new HashSet<>();
  private Attempt best;

  Shrinker(
      Attempt failing,
      Neighbourhood neighbourhood,
      Function<Candidate, Attempt> runner,
      BooleanSupplier mayGoOn) {
    this.best = failing;
    this.neighbourhood = neighbourhood;
    this.runner = runner;
    this.mayGoOn = mayGoOn;
  }

  void shrink() {
    Attempt before;
    do {
      before = best;
      dropDraws();
      neighbourhood.coding.inputTypes().forEach(this::shorten);
      lowerValues(false);
      lowerValues(true);
      lowerDraws();
    } while (best != before && mayGoOn.getAsBoolean());
  }

  /** The simplest failure so far. */
  Attempt best() {
    return best;
  }

  private Candidate now() {
    return best.candidate();
  }

  /** Takes a variation if it is simpler and fails alike. */
  private boolean takes(Candidate candidate) {
    if (!mayGoOn.getAsBoolean()
        || !neighbourhood.isSimpler(candidate, now())
        || !neighbourhood.allows(candidate)
        || !tried.add(List.of(candidate.input(), candidate.draws()))) {
      return false;
    }
    Attempt attempt = runner.apply(candidate);
    boolean better = attempt.failsLike(best) && neighbourhood.isSimpler(attempt.candidate(), now());
    best = better ? attempt : best;
    return better;
  }

  private void dropDraws() {
    for (int size = now().draws().size() / 2; size > 0; size = size > 4 ? size / 2 : size - 1) {
      for (int from = 0; from + size <= now().draws().size() && mayGoOn.getAsBoolean(); ) {
        List<Long> fewer = new ArrayList<>(now().draws());
        fewer.subList(from, from + size).clear();
        from += takes(now().withDraws(fewer)) ? 0 : size > 4 ? size : 1;
      }
    }
  }

  private void lowerDraws() {
    for (int i = 0; i < now().draws().size() && mayGoOn.getAsBoolean(); i++) {
      int index = i;
      Draw draw = best.run().draws().get(index);
      bisect(
          EdgeValues.simplest(draw.distribution(), 0),
          draw.value(),
          value -> {
            List<Long> draws = new ArrayList<>(now().draws());
            if (index < draws.size()) {
              draws.set(index, value);
            }
            return now().withDraws(draws);
          });
    }
  }

  /** Removes stretches of elements from each sequence, the longest first. */
  private void shorten(InputType inputType) {
    if (inputType instanceof SequenceType sequence) {
      for (int size = lengthOf(sequence); size > 0; size /= 2) {
        for (int from = 0; from + size <= lengthOf(sequence) && mayGoOn.getAsBoolean(); ) {
          from += takes(without(sequence, from, size)) ? 0 : size;
        }
      }
    }
    inputType.partsAt(now().point()::get).forEach(this::shorten);
  }

  private int lengthOf(SequenceType sequence) {
    return (int) now().point().get(sequence.length().variable());
  }

  private Candidate without(SequenceType sequence, int from, int size) {
    Map<Var, Long> values = new HashMap<>();
    values.put(sequence.length().variable(), (long) lengthOf(sequence) - size);
    for (int i = from; i + size < lengthOf(sequence); i++) {
      List<ScalarType> targets = sequence.elements().get(i).scalars();
      List<ScalarType> sources = sequence.elements().get(i + size).scalars();
      for (int leaf = 0; leaf < Math.min(targets.size(), sources.size()); leaf++) {
        values.put(targets.get(leaf).variable(), now().point().get(sources.get(leaf).variable()));
      }
    }
    return now().with(values);
  }

  /**
   * Moves each value to the simplest, or gradually toward it; alone, and with those that equal it.
   */
  private void lowerValues(boolean gradually) {
    List<Var> variables = now().variables(neighbourhood.coding);
    for (int i = 0; i < variables.size() && mayGoOn.getAsBoolean(); i++) {
      Var variable = variables.get(i);
      long value = now().point().get(variable);
      List<Var> equal =
          variables.subList(i, variables.size()).stream()
              .filter(
                  it ->
                      it.distribution().equals(variable.distribution())
                          && now().point().get(it) == value)
              .toList();
      for (List<Var> group :
          equal.size() > 1 ? List.of(equal, List.of(variable)) : List.of(equal)) {
        LongFunction<Candidate> moved =
            to ->
                now().with(group.stream().distinct().collect(Collectors.toMap(it -> it, it -> to)));
        if (gradually) {
          bisect(neighbourhood.simplest(variable), now().point().get(variable), moved);
        } else {
          takes(moved.apply(neighbourhood.simplest(variable)));
        }
      }
    }
  }

  /**
   * Tries values near the simplest, where a scattered failure is soon met, and then halves the gap.
   */
  private void bisect(long simplest, long failing, LongFunction<Candidate> moved) {
    long direction = failing > simplest ? 1 : -1;
    for (long near = simplest;
        near != failing && Math.abs(near - simplest) <= 8;
        near += direction) {
      if (takes(moved.apply(near))) {
        return;
      }
    }
    long passes = simplest;
    long fails = failing;
    while (mayGoOn.getAsBoolean()) {
      long middle = (passes >> 1) + (fails >> 1) + (passes & fails & 1);
      if (middle == passes || middle == fails) {
        return;
      }
      if (takes(moved.apply(middle))) {
        fails = middle;
      } else {
        passes = middle;
      }
    }
  }
}
