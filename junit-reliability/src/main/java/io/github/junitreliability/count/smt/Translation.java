package io.github.junitreliability.count.smt;

import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Product;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Puts conditions into a {@link Formula}. Each atom becomes an unknown, with what linear arithmetic
 * can say of it. So what is impossible there is impossible, but not the other way round.
 */
final class Translation {
  /**
   * What holds of an unknown.
   *
   * @param outline a literal that needs no case to be told from another
   * @param cases a literal for the rest
   * @param exact whether the two leave the unknown just the values that it can have
   */
  record Definition(int outline, int cases, boolean exact) {}

  private static final int MOST_MULTIPLIED = 9;

  final Formula formula;
  final List<Definition> definitions = new ArrayList<>();
  private final Predicate<Cond> known;
  private final Map<Cond, Integer> literals = new HashMap<>();
  private final Map<Atom, Sum> unknowns = new HashMap<>();
  private final NonLinear nonLinear;
  private final Doubles doubles = new Doubles(this);

  Translation(Formula formula, Predicate<Cond> known) {
    this.formula = formula;
    this.known = known;
    this.nonLinear = new NonLinear(this, formula);
  }

  /** A new unknown, with the definition that a function gives it. */
  Sum define(Function<Sum, Definition> definer) {
    int index = definitions.size();
    definitions.add(new Definition(Formula.TRUE, Formula.TRUE, false));
    Definition definition = definer.apply(Sum.ofUnknown(index));
    formula.require(definition.outline);
    formula.require(definition.cases);
    definitions.set(index, definition);
    return Sum.ofUnknown(index);
  }

  int literal(Cond condition) {
    Integer literal = literals.get(condition);
    if (literal == null) {
      literal = condition instanceof Range range ? range(range) : junction(condition);
      literals.put(condition, literal);
    }
    return literal;
  }

  private int junction(Cond condition) {
    int[] parts = condition.children().stream().mapToInt(child -> literal((Cond) child)).toArray();
    return condition instanceof All || condition.isTrue() ? formula.all(parts) : formula.any(parts);
  }

  private int range(Range range) {
    if (known.test(range) || known.test(range.not())) {
      return known.test(range) ? Formula.TRUE : Formula.FALSE;
    }
    Sum form = sum(range.form());
    int inside =
        formula.between(
            form,
            Objects.requireNonNullElse(range.lo(), range.form().min()),
            Objects.requireNonNullElse(range.hi(), range.form().max()));
    return range.inside() ? inside : Formula.not(inside);
  }

  Sum sum(Term term) {
    Sum sum = Sum.of(term.constant());
    for (int k = 0; k < term.size(); k++) {
      Atom atom = term.atom(k);
      Sum unknown = unknowns.get(atom);
      if (unknown == null) {
        unknown =
            define(
                self -> {
                  // A remainder's quotient may be written with that same remainder.
                  unknowns.put(atom, self);
                  Definition own = definition(atom, self);
                  return new Definition(
                      formula.all(formula.between(self, atom.min(), atom.max()), own.outline),
                      own.cases,
                      own.exact);
                });
      }
      sum = sum.plus(term.coefficient(k), unknown);
    }
    return sum;
  }

  private Definition definition(Atom atom, Sum self) {
    if (atom instanceof Choice choice) {
      return new Definition(
          extreme(choice, self),
          formula.choose(
              literal(choice.condition()),
              formula.equal(self, sum(choice.then())),
              formula.equal(self, sum(choice.otherwise()))),
          true);
    } else if (atom instanceof Quotient quotient) {
      Sum rest = sum(quotient.dividend()).minus(self.times(quotient.divisor()));
      return new Definition(
          formula.between(rest, BigInteger.ZERO, quotient.divisor().subtract(BigInteger.ONE)),
          Formula.TRUE,
          true);
    } else if (atom instanceof Mod mod) {
      Sum quotient = sum(Quotient.of(mod.dividend(), mod.modulus()));
      return new Definition(
          formula.equal(sum(mod.dividend()), self.plus(mod.modulus(), quotient)),
          Formula.TRUE,
          true);
    } else if (atom instanceof Call call) {
      return new Definition(
          Formula.TRUE,
          call.op().operands() == Op.Sort.LONG
              ? nonLinear.operation(call, self)
              : doubles.wholeResult(call, self),
          false);
    } else if (atom instanceof Product product) {
      return new Definition(
          multipliedOut(product, self),
          nonLinear.product(product.left(), product.right(), self),
          false);
    }
    return new Definition(Formula.TRUE, Formula.TRUE, atom instanceof Var);
  }

  /** A product of short sums is the sum of their summands' products. */
  private int multipliedOut(Product product, Sum self) {
    Term left = product.left();
    Term right = product.right();
    if (left.size() * right.size() > MOST_MULTIPLIED
        || (left.asAtom() != null && right.asAtom() != null)) {
      return Formula.TRUE;
    }
    Term whole =
        right
            .times(left.constant())
            .plus(left.withConstant(BigInteger.ZERO).times(right.constant()));
    for (int i = 0; i < left.size(); i++) {
      for (int j = 0; j < right.size(); j++) {
        whole =
            whole.plus(
                left.atom(i)
                    .term()
                    .times(right.atom(j).term())
                    .times(left.coefficient(i).multiply(right.coefficient(j))));
      }
    }
    return formula.equal(self, sum(whole));
  }

  /** A maximum or minimum bounds both operands, which saves a chain of them from all its cases. */
  private int extreme(Choice choice, Sum self) {
    int extreme = choice.extreme();
    Sum then = sum(choice.then());
    Sum otherwise = sum(choice.otherwise());
    if (extreme > 0) {
      return formula.all(formula.atMost(then, self), formula.atMost(otherwise, self));
    }
    return extreme < 0
        ? formula.all(formula.atMost(self, then), formula.atMost(self, otherwise))
        : Formula.TRUE;
  }
}
