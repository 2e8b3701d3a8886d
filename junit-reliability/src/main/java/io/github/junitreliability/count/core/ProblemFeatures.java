package io.github.junitreliability.count.core;

import io.github.junitreliability.term.Any;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Grid;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Product;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The distinct subterms of some conditions and a term, and the kinds of arithmetic among them.
 * Layers choose their problems by these.
 */
public final class ProblemFeatures {
  private final Set<Node> nodes = new LinkedHashSet<>();
  private final List<Atom> operations = new ArrayList<>();
  private boolean floating;
  private boolean bitwise;
  private boolean nonLinear;
  private boolean branching;

  public ProblemFeatures(List<Cond> conditions, Term term) {
    for (Cond condition : conditions) {
      visit(condition);
    }
    visit(term);
  }

  private void visit(Node node) {
    if (nodes.contains(node)) {
      return;
    }
    for (Node child : node.children()) {
      visit(child);
    }
    nodes.add(node);
    if (node instanceof Atom atom && !(atom instanceof Var)) {
      operations.add(atom);
    }
    if (node instanceof Call call) {
      floating |= call.op().operands() != Op.Sort.LONG || call.op().result() != Op.Sort.LONG;
      bitwise |= isBitwise(call.op());
    }
    floating |= node instanceof Grid;
    nonLinear |= node instanceof Call || node instanceof Product || node instanceof Lookup;
    branching |= node instanceof Choice || node instanceof Any;
  }

  private static boolean isBitwise(Op op) {
    return op == Op.AND || op == Op.OR || op == Op.XOR || op == Op.BIT_COUNT;
  }

  /** Every part, after the parts below it. */
  public Set<Node> nodes() {
    return nodes;
  }

  /** The atoms other than variables, each after those below it. */
  public List<Atom> operations() {
    return operations;
  }

  public boolean hasFloatingPoint() {
    return floating;
  }

  public boolean hasBitOperations() {
    return bitwise;
  }

  /** Whether there is a choice or a disjunction. */
  public boolean hasBranches() {
    return branching;
  }

  /** Whether the only operations are choices, and quotients and remainders by constants. */
  public boolean isPiecewiseLinear() {
    return !nonLinear && !floating;
  }
}
