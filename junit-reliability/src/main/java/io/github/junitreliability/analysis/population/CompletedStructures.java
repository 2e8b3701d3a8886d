package io.github.junitreliability.analysis.population;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.Origin;
import io.github.junitreliability.term.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;

/**
 * A part of a path in which every reference of every structure is chosen. A path without structures
 * is its own only such part.
 *
 * @param share its part of the path's mass
 * @param variables those of the structures' scalars
 */
public record CompletedStructures(Origin origin, BigFraction share, List<Var> variables) {
  /** Whether the path's points can be made into inputs of their own. */
  public static boolean canBeMade(Origin origin) {
    return origin.rest() != null;
  }

  /** Visits each one, and returns false as soon as the visitor does. */
  public static boolean all(Origin origin, Predicate<CompletedStructures> visitor) {
    Deque<Origin.Way> open = new ArrayDeque<>(List.of(new Origin.Way(origin, BigFraction.ONE)));
    while (!open.isEmpty()) {
      Origin.Way way = open.pop();
      Origin.Rest rest = Objects.requireNonNull(way.origin().rest());
      if (rest.ways().isEmpty()
          && !visitor.test(new CompletedStructures(way.origin(), way.share(), rest.variables()))) {
        return false;
      }
      for (int i = rest.ways().size() - 1; i >= 0; i--) {
        Origin.Way next = rest.ways().get(i);
        open.push(new Origin.Way(next.origin(), way.share().multiply(next.share())));
      }
    }
    return true;
  }

  /** Draws one with the probability of its share. */
  public static CompletedStructures draw(Origin origin, RandomGenerator random) {
    Origin.Way way = new Origin.Way(origin, BigFraction.ONE);
    Origin.Rest rest = Objects.requireNonNull(origin.rest());
    while (!rest.ways().isEmpty()) {
      double lot = random.nextDouble();
      int index = -1;
      while (lot >= 0 && index < rest.ways().size() - 1) {
        lot -= Decimals.toDouble(rest.ways().get(++index).share());
      }
      Origin.Way next = rest.ways().get(index);
      way = new Origin.Way(next.origin(), way.share().multiply(next.share()));
      rest = Objects.requireNonNull(next.origin().rest());
    }
    return new CompletedStructures(way.origin(), way.share(), rest.variables());
  }
}
