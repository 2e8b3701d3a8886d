package io.github.junitreliability.count.bdd;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.smt.LinearProver;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Var;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether conditions can hold, without counting them: by trying 64 inputs at once, by
 * linear arithmetic, by decision diagrams, and by a SAT solver. It remembers all that it has built.
 * Not thread-safe.
 */
public final class Prover {

  private static final int MAX_GATES = 1 << 21;
  private static final int MAX_NODES = 1 << 20;
  private static final int MAX_NODES_OF_COUNT = 1 << 21;
  private static final long MOST_DIAGRAM_STEPS = 1_000_000;
  private static final long FIRST_SHARE = 200_000;
  private static final int GROWTH = 4;
  private static final long LEAST_DIAGRAM_STEPS = 4_000;

  private final Circuit circuit = new Circuit(MAX_GATES);
  private final Encoding encoding = new Encoding(circuit);
  private final Diagrams diagrams = new Diagrams(circuit, encoding, MAX_NODES);
  private final SplittableRandom random = new SplittableRandom(0);
  private final Map<Integer, Boolean> answers = new HashMap<>();
  private final Budget budget;
  private @Nullable SatSolver solver;
  private long diagramSteps = MOST_DIAGRAM_STEPS;

  /** For each gate, its value for each of 64 inputs. */
  private long[] samples = new long[1024];

  private int sampled = 1;

  /**
   * The gates that depend on an operation without a circuit, and so may hold where no input makes
   * them.
   */
  private final BitSet loose = new BitSet();

  /** The number of solutions of a condition, and the least of them. */
  public record Count(Weight weight, Map<Var, Long> example) {}

  /** Its circuit has grown too large. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    Exhausted() {
      super(null, null, false, false);
    }
  }

  public Prover(Budget budget) {
    this.budget = budget;
  }

  private int wire(List<Cond> conditions) {
    try {
      int all = Circuit.TRUE;
      for (Cond condition : conditions) {
        all = circuit.and(all, encoding.wire(condition));
      }
      return all;
    } catch (TooHard e) {
      throw new Exhausted();
    }
  }

  /** Takes note of a bound that holds for all inputs, and may be hard to prove. */
  public void know(Cond fact) {
    if (fact instanceof Range range) {
      encoding.know(range);
    }
  }

  /** Whether what it has been told shows at once that a condition always holds. */
  public boolean isKnown(Cond condition) {
    return encoding.isKnown(condition);
  }

  /**
   * Whether some conditions have been shown not to hold together, within so many steps for each
   * method.
   */
  public boolean refutes(List<Cond> conditions, long steps) {
    int wire = wire(conditions);
    boolean met = sample(wire) != 0;
    if (wire == Circuit.FALSE || (met && !isLoose(wire))) {
      return !met;
    }
    Boolean known = answers.get(wire);
    if (known != null) {
      return known;
    }
    // Which method suits is not known beforehand, so they take turns with growing shares.
    for (long share = FIRST_SHARE; ; share *= GROWTH) {
      Optional<Boolean> answer = attempt(conditions, wire, met, Math.min(share, steps));
      answer.ifPresent(refuted -> answers.put(wire, refuted));
      if (answer.isPresent() || share >= steps || budget.remaining() == 0) {
        return answer.orElse(false);
      }
    }
  }

  /**
   * @param met whether the circuit is known to be satisfiable
   */
  private Optional<Boolean> attempt(List<Cond> conditions, int wire, boolean met, long steps) {
    Budget share = budget.atMost(steps);
    LinearProver.Answer linear = LinearProver.decide(conditions, this::isKnown, share);
    if (linear != LinearProver.Answer.NOT_KNOWN) {
      return Optional.of(linear == LinearProver.Answer.IMPOSSIBLE);
    }
    boolean linearGaveAll = share.remaining() > 0;
    // The last condition alone is often enough, and its diagram serves other questions too.
    Optional<Boolean> byBits =
        met
            ? Optional.of(false)
            : diagram(wire(List.of(conditions.get(conditions.size() - 1)))) == Circuit.FALSE
                ? Optional.of(true)
                : refutes(wire, steps);
    return byBits.filter(refuted -> refuted || linearGaveAll || !isLoose(wire));
  }

  private Optional<Boolean> refutes(int wire, long steps) {
    int edge = diagram(wire);
    if (edge != Diagrams.NONE) {
      return Optional.of(edge == Circuit.FALSE);
    }
    solver = solver == null ? new SatSolver(circuit) : solver;
    Budget share = budget.atMost(steps);
    boolean refuted = solver.refutes(wire, share);
    return refuted || share.remaining() > 0 ? Optional.of(refuted) : Optional.empty();
  }

  /** Each diagram that grows too large halves what later ones may cost. */
  private int diagram(int wire) {
    Budget share = budget.atMost(diagramSteps);
    int edge = diagrams.of(wire, share);
    diagramSteps =
        share.remaining() == 0 ? Math.max(LEAST_DIAGRAM_STEPS, diagramSteps / 2) : diagramSteps;
    return edge;
  }

  private long sample(int wire) {
    if (samples.length < circuit.size()) {
      samples = Arrays.copyOf(samples, 2 * circuit.size());
    }
    for (; sampled < circuit.size(); sampled++) {
      if (circuit.isInner(sampled)) {
        int test = circuit.operand(sampled, 0);
        int then = circuit.operand(sampled, 1);
        int otherwise = circuit.operand(sampled, 2);
        loose.set(sampled, isLoose(test) || isLoose(then) || isLoose(otherwise));
        samples[sampled] =
            (sampleOf(test) & sampleOf(then)) | (~sampleOf(test) & sampleOf(otherwise));
      } else {
        loose.set(sampled, !encoding.levels.containsKey(sampled));
        samples[sampled] = random.nextLong();
      }
    }
    return sampleOf(wire);
  }

  private boolean isLoose(int wire) {
    return loose.get(Circuit.gateOf(wire));
  }

  private long sampleOf(int wire) {
    return samples[Circuit.gateOf(wire)] ^ -(long) (wire & 1);
  }

  /** Counts a condition by its diagram. Empty if that is too large. */
  public Optional<Count> count(Cond condition) {

    int wire = wire(List.of(condition));
    try {
      return DiagramCount.of(
          condition.variables(),
          diagrams.of(wire, budget) == Diagrams.NONE
              ? new Diagrams(circuit, encoding, MAX_NODES_OF_COUNT)
              : diagrams,
          wire,
          encoding,
          budget);
    } catch (TooHard e) {
      return Optional.empty();
    }
  }
}
