package io.github.junitreliability.count;

import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Grid;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Product;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Computes one node of a {@link Program}. A register holds its node's value modulo 2^64, which is
 * all that sums, products and wraps need; a node that needs more of an operand is evaluated slowly.
 */
final class Instruction {
  private enum Kind {
    CHECK,
    SUM,
    PRODUCT,
    MASK,
    MOD,
    QUOTIENT,
    CHOICE,
    LOOKUP,
    GRID,
    CALL,
    INSIDE,
    OUTSIDE,
    ALL,
    ANY,
    SLOW
  }

  private final Kind kind;
  private final Node node;
  private final int target;
  private final int[] operands;
  private final long[] constants;

  private Instruction(Kind kind, Node node, int target, int[] operands, long... constants) {
    this.kind = kind;
    this.node = node;
    this.target = target;
    this.operands = operands;
    this.constants = constants;
  }

  static Instruction check(int truth) {
    return new Instruction(Kind.CHECK, Cond.TRUE, truth, new int[0]);
  }

  /** The nodes whose registers are the operands. */
  static List<? extends Node> inputsOf(Node node) {
    return isSlow(node) ? node.variables() : node.children();
  }

  private static boolean isSlow(Node node) {
    if (node instanceof Range range) {
      return range.form().max().subtract(range.form().min()).bitLength() > Long.SIZE
          || range.low().compareTo(range.high()) > 0;
    }
    if (node instanceof Mod mod) {
      return !isMask(mod) && !(fits(mod.dividend()) && mod.modulus().bitLength() < Long.SIZE);
    }
    if (node instanceof Quotient quotient) {
      return !(fits(quotient.dividend()) && quotient.divisor().bitLength() < Long.SIZE);
    }
    return node instanceof Lookup lookup && !fits(lookup.index());
  }

  private static boolean isMask(Mod mod) {
    return mod.modulus().bitCount() == 1 && mod.max().bitLength() <= Long.SIZE;
  }

  private static boolean fits(Term term) {
    return term.within(Long.MIN_VALUE, Long.MAX_VALUE);
  }

  static Instruction of(Node node, int target, int[] operands) {
    Kind kind = kindOf(node);
    long[] constants = {};
    if (node instanceof Term term) {
      constants = new long[term.size() + 1];
      for (int i = 0; i < term.size(); i++) {
        constants[i] = term.coefficient(i).longValue();
      }
      constants[term.size()] = term.constant().longValue();
    } else if (node instanceof Range range) {
      long low = range.low().longValue();
      constants = new long[] {low, range.high().longValue() - low};
    } else if (node instanceof Mod mod) {
      constants = new long[] {mod.modulus().longValue()};
    } else if (node instanceof Quotient quotient) {
      constants = new long[] {quotient.divisor().longValue()};
    }
    return new Instruction(kind, node, target, operands, constants);
  }

  private static Kind kindOf(Node node) {
    if (isSlow(node)) {
      return Kind.SLOW;
    } else if (node instanceof Term) {
      return Kind.SUM;
    } else if (node instanceof Range range) {
      return range.inside() ? Kind.INSIDE : Kind.OUTSIDE;
    } else if (node instanceof Cond condition) {
      return condition instanceof All || condition.isTrue() ? Kind.ALL : Kind.ANY;
    } else if (node instanceof Mod mod) {
      return isMask(mod) ? Kind.MASK : Kind.MOD;
    } else if (node instanceof Quotient) {
      return Kind.QUOTIENT;
    } else if (node instanceof Product) {
      return Kind.PRODUCT;
    } else if (node instanceof Choice) {
      return Kind.CHOICE;
    } else if (node instanceof Lookup) {
      return Kind.LOOKUP;
    }
    return node instanceof Grid ? Kind.GRID : Kind.CALL;
  }

  /** What a run costs. */
  double steps() {
    return switch (kind) {
      case SLOW -> 100;
      case GRID -> 6;
      case CALL, MOD, QUOTIENT -> 0.3;
      default -> 0.08 + 0.02 * operands.length;
    };
  }

  /** False if this checks a condition that fails. */
  boolean run(long[] r) {
    r[target] =
        switch (kind) {
          case CHECK -> r[target];
          case SUM -> sum(r);
          case PRODUCT -> r[operands[0]] * r[operands[1]];
          case MASK -> r[operands[0]] & (constants[0] - 1);
          case MOD -> Math.floorMod(r[operands[0]], constants[0]);
          case QUOTIENT -> Math.floorDiv(r[operands[0]], constants[0]);
          case CHOICE -> r[operands[r[operands[0]] != 0 ? 1 : 2]];
          case LOOKUP -> ((Lookup) node).entry(r[operands[0]]);
          case GRID -> ((Grid) node).bitsAt(r[operands[0]]);
          case CALL -> ((Call) node).op().apply(r[operands[0]], r[operands[1]]);
          case INSIDE -> isInside(r) ? 1 : 0;
          case OUTSIDE -> isInside(r) ? 0 : 1;
          case ALL -> anyIs(0, r) ? 0 : 1;
          case ANY -> anyIs(1, r) ? 1 : 0;
          case SLOW -> evaluateSlowly(r);
        };
    return kind != Kind.CHECK || r[target] != 0;
  }

  private long sum(long[] r) {
    long sum = constants[operands.length];
    for (int i = 0; i < operands.length; i++) {
      sum += constants[i] * r[operands[i]];
    }
    return sum;
  }

  private boolean isInside(long[] r) {
    return Long.compareUnsigned(r[operands[0]] - constants[0], constants[1]) <= 0;
  }

  private boolean anyIs(long truth, long[] r) {
    for (int operand : operands) {
      if (r[operand] == truth) {
        return true;
      }
    }
    return false;
  }

  private long evaluateSlowly(long[] r) {
    Map<Var, Long> values = new HashMap<>();
    for (int i = 0; i < operands.length; i++) {
      values.put(node.variables().get(i), r[operands[i]]);
    }
    Valuation valuation = new Valuation(values);
    if (node instanceof Cond condition) {
      return valuation.holds(condition) ? 1 : 0;
    }
    return valuation.evaluate(((Atom) node).term()).longValue();
  }
}
