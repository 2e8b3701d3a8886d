package io.github.junitreliability.explore.joint;

import io.github.junitreliability.mechanism.Mechanism;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Models;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.PathContext;
import io.github.junitreliability.vm.Stop;
import io.github.junitreliability.vm.exec.Interpreter;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A machine that stands for all the paths that have been merged into it. */
final class JointState implements PathContext {

  private static final int REMEMBERED = 256;

  private final JointSearch search;
  Machine machine;
  Guard guard;

  /** The joins at which it has waited since it last forked or was merged. */
  int stopsAlone;

  /** The most choices of an order that any of its paths has left free. */
  int orders;

  @Nullable Outcome outcome;

  JointState(JointSearch search, Models models) {
    this.search = search;
    this.guard = Guard.ALL;
    this.machine = Interpreter.boot(models, this);
  }

  private JointState(JointState parent, Guard guard) {
    this.search = parent.search;
    this.guard = guard;
    this.orders = parent.orders;
    this.machine = parent.machine.fork(this);
  }

  @Override
  public boolean decide(Cond condition) {

    // A twin runs its instruction again, and must come to the same decisions whatever is proven.
    Guard earlier = guard;
    for (int back = 0; back < REMEMBERED && earlier != null; back++, earlier = earlier.parent) {
      if (earlier.condition.equals(condition) || earlier.condition.equals(condition.not())) {
        return earlier.condition.equals(condition);
      }
    }
    if (condition.isTrue() || condition.isFalse()) {
      return condition.isTrue();
    }
    if (excludes(condition, true)) {
      return false;
    }
    if (!excludes(condition.not(), false)) {
      stopsAlone = 0;
      search.forked(new JointState(this, guard.and(condition.not())));
      guard = guard.and(condition);
      machine.pause();
    }
    return true;
  }

  /**
   * A branch on an input that is new to the guard can nearly always go as if there were none. If it
   * compares that input with something else, it can nearly always go both ways.
   */
  private boolean excludes(Cond condition, boolean side) {
    boolean free = guard.leavesFree(condition);
    if (free && condition instanceof Range range && comparesNewInput(range.form())) {
      return isKnown(condition.not());
    }
    return search.branches.refutes(
        machine.top().instruction(),
        side,
        () -> free ? List.of(condition) : guard.and(condition).slice());
  }

  private boolean comparesNewInput(Term form) {
    return form.size() == 2
        && IntStream.range(0, 2)
            .anyMatch(
                k ->
                    form.atom(k) instanceof Var input
                        && !form.atom(1 - k).variables().contains(input)
                        && guard.leavesFree(input.term()));
  }

  @Override
  public long concretise(Term term) {
    return search.indices.pin(machine, term, this::valueOf);
  }

  @Override
  public Term freeOrder() {
    return search.orders.variable(orders++).term();
  }

  private long valueOf(Term term) {
    if (term.size() == 1
        && term.atom(0) instanceof Choice choice
        && (choice.then().isConstant() || choice.otherwise().isConstant())) {
      return valueOf(
          term.withAtoms(
              new Term[] {decide(choice.condition()) ? choice.then() : choice.otherwise()}));
    }
    long lo = term.min().longValueExact();
    long hi = term.max().longValueExact();
    while (lo < hi) {
      long middle = (lo >> 1) + (hi >> 1) + (lo & hi & 1);
      if (decide(term.le(Term.of(middle)))) {
        hi = middle;
      } else {
        lo = middle + 1;
      }
    }
    return lo;
  }

  @Override
  public Term simplify(Term term) {
    return term;
  }

  @Override
  public boolean fixVariables(Term term) {
    return false;
  }

  @Override
  public boolean uses(Mechanism mechanism) {
    return mechanism.isOn();
  }

  @Override
  public void know(Cond fact) {
    search.prover.facts().add(fact);
  }

  @Override
  public boolean isKnown(Cond condition) {
    return search.prover.facts().imply(condition);
  }

  @Override
  public void serve(NativeCall call) {
    outcome = search.serve(call);
    if (outcome != null) {
      machine.stop(Stop.HALTED);
    }
  }
}
