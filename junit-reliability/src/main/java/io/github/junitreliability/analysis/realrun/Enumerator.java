package io.github.junitreliability.analysis.realrun;

import io.github.junitreliability.analysis.sample.SeededChooser;
import io.github.junitreliability.concrete.Draw;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.RealJvm;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Runs every input of one grey path.
 *
 * <p>The path fixes only the draws that the interpreter saw. Later ones form a tree below each
 * input, which is found by running: a run takes some value for each open draw, and each other value
 * of each such draw starts a branch. The heaviest branch goes first, so a tree that is too large,
 * or infinite, still gives up most of its mass.
 */
final class Enumerator {
  /** The unused elements of a short array or string make many points the same input. */
  private static final int MAX_POINTS = 10 * RealRunner.MAX_ENUMERATED;

  /** How many runs it takes to see that going on is pointless. */
  static final int TRIAL_RUNS = 256;

  private static final int MAX_OPEN_DRAWS = 1_000;
  private static final int DEEP = 64;
  private static final double NEGLIGIBLE = 0x1p-64;

  private final RealJvm jvm;
  private final LabelledPath path;
  private final List<Var> variables;
  private final long maxRuns;
  private final SeededChooser lots = new SeededChooser();
  private final Queue<Branch> open =
      new PriorityQueue<>(
          Comparator.comparingDouble(Branch::roughly).reversed().thenComparingLong(Branch::order));
  private long branches;

  /** A value for each of the variables, and the share of the path that has its structures. */
  private record Point(Valuation values, List<Var> variables, BigFraction share) {
    List<Cond> conditions() {
      List<Cond> conditions = new ArrayList<>();
      for (Var variable : variables) {
        conditions.add(variable.term().eq(Term.of(values.get(variable))));
      }
      return conditions;
    }
  }

  /** The points that give one input, with some further draws fixed. */
  private record Branch(
      Input input,
      List<Point> points,
      List<Draw> shared,
      Map<String, Long> last,
      BigFraction weight,
      double roughly,
      long order) {
    Input withDraws() {
      Map<String, Long> draws = new HashMap<>(input.draws());
      shared.forEach(draw -> draws.put(draw.name(), draw.value()));
      draws.putAll(last);
      return input.withDraws(draws);
    }
  }

  Enumerator(RealJvm jvm, LabelledPath path, List<Var> variables, long maxRuns) {
    this.jvm = jvm;
    this.path = path;
    this.variables = variables;
    this.maxRuns = maxRuns;
  }

  /**
   * Hands over a piece for each point and each way in which its draws can fall.
   *
   * @param persistence after how many runs to give up a tree of draws that looks too large
   */
  EnumerationStatus run(long deadline, long persistence, Consumer<EnumeratedInput> sink) {
    if (!plant()) {
      return EnumerationStatus.TOO_LARGE;
    }
    int inputs = open.size();
    boolean decided = false;
    for (int runs = 1; !open.isEmpty(); runs++) {
      if (System.nanoTime() - deadline >= 0) {
        return EnumerationStatus.OUT_OF_TIME;
      }
      Branch branch = open.remove();
      Input input = branch.withDraws();
      Run run = jvm.run(input, lots, deadline);
      Ending.Cause cause = run.ending() instanceof Ending.Unknown unknown ? unknown.cause() : null;
      if (cause == Ending.Cause.OUT_OF_TIME) {
        return EnumerationStatus.OUT_OF_TIME;
      }
      List<Draw> fresh =
          run.draws().stream().filter(draw -> !input.draws().containsKey(draw.name())).toList();
      if (fresh.size() > MAX_OPEN_DRAWS) {
        return EnumerationStatus.TOO_LARGE;
      }
      BigFraction weight = branch.weight();
      double siblings = 0;
      double leaves = inputs;
      for (Draw draw : fresh) {
        weight = weight.multiply(probability(draw.law(), draw.value()));
        siblings += values(draw.law()) - 1;
      }
      for (Draw draw : run.draws()) {
        leaves *= branch.input().draws().containsKey(draw.name()) ? 1 : values(draw.law());
      }
      for (Point point : branch.points()) {
        BigFraction share = path.weight().multiply(point.share());
        sink.accept(new EnumeratedInput(point.conditions(), share.multiply(weight), run));
      }
      decided |= cause != Ending.Cause.NOT_A_FUNCTION;
      if (cause == Ending.Cause.NO_SET_UP || (!decided && runs >= TRIAL_RUNS && !open.isEmpty())) {
        return EnumerationStatus.HOPELESS;
      }
      if (branches + siblings > maxRuns
          || (runs >= persistence && leaves > maxRuns)
          || (run.draws().size() > DEEP && branch.roughly() < NEGLIGIBLE)) {
        return EnumerationStatus.TOO_LARGE;
      }
      branchOff(branch, run, fresh);
    }
    return EnumerationStatus.DONE;
  }

  /** Starts a tree for each distinct input; false if there are too many. */
  private boolean plant() {
    Map<Input, List<Point>> inputs = new LinkedHashMap<>();
    if (!CompletedStructures.all(path.origin(), whole -> addPoints(whole, inputs))) {
      return false;
    }
    inputs.forEach(
        (input, same) ->
            open.add(new Branch(input, same, List.of(), Map.of(), BigFraction.ONE, 1, branches++)));
    return true;
  }

  private boolean addPoints(CompletedStructures whole, Map<Input, List<Point>> inputs) {
    List<Var> all =
        Stream.concat(variables.stream(), whole.variables().stream()).distinct().toList();
    List<Valuation> points = path.region().enumerate(all, MAX_POINTS).orElse(null);
    // All structures are equally likely, so one of them tells how many points the path has.
    if (points == null || points.size() > MAX_POINTS * Decimals.toDouble(whole.share())) {
      return false;
    }
    for (Valuation point : points) {
      inputs
          .computeIfAbsent(whole.origin().inputAt(point), key -> new ArrayList<>())
          .add(new Point(point, all, whole.share()));
      if (inputs.size() > maxRuns) {
        return false;
      }
    }
    return true;
  }

  private void branchOff(Branch parent, Run run, List<Draw> fresh) {
    BigFraction weight = parent.weight();
    double roughly = parent.roughly();
    for (Draw draw : fresh) {
      WeightFunction law = draw.law();
      List<Draw> before = run.draws().subList(0, run.draws().indexOf(draw));
      for (long value : possible(law)) {
        BigFraction chance = probability(law, value);
        if (value != draw.value()) {
          open.add(
              new Branch(
                  parent.input(),
                  parent.points(),
                  before,
                  Map.of(draw.name(), value),
                  weight.multiply(chance),
                  roughly * chance.doubleValue(),
                  branches++));
        }
      }
      BigFraction taken = probability(law, draw.value());
      weight = weight.multiply(taken);
      roughly *= taken.doubleValue();
    }
  }

  private static BigFraction probability(WeightFunction law, long value) {
    return new BigFraction(law.weight(value), law.denominator());
  }

  /** How many values have weight; a double, since it may be 2^64. */
  private static double values(WeightFunction law) {
    double values = 0;
    for (int run = 0; run < law.runs(); run++) {
      if (law.weightOfRun(run).signum() > 0) {
        BigInteger span =
            BigInteger.valueOf(law.end(run)).subtract(BigInteger.valueOf(law.start(run)));
        values += span.doubleValue() + 1;
      }
    }
    return values;
  }

  private static List<Long> possible(WeightFunction law) {
    List<Long> values = new ArrayList<>();
    for (int run = 0; run < law.runs(); run++) {
      long count = law.weightOfRun(run).signum() > 0 ? law.end(run) - law.start(run) + 1 : 0;
      for (long offset = 0; offset < count; offset++) {
        values.add(law.start(run) + offset);
      }
    }
    return values;
  }
}
