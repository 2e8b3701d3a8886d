package io.github.junitreliability.count.bdd;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.OutOfSteps;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One circuit for all the conditions of an exploration. Every setting of its inputs stands for
 * possible values. An operation that has no circuit gets inputs of its own, so what is
 * unsatisfiable here is impossible, but not the other way round.
 */
class Encoding extends BitBlaster {

  private static final int MAX_GATES = 1 << 21;
  private static final int COST_OF_GATE = 2;
  private static final int BITS_PER_VARIABLE = 128;
  private static final Pattern INDEX = Pattern.compile("\\[(\\d{1,5})]");
  private static final int FAMILIES = 16;
  private static final int PLACES = 1 << 23;

  /** The bits of a variable, from the lowest, and the wire that holds where they spell a value. */
  record Bits(int[] wires, int valid) {}

  final Map<Var, Bits> variables = new LinkedHashMap<>();

  /** The level of an input in a diagram, by its gate. */
  final Map<Integer, Integer> levels = new HashMap<>();

  final Circuit circuit;
  Budget budget = new Budget(0);
  private final Predicate<Cond> known;

  /**
   * The gates that read an input which is no variable's bit, as far as they have been looked at.
   */
  private final BitSet loose = new BitSet();

  private final BitSet bitInputs = new BitSet();
  private int examined = 1;
  private int paid;

  private final Map<String, Integer> families = new HashMap<>();
  private final BitSet taken = new BitSet();

  Encoding(Predicate<Cond> known) {
    this(new Circuit(MAX_GATES), known);
  }

  private Encoding(Circuit circuit, Predicate<Cond> known) {
    super(circuit);
    this.circuit = circuit;
    this.known = known;
  }

  int wire(Cond condition, Budget payer) {
    budget = payer;
    return wire(condition);
  }

  /** Whether a wire holds only where some input makes it. */
  boolean isExact(int wire) {
    for (; examined < circuit.size(); examined++) {
      int gate = examined;
      loose.set(
          gate,
          circuit.isInner(gate)
              ? IntStream.range(0, Circuit.FAN_IN)
                  .anyMatch(k -> loose.get(Circuit.gateOf(circuit.operand(gate, k))))
              : !bitInputs.get(gate));
    }
    return !loose.get(Circuit.gateOf(wire));
  }

  private void pay() {
    int built = circuit.size() - paid;
    paid += built;
    OutOfSteps.unlessPaid(budget, 1 + (long) COST_OF_GATE * built);
  }

  @Override
  int range(Range range) {
    pay();
    if (known.test(range) || known.test(range.not())) {
      return known.test(range) ? Circuit.TRUE : Circuit.FALSE;
    }
    return unknown(range);
  }

  /** The wire of a bound that is not known to hold, or not to. */
  int unknown(Range range) {
    return super.range(range);
  }

  /** An input that diagrams test soon after the last of some variables. */
  int inputAfter(List<Var> read) {
    int input = circuit.newInput();
    levels.put(
        Circuit.gateOf(input), levelFrom(read.stream().mapToInt(this::placeOf).max().orElse(0)));
    return input;
  }

  private int levelFrom(int wanted) {
    int place = taken.nextClearBit(wanted);
    taken.set(place);
    return (PLACES - place) * BITS_PER_VARIABLE;
  }

  @Override
  BitVector build(Atom atom) {
    if (atom instanceof Var variable) {
      return variable(variable);
    }
    pay();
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
    int base = levelFrom(placeOf(variable));
    for (int bit = 0; bit < wires.length; bit++) {
      levels.put(Circuit.gateOf(wires[bit]), base + bit);
      bitInputs.set(Circuit.gateOf(wires[bit]));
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
    return index.find() ? (Integer.parseInt(index.group(1)) + 4) * FAMILIES + family % FAMILIES : 0;
  }
}
