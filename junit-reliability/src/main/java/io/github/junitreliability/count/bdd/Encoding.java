package io.github.junitreliability.count.bdd;

import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One circuit for all the conditions of an exploration. Every setting of its inputs stands for
 * possible values. An operation that has no circuit gets inputs of its own, so what is
 * unsatisfiable here is impossible, but not the other way round.
 */
final class Encoding extends BitBlaster {

  private static final int BITS_PER_VARIABLE = 128;
  private static final Pattern INDEX = Pattern.compile("\\[(\\d{1,5})]");
  private static final int FAMILIES = 16;
  private static final int PLACES = 1 << 23;

  /** The bits of a variable, from the lowest, and the wire that holds where they spell a value. */
  record Bits(int[] wires, int valid) {}

  final Map<Var, Bits> variables = new LinkedHashMap<>();

  /** The level in a diagram of each input that is a variable's bit, by its gate. */
  final Map<Integer, Integer> levels = new HashMap<>();

  private final Circuit circuit;
  private final Map<Term, Cond> facts = new HashMap<>();
  private final Map<String, Integer> families = new HashMap<>();
  private final BitSet taken = new BitSet();

  Encoding(Circuit circuit) {
    super(circuit);
    this.circuit = circuit;
  }

  /** Takes note of a bound that holds for all inputs. */
  void know(Range fact) {
    facts.merge(fact.form(), fact, Cond::and);
  }

  /** Whether the facts alone show that a condition always holds. */
  boolean isKnown(Cond condition) {
    Cond fact = condition instanceof Range range ? facts.get(range.form()) : null;
    return condition.isTrue() || (fact != null && fact.and(condition.not()).isFalse());
  }

  @Override
  int range(Range range) {
    if (isKnown(range) || isKnown(range.not())) {
      return isKnown(range) ? Circuit.TRUE : Circuit.FALSE;
    }
    return super.range(range);
  }

  @Override
  BitVector build(Atom atom) {
    if (atom instanceof Var variable) {
      return variable(variable);
    }
    try {
      return super.build(atom);
    } catch (TooHard e) {
      BitVector any = free(atom);
      return any.when(between(any, atom.min(), atom.max()), constant(atom.min()));
    }
  }

  private BitVector variable(Var variable) {
    BitVector spelled = free(variable);
    int[] wires =
        IntStream.range(0, spelled.width())
            .map(spelled::bit)
            .filter(wire -> wire != Circuit.FALSE)
            .toArray();
    int base = (PLACES - placeOf(variable)) * BITS_PER_VARIABLE;
    for (int bit = 0; bit < wires.length; bit++) {
      levels.put(Circuit.gateOf(wires[bit]), base + bit);
    }
    WeightFunction weights = variable.distribution();
    int valid = Circuit.FALSE;
    long start = weights.lo();
    for (int run = 0; run < weights.runs(); run++) {
      if (weights.weightOfRun(run).signum() == 0) {
        start = weights.end(run) + 1;
      } else if (run == weights.runs() - 1 || weights.weightOfRun(run + 1).signum() == 0) {
        valid =
            circuit.or(
                valid,
                between(spelled, BigInteger.valueOf(start), BigInteger.valueOf(weights.end(run))));
      }
    }
    variables.put(variable, new Bits(wires, valid));
    return spelled.when(valid, constant(BigInteger.valueOf(weights.lowestPossible())));
  }

  /**
   * Diagrams test the scalars first, and then the elements of all sequences side by side, which
   * suits a pass over them.
   */
  private int placeOf(Var variable) {
    Matcher index = INDEX.matcher(variable.name());
    int family =
        families.computeIfAbsent(variable.name().replaceAll("\\d+", ""), unused -> families.size());
    int wanted =
        index.find() ? (Integer.parseInt(index.group(1)) + 4) * FAMILIES + family % FAMILIES : 0;
    int place = taken.nextClearBit(wanted);
    taken.set(place);
    return place;
  }
}
