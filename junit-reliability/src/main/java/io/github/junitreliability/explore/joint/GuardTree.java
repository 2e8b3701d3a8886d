package io.github.junitreliability.explore.joint;

import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The decisions that tell some states apart, from the last guard that they all had. */
final class GuardTree {
  private final Guard guard;
  private final Map<Guard, GuardTree> children = new LinkedHashMap<>();

  /** The index of the state whose guard this is, or -1. */
  private int state = -1;

  private @Nullable Cond reached;

  private GuardTree(Guard guard) {
    this.guard = guard;
  }

  /** Takes the guards of states that share no input. */
  static GuardTree of(List<Guard> guards) {
    Map<Guard, GuardTree> nodes = new HashMap<>();
    PriorityQueue<GuardTree> open =
        new PriorityQueue<>(Comparator.comparingInt((GuardTree it) -> -it.guard.height));
    for (int i = 0; i < guards.size(); i++) {
      GuardTree leaf = new GuardTree(guards.get(i));
      leaf.state = i;
      nodes.put(leaf.guard, leaf);
      open.add(leaf);
    }
    while (open.size() > 1) {
      GuardTree child = open.remove();
      GuardTree parent =
          nodes.computeIfAbsent(
              Objects.requireNonNull(child.guard.parent),
              guard -> {
                GuardTree made = new GuardTree(guard);
                open.add(made);
                return made;
              });
      parent.children.put(child.guard, child);
    }
    return open.remove();
  }

  /** The inputs of all the states. */
  Guard union() {
    return guard.and(reached());
  }

  /** Where an input of this guard is one of some state's. */
  private Cond reached() {
    if (reached == null) {
      List<GuardTree> below = List.copyOf(children.values());
      reached =
          state >= 0
              ? Cond.TRUE
              : isFork(below) && below.get(0).reached().equals(below.get(1).reached())
                  ? below.get(0).reached()
                  : Cond.any(below.stream().map(GuardTree::entered).toList());
    }
    return reached;
  }

  private Cond entered() {
    return guard.condition.and(reached());
  }

  private static boolean isFork(List<GuardTree> below) {
    return below.size() == 2
        && (below.get(0).guard.condition.not().equals(below.get(1).guard.condition)
            || below.get(1).guard.condition.not().equals(below.get(0).guard.condition));
  }

  /** The term that equals each state's value for that state's inputs. */
  Term select(IntFunction<Term> values) {
    if (state >= 0) {
      return values.apply(state);
    }
    List<GuardTree> below = List.copyOf(children.values());
    Term value = below.get(below.size() - 1).select(values);
    for (int i = below.size() - 2; i >= 0; i--) {
      value =
          choice(
              isFork(below) ? below.get(i).guard.condition : below.get(i).entered(),
              below.get(i).select(values),
              value);
    }
    return value;
  }

  /** What both sides add stays outside, so that a running sum remains a sum. */
  private static Term choice(Cond condition, Term then, Term otherwise) {
    Term step = then.minus(otherwise);
    Set<Atom> changed =
        IntStream.range(0, step.size()).mapToObj(step::atom).collect(Collectors.toSet());
    Term own =
        IntStream.range(0, otherwise.size())
            .filter(i -> changed.contains(otherwise.atom(i)))
            .mapToObj(otherwise::summand)
            .reduce(Term.of(otherwise.constant()), Term::plus);
    Term factored =
        step.isConstant()
            ? otherwise.plus(step.times(Term.of(condition)))
            : otherwise.minus(own).plus(Choice.of(condition, own.plus(step), own));
    Term plain = Choice.of(condition, then, otherwise);
    // The interpreter relies on a term's own bounds to fit the type of its slot.
    return factored.liesWithin(plain) ? factored : plain;
  }
}
