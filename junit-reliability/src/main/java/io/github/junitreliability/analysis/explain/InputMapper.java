package io.github.junitreliability.analysis.explain;

import io.github.junitreliability.analysis.tally.MassSum;
import io.github.junitreliability.analysis.tally.PathIndex;
import io.github.junitreliability.analysis.tally.PathMass;
import io.github.junitreliability.analysis.tally.Totals;
import io.github.junitreliability.analysis.task.Deadlines;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.profile.Measure;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.result.InputMap;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lays success and failure out over the two inputs that failures depend on most. The map is an
 * extra, so it is drawn only where that is cheap: for few paths with simple conditions.
 */
final class InputMapper {
  private static final int MOST_PATHS = 128;
  private static final int MOST_POINTS = 32;
  private static final int MOST_COUNTS = 1_000;
  private static final int MOST_BINS = 12;
  private static final int FEWEST_BINS = 4;
  private static final double MOST_SECONDS = 0.5;

  /** Some consecutive values of an input. */
  private record Bin(Var variable, long first, long last) {
    Cond condition() {
      return variable.term().between(first, last);
    }
  }

  private final InputSpace inputs;
  private final List<LabelledPath> paths;
  private final boolean possible;

  /** A mapper of all the paths of an exploration. */
  InputMapper(InputSpace inputs, PathIndex index) {
    this.inputs = inputs;
    this.paths =
        index.paths().stream().filter(path -> !(path.outcome() instanceof Outcome.Grey)).toList();
    this.possible =
        inputs.predicates().isEmpty()
            && index.isComplete()
            && paths.size() <= MOST_PATHS
            && paths.stream().noneMatch(path -> path.outcome() instanceof Outcome.Scheduled);
  }

  @Nullable InputMap map(Measure measure, long latest) {
    List<Var> axes = possible ? axes() : List.of();
    if (axes.isEmpty()) {
      return null;
    }
    boolean byPoints = axes.stream().allMatch(InputMapper::hasFewValues) && dependOnlyOn(axes);
    int affordable = (int) Math.pow((double) MOST_COUNTS / paths.size(), 1.0 / axes.size());
    int bins = byPoints ? MOST_POINTS : Math.min(MOST_BINS, affordable);
    if (!byPoints && (bins < FEWEST_BINS || !areEasyToCount())) {
      return null;
    }
    List<Bin> columns = bins(axes.get(0), bins);
    List<Bin> rows = axes.size() == 1 ? List.of() : bins(axes.get(1), bins);
    List<InputMap.Cell> cells = new ArrayList<>();
    long deadline = Deadlines.within(MOST_SECONDS, latest);
    for (int column = 0; column < columns.size(); column++) {
      for (int row = 0; row < Math.max(1, rows.size()); row++) {
        if (!byPoints && System.nanoTime() - deadline > 0) {
          return null;
        }
        Bin x = columns.get(column);
        List<Bin> cell = rows.isEmpty() ? List.of(x) : List.of(x, rows.get(row));
        Totals shares = shares(byPoints ? atPoint(cell) : counted(cell, measure));
        if (!shares.isAllRejected()) {
          double success = Decimals.toDouble(shares.scale(shares.success()));
          double failure = Decimals.toDouble(shares.scale(shares.failure()));
          cells.add(new InputMap.Cell(column, row, success, failure));
        }
      }
    }
    return new InputMap(axis(columns), rows.isEmpty() ? null : axis(rows), cells);
  }

  /** The one or two inputs that the most failure mass has conditions on, in declared order. */
  private List<Var> axes() {
    Map<Var, Double> weights = new HashMap<>();
    for (LabelledPath path : paths) {
      if (path.outcome() instanceof Outcome.Failure) {
        double weight = StrictMath.exp(path.region().logMass());
        for (Cond condition : path.region().conditions()) {
          condition.variables().forEach(variable -> weights.merge(variable, weight, Double::sum));
        }
      }
    }
    List<Var> declared = inputs.variables();
    return declared.stream()
        .filter(weights::containsKey)
        .sorted(Comparator.comparing(variable -> -weights.getOrDefault(variable, 0.0)))
        .limit(2)
        .sorted(Comparator.comparing(declared::indexOf))
        .toList();
  }

  private Stream<Cond> conditions() {
    return paths.stream().flatMap(path -> path.region().conditions().stream());
  }

  private boolean dependOnlyOn(List<Var> axes) {
    return conditions().allMatch(condition -> axes.containsAll(condition.variables()));
  }

  private boolean areEasyToCount() {
    return conditions()
        .allMatch(
            condition ->
                condition instanceof Range range
                    && range.form().size() <= 2
                    && range.form().children().stream().allMatch(Var.class::isInstance));
  }

  private static boolean hasFewValues(Var variable) {
    return Long.compareUnsigned(variable.hi() - variable.lo(), MOST_POINTS) < 0;
  }

  /** The arithmetic is unsigned, since a range may span all of {@code long}. */
  private static List<Bin> bins(Var variable, int most) {
    long extra = Long.divideUnsigned(variable.hi() - variable.lo(), most);
    List<Bin> bins = new ArrayList<>();
    long first = variable.lo();
    for (; Long.compareUnsigned(variable.hi() - first, extra) > 0; first += extra + 1) {
      bins.add(new Bin(variable, first, first + extra));
    }
    bins.add(new Bin(variable, first, variable.hi()));
    return bins;
  }

  private InputMap.Axis axis(List<Bin> bins) {
    List<String> labels = new ArrayList<>();
    for (Bin bin : bins) {
      String first = inputs.describe(bin.variable(), bin.first());
      labels.add(
          bin.first() == bin.last()
              ? first
              : first + ".." + inputs.describe(bin.variable(), bin.last()));
    }
    return new InputMap.Axis(bins.get(0).variable().name(), labels);
  }

  /** Adds up each path's share of a cell. A cell that has no mass counts as rejected. */
  private Totals shares(@Nullable Function<LabelledPath, BigFraction> share) {
    if (share == null) {
      return new Totals(BigFraction.ZERO, BigFraction.ZERO, BigFraction.ONE);
    }
    Map<Class<?>, MassSum> sums = new HashMap<>();
    paths.forEach(path -> MassSum.add(sums, path.outcome().getClass(), share.apply(path)));
    return new Totals(
        MassSum.of(sums, Outcome.Success.class),
        MassSum.of(sums, Outcome.Failure.class),
        MassSum.of(sums, Outcome.Rejected.class));
  }

  private static Function<LabelledPath, BigFraction> atPoint(List<Bin> cell) {
    Map<Var, Long> values = new HashMap<>();
    cell.forEach(bin -> values.put(bin.variable(), bin.first()));
    Valuation point = new Valuation(values);
    return path -> {
      for (Cond condition : path.region().conditions()) {
        if (!point.holds(condition)) {
          return BigFraction.ZERO;
        }
      }
      return path.weight();
    };
  }

  private static @Nullable Function<LabelledPath, BigFraction> counted(
      List<Bin> cell, Measure measure) {
    List<Cond> inside = cell.stream().map(Bin::condition).toList();
    BigFraction whole = measure.mass(inside).upper();
    if (Decimals.sign(whole) == 0) {
      return null;
    }
    return path -> {
      Region part = path.region().andAll(inside);
      return part == null
          ? BigFraction.ZERO
          : PathMass.weigh(measure.mass(part), path.weight()).divide(whole);
    };
  }
}
