package io.github.junitreliability.explore.joint;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The decisions that tell some states apart, from the last guard that they all had. */
final class GuardTree {
  private final Guard guard;
  private final Map<Guard, GuardTree> children = new LinkedHashMap<>();

  /** The index of the state whose guard this is, or -1. */
  private int state = -1;

  private @Nullable Cond reached;
  private @Nullable Cond entered;

  private final Choices choices;

  private GuardTree(Guard guard, Choices choices) {
    this.choices = choices;
    this.guard = guard;
  }

  /** Takes the guards of states that share no input. */
  static GuardTree of(List<Guard> guards, Choices choices) {
    Map<Guard, GuardTree> nodes = new HashMap<>();
    PriorityQueue<GuardTree> open =
        new PriorityQueue<>(Comparator.comparingInt((GuardTree it) -> -it.guard.height));
    for (int i = 0; i < guards.size(); i++) {
      GuardTree leaf = new GuardTree(guards.get(i), choices);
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
                GuardTree made = new GuardTree(guard, choices);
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
                  : below.size() == 1
                      ? below.get(0).entered()
                      : choices
                          .all(below.stream().map(each -> each.entered().not()).toList())
                          .not();
    }
    return reached;
  }

  private Cond entered() {
    entered = entered != null ? entered : choices.all(List.of(guard.condition, reached()));
    return entered;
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
          choices.of(
              isFork(below) ? below.get(i).guard.condition : below.get(i).entered(),
              below.get(i).select(values),
              value);
    }
    return value;
  }
}
