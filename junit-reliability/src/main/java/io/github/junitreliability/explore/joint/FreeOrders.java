package io.github.junitreliability.explore.joint;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import java.util.HashSet;
import java.util.Set;

/** Choices of an order that are no input. An answer must hold for all of them. */
final class FreeOrders {
  private final Set<Var> made = new HashSet<>();

  Var variable(int number) {
    Var choice = Var.uniform("order#" + number, 0, 1);
    made.add(choice);
    return choice;
  }

  boolean bearOn(Cond condition) {
    return condition.variables().stream().anyMatch(made::contains);
  }
}
