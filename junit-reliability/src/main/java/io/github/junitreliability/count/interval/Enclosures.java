package io.github.junitreliability.count.interval;

import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Grid;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Product;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Compiles nodes to enclosures, each shared part once, and updates them in order. */
final class Enclosures {
  private final Map<Node, IntegerEnclosure> integers = new HashMap<>();
  private final Map<Term, FloatEnclosure> floats = new HashMap<>();
  private final Map<Term, FloatEnclosure> doubles = new HashMap<>();
  private final List<Enclosure> inOrder = new ArrayList<>();
  private long cost;

  Enclosures(List<Var> variables) {
    for (int i = 0; i < variables.size(); i++) {
      integers.put(variables.get(i), add(LongEnclosures.variable(i)));
    }
  }

  void update(Box box) {
    for (Enclosure enclosure : inOrder) {
      enclosure.update(box);
    }
  }

  /** The steps that one update takes. */
  long steps() {
    return 1 + cost / 4;
  }

  private <T extends Enclosure> T add(T enclosure) {
    inOrder.add(enclosure);
    cost += enclosure.cost();
    return enclosure;
  }

  /** The enclosure that {@link #update} will keep around a node's values. */
  IntegerEnclosure of(Node node) {
    if (node instanceof Term term && term.asAtom() != null) {
      return of(term.atom(0));
    }
    IntegerEnclosure enclosure = integers.get(node);
    if (enclosure == null) {
      enclosure = add(node instanceof Atom atom ? atom(atom).within(atom) : combination(node));
      integers.put(node, enclosure);
    }
    return enclosure;
  }

  private IntegerEnclosure[] operands(Node node) {
    List<? extends Node> children = node.children();
    IntegerEnclosure[] operands = new IntegerEnclosure[children.size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = of(children.get(i));
    }
    return operands;
  }

  private IntegerEnclosure combination(Node node) {
    IntegerEnclosure[] operands = operands(node);
    if (!isNarrow(node)) {
      return new WideEnclosure(node, operands);
    } else if (node instanceof Term term) {
      return LongEnclosures.sum(term, operands);
    } else if (node instanceof Range range) {
      return LongEnclosures.range(range, operands[0]);
    }
    return LongEnclosures.junction(node instanceof All || node.equals(Cond.TRUE), operands);
  }

  private IntegerEnclosure atom(Atom atom) {
    if (atom instanceof Call call) {
      return call(call);
    } else if (atom instanceof Grid grid) {
      return number(grid.term(), grid.single()).bits(grid.single());
    } else if (atom instanceof Lookup lookup) {
      return LongEnclosures.lookup(lookup, of(Longs.index(lookup)));
    }
    IntegerEnclosure[] operands = operands(atom);
    if (!isNarrow(atom)) {
      return new WideEnclosure(atom, operands);
    } else if (atom instanceof Quotient quotient) {
      return LongEnclosures.quotient(operands[0], quotient.divisor().longValue());
    } else if (atom instanceof Mod mod) {
      return LongEnclosures.mod(operands[0], mod.modulus().longValue());
    } else if (atom instanceof Product) {
      return LongEnclosures.product(operands[0], operands[1]);
    }
    return LongEnclosures.choice(operands[0], operands[1], operands[2]);
  }

  private IntegerEnclosure call(Call call) {
    Op op = call.op();
    if (op.result() == Op.Sort.FLOAT || op.result() == Op.Sort.DOUBLE) {
      boolean single = op.result() == Op.Sort.FLOAT;
      return number(call.term(), single).bits(single);
    }
    return op.operands() == Op.Sort.LONG
        ? LongEnclosures.call(op, of(call.left()), of(call.right()))
        : FloatEnclosure.toInteger(op, number(call.left(), false), number(call.right(), false));
  }

  /** The enclosure of a term that is read as the bits of a float, or of a double. */
  private FloatEnclosure number(Term bits, boolean single) {
    if (!single && bits.asAtom() instanceof Call call && call.op() == Op.FLOAT_TO_DOUBLE) {
      return number(call.left(), true);
    }
    Map<Term, FloatEnclosure> known = single ? floats : doubles;
    FloatEnclosure enclosure = known.get(bits);
    if (enclosure == null) {
      enclosure = add(newNumber(bits, single));
      known.put(bits, enclosure);
    }
    return enclosure;
  }

  private FloatEnclosure newNumber(Term bits, boolean single) {
    Atom atom = bits.asAtom();
    if (atom instanceof Grid grid && grid.single() == single) {
      return FloatEnclosure.grid(grid, of(grid.index()));
    } else if (atom instanceof Choice choice) {
      return FloatEnclosure.choice(
          of(choice.condition()),
          number(choice.then(), single),
          number(choice.otherwise(), single));
    } else if (atom instanceof Call call
        && call.op().result() == (single ? Op.Sort.FLOAT : Op.Sort.DOUBLE)) {
      return call.op().operands() == Op.Sort.LONG
          ? FloatEnclosure.ofInteger(of(call.left()), single)
          : FloatEnclosure.call(call.op(), number(call.left(), false), number(call.right(), false));
    }
    return FloatEnclosure.ofBits(of(bits), single);
  }

  private static boolean isNarrow(Node node) {
    boolean narrow = fits(node);
    for (Node child : node.children()) {
      narrow &= fits(child);
    }
    if (node instanceof Term term) {
      for (int k = 0; k < term.size(); k++) {
        narrow &= Longs.fits(term.coefficient(k));
      }
    }
    return narrow
        && !(node instanceof Mod mod && !Longs.fits(mod.modulus()))
        && !(node instanceof Quotient quotient && !Longs.fits(quotient.divisor()));
  }

  private static boolean fits(Node node) {
    return node instanceof Term term
        ? Longs.fits(term)
        : !(node instanceof Atom atom) || Longs.fits(atom);
  }
}
