package io.github.junitreliability.count.bdd;

import static io.github.junitreliability.count.bdd.BitVector.MAX_SMALL_BITS;
import static io.github.junitreliability.count.bdd.Circuit.FALSE;
import static io.github.junitreliability.count.bdd.Circuit.TRUE;
import static io.github.junitreliability.count.bdd.Circuit.not;

import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Product;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Builds the circuit of terms and conditions, each shared part once. A bit vector is right wherever
 * the variables are in their ranges. An operation whose diagram would certainly be too large throws
 * {@link TooHard}.
 */
class BitBlaster {
  private final Circuit circuit;
  private final Map<Atom, BitVector> atoms = new HashMap<>();
  private final Map<Term, Dyadic> numbers = new HashMap<>();
  private final Map<Cond, Integer> conditions = new HashMap<>();
  private final Set<Var> selectors = new HashSet<>();

  BitBlaster(Circuit circuit) {
    this.circuit = circuit;
  }

  /** Whether the variable chooses a table entry or a factor, as a shift's distance does. */
  boolean isSelector(Var variable) {
    return selectors.contains(variable);
  }

  /** The wire that holds when a variable's inputs spell one of its values. */
  int inRange(Var variable) {
    return between(word(variable), variable.min(), variable.max());
  }

  int wire(Cond condition) {
    Integer known = conditions.get(condition);
    if (known == null) {
      known = condition instanceof Range range ? range(range) : junction(condition);
      conditions.put(condition, known);
    }
    return known;
  }

  private int junction(Cond condition) {
    boolean all = condition instanceof All || condition.isTrue();
    int result = all ? TRUE : FALSE;
    for (Node child : condition.children()) {
      int part = wire((Cond) child);
      result = all ? circuit.and(result, part) : circuit.or(result, part);
    }
    return result;
  }

  int range(Range range) {
    Term form = range.form();
    // Two words are equal bit by bit, which needs none of the carries of their difference.
    int inside =
        form.size() == 2 && range.low().equals(range.high())
            ? word(form.summand(0)).equalTo(word(Term.of(range.low()).minus(form.summand(1))))
            : between(word(form), range.lo(), range.hi());
    return range.inside() ? inside : not(inside);
  }

  int between(BitVector value, @Nullable BigInteger lo, @Nullable BigInteger hi) {
    if (lo != null && lo.equals(hi)) {
      return value.equalTo(constant(lo));
    }
    int below = lo == null ? FALSE : value.lessThan(constant(lo));
    int above = hi == null ? FALSE : constant(hi).lessThan(value);
    return not(circuit.or(below, above));
  }

  BitVector constant(BigInteger value) {
    return BitVector.of(circuit, value);
  }

  private BitVector word(Term term) {
    BitVector sum = constant(term.constant());
    for (int k = 0; k < term.size(); k++) {
      sum = sum.plusMultiple(term.coefficient(k), word(term.atom(k)));
    }
    return sum.within(term.min(), term.max());
  }

  BitVector word(Atom atom) {
    BitVector word = atoms.get(atom);
    if (word == null) {
      word = build(atom).within(atom.min(), atom.max());
      atoms.put(atom, word);
    }
    return word;
  }

  BitVector build(Atom atom) {
    if (atom instanceof Var) {
      return free(atom);
    } else if (atom instanceof Quotient quotient) {
      return divide(quotient.dividend(), quotient.divisor()).quotient();
    } else if (atom instanceof Mod mod) {
      return divide(mod.dividend(), mod.modulus()).remainder();
    } else if (atom instanceof Choice choice) {
      return word(choice.then()).when(wire(choice.condition()), word(choice.otherwise()));
    } else if (atom instanceof Lookup lookup) {
      return select(lookup, entry -> constant(BigInteger.valueOf(entry)));
    } else if (atom instanceof Product product) {
      return product(product.left(), product.right());
    } else if (atom instanceof Call call) {
      return call(call);
    }
    throw new TooHard();
  }

  /** New inputs, as many as can spell every value of an atom. */
  BitVector free(Atom atom) {
    int bits = Math.max(atom.min().bitLength(), atom.max().bitLength());
    return new BitVector(
        circuit, bits + 1, i -> i == bits && atom.min().signum() >= 0 ? FALSE : circuit.newInput());
  }

  private BitVector.Division divide(Term dividend, BigInteger divisor) {
    if (divisor.bitLength() - divisor.getLowestSetBit() > MAX_SMALL_BITS) {
      throw new TooHard();
    }
    return word(dividend).divide(divisor);
  }

  private BitVector select(Lookup lookup, LongFunction<BitVector> ofEntry) {
    if (lookup.length() > 1 << MAX_SMALL_BITS) {
      throw new TooHard();
    }
    selectors.addAll(lookup.variables());
    BitVector index = word(lookup.index());
    BitVector last = constant(BigInteger.valueOf(lookup.length() - 1L));
    BitVector inside =
        lookup.index().within(0, lookup.length() - 1L)
            ? index
            : constant(BigInteger.ZERO).when(index.sign(), last.when(last.lessThan(index), index));
    return select(
        lookup,
        ofEntry,
        inside,
        0,
        Integer.SIZE - Integer.numberOfLeadingZeros(lookup.length() - 1));
  }

  /** Chooses among the entries from one on, by the lowest bits of the index. */
  private BitVector select(
      Lookup lookup, LongFunction<BitVector> ofEntry, BitVector index, int first, int bits) {
    if (bits == 0) {
      return ofEntry.apply(lookup.entry(first));
    }
    BitVector low = select(lookup, ofEntry, index, first, bits - 1);
    int middle = first + (1 << (bits - 1));
    return middle >= lookup.length()
        ? low
        : select(lookup, ofEntry, index, middle, bits - 1).when(index.bit(bits - 1), low);
  }

  private BitVector product(Term left, Term right) {
    for (List<Term> factors : List.of(List.of(left, right), List.of(right, left))) {
      if (factors.get(0).asAtom() instanceof Lookup lookup) {
        BitVector other = word(factors.get(1));
        return select(lookup, entry -> other.times(BigInteger.valueOf(entry)));
      }
    }
    boolean leftIsSmall = word(left).width() < word(right).width();
    Term small = leftIsSmall ? left : right;
    if (word(small).width() > MAX_SMALL_BITS) {
      throw new TooHard();
    }
    selectors.addAll(small.variables());
    return word(leftIsSmall ? right : left).times(word(small));
  }

  private BitVector call(Call call) {
    return switch (call.op()) {
      case AND -> operand(call.left()).bitwise(operand(call.right()), circuit::and);
      case OR -> operand(call.left()).bitwise(operand(call.right()), circuit::or);
      case XOR -> operand(call.left()).bitwise(operand(call.right()), circuit::xor);
      case BIT_COUNT -> operand(call.left()).bitCount();
      case DOUBLE_TO_INT, DOUBLE_TO_LONG ->
          saturate(number(call.left()).truncate(), call.op().result());
      case ROUND ->
          saturate(number(call.left()).plus(Dyadic.of(circuit, 0.5)).floor(), Op.Sort.LONG);
      case COMPARE_NAN_LOW, COMPARE_NAN_HIGH -> {
        BitVector difference = number(call.left()).plus(number(call.right()).negate()).mantissa();
        int zero = difference.equalTo(constant(BigInteger.ZERO));
        yield new BitVector(circuit, 2, i -> i == 0 ? not(zero) : difference.sign());
      }
      default -> throw new TooHard();
    };
  }

  /** An operation reads the lowest 64 bits of a term. */
  private BitVector operand(Term term) {
    return word(term).within(Op.Sort.LONG.min(), Op.Sort.LONG.max());
  }

  private BitVector saturate(BitVector value, Op.Sort sort) {
    BitVector min = constant(sort.min());
    BitVector max = constant(sort.max());
    return min.when(value.lessThan(min), max.when(max.lessThan(value), value));
  }

  /** The value of a term that is the bits of a double. */
  private Dyadic number(Term bits) {
    if (bits.isConstant()) {
      return Dyadic.of(circuit, doubleOf(bits));
    }
    Dyadic number = numbers.get(bits);
    if (number == null) {
      number = unrounded(callOf(bits)).round(Dyadic.DOUBLE_PRECISION);
      numbers.put(bits, number);
    }
    return number;
  }

  private Dyadic unrounded(Call call) {
    Term left = call.left();
    Term right = call.right();
    return switch (call.op()) {
      case LONG_TO_DOUBLE -> new Dyadic(operand(left), 0);
      case FLOAT_TO_DOUBLE -> unroundedFloat(callOf(left)).round(Dyadic.FLOAT_PRECISION);
      case NEGATE -> number(left).negate();
      case ABS -> number(left).abs();
      case FLOOR -> new Dyadic(number(left).floor(), 0);
      case CEIL -> new Dyadic(number(left).ceiling(), 0);
      case ADD -> number(left).plus(number(right));
      case SUBTRACT -> number(left).plus(number(right).negate());
      case MULTIPLY ->
          left.isConstant()
              ? number(right).times(doubleOf(left))
              : number(left).times(doubleOf(right));
      case FLOATING_DIVIDE -> number(left).dividedBy(doubleOf(right));
      default -> throw new TooHard();
    };
  }

  private Dyadic unroundedFloat(Call call) {
    return switch (call.op()) {
      case LONG_TO_FLOAT -> new Dyadic(operand(call.left()), 0);
      case DOUBLE_TO_FLOAT -> number(call.left());
      default -> throw new TooHard();
    };
  }

  private static Call callOf(Term term) {
    if (term.asAtom() instanceof Call call) {
      return call;
    }
    throw new TooHard();
  }

  private static double doubleOf(Term bits) {
    if (!bits.isConstant()) {
      throw new TooHard();
    }
    return Double.longBitsToDouble(bits.constant().longValue());
  }
}
