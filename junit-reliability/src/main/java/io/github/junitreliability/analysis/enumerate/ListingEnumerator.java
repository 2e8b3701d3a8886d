package io.github.junitreliability.analysis.enumerate;

import io.github.junitreliability.analysis.population.CompletedStructures;
import io.github.junitreliability.analysis.population.SeededChooser;
import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.analysis.tally.RunInput;
import io.github.junitreliability.analysis.task.Deadlines;
import io.github.junitreliability.concrete.Draw;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.concrete.runner.Runner;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists the inputs of one set, and runs them one by one.
 *
 * <p>The path fixes only the draws that the interpreter saw. Later ones form a tree below each
 * input, which is found by running: a run takes some value for each open draw, and each other value
 * of each such draw starts a branch. The heaviest branch goes first, so a tree that is too large,
 * or infinite, still gives up most of its mass.
 */
public final class ListingEnumerator {
  /** The unused elements of a short array or string make many points the same input. */
  private static final int MAX_POINTS = 200_000;

  /** How many runs it takes to see that going on is pointless. */
  public static final int TRIAL_RUNS = 256;

  private static final int MAX_OPEN_DRAWS = 1_000;
  private static final int DEEP = 64;
  private static final double NEGLIGIBLE = 0x1p-64;

  private final RealRuns real;
  private final InputSet path;
  private final List<Var> variables;
  private final long maxRuns;
  private final SeededChooser chooser = new SeededChooser(0);
  private final Queue<Branch> open =
      new PriorityQueue<>(
          Comparator.comparingDouble(Branch::roughly).reversed().thenComparingLong(Branch::order));
  private long branches;
  private int inputs;
  private int runs;
  private boolean decided;
  private long start;

  /** The branch that is being run, and why its run could not be stopped, if it could not. */
  private @Nullable Branch running;

  private Ending.@Nullable Unknown stuck;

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

  public ListingEnumerator(RealRuns real, InputSet path, List<Var> variables, long maxRuns) {
    this.real = real;
    this.path = path;
    this.variables = variables;
    this.maxRuns = maxRuns;
  }

  /**
   * Hands over a piece for each point and each way in which its draws can fall.
   *
   * @param persistence after how many runs to give up a tree of draws that looks too large; unless
   *     that is never, a set that looks too slow is given up too
   */
  public EnumerationStatus run(long deadline, long persistence, Consumer<RunInput> sink) {
    if (!plant()) {
      return EnumerationStatus.TOO_LARGE;
    }
    inputs = open.size();
    start = System.nanoTime();
    AtomicReference<@Nullable EnumerationStatus> status = new AtomicReference<>();
    while (true) {
      stuck = real.execute(1, runner -> status.set(run(runner, deadline, persistence, sink)));
      EnumerationStatus ended = status.get();
      if (ended != null) {
        return ended;
      }
      if (stuck != null && stuck.cause() == Ending.Cause.OUT_OF_TIME) {
        return EnumerationStatus.OUT_OF_TIME;
      }
      if (running == null || !real.arePossible()) {
        return EnumerationStatus.HOPELESS;
      }
    }
  }

  /** Goes on in a lane, which may be a new one since the last was stuck. */
  private EnumerationStatus run(
      Runner runner, long deadline, long persistence, Consumer<RunInput> sink) {
    while (running != null || !open.isEmpty()) {
      runs++;
      if (Deadlines.isOver(deadline) || (persistence < Long.MAX_VALUE && cannotFinish(deadline))) {
        return EnumerationStatus.OUT_OF_TIME;
      }
      Branch branch = running == null ? open.remove() : running;
      Input input = branch.withDraws();
      running = branch;
      Run run = stuck == null ? runner.run(input, chooser) : Run.undecided(input, stuck);
      running = null;
      stuck = null;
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
        weight = weight.multiply(draw.probability());
        siblings += Dimension.sizeOf(draw.distribution()) - 1;
      }
      for (Draw draw : run.draws()) {
        leaves *=
            branch.input().draws().containsKey(draw.name())
                ? 1
                : Dimension.sizeOf(draw.distribution());
      }
      for (Point point : branch.points()) {
        BigFraction share = path.weight().multiply(point.share());
        sink.accept(new RunInput(point.conditions(), share.multiply(weight), run));
      }
      decided |= cause != Ending.Cause.NOT_A_FUNCTION && cause != Ending.Cause.SCHEDULE;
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

  private boolean cannotFinish(long deadline) {
    double spent = Deadlines.secondsSince(start);
    return runs > 20
        && spent > 2
        && spent / runs * open.size() > 3 * Deadlines.secondsUntil(deadline);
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
      WeightFunction distribution = draw.distribution();
      List<Draw> before = run.draws().subList(0, run.draws().indexOf(draw));
      for (long value : possible(distribution)) {
        BigFraction chance =
            new Draw(draw.thread(), draw.index(), distribution, value).probability();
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
      BigFraction taken = draw.probability();
      weight = weight.multiply(taken);
      roughly *= taken.doubleValue();
    }
  }

  private static List<Long> possible(WeightFunction distribution) {
    List<Long> values = new ArrayList<>();
    for (int run = 0; run < distribution.runs(); run++) {
      long count =
          distribution.weightOfRun(run).signum() > 0
              ? distribution.end(run) - distribution.start(run) + 1
              : 0;
      for (long offset = 0; offset < count; offset++) {
        values.add(distribution.start(run) + offset);
      }
    }
    return values;
  }
}
