package io.github.junitreliability.input.distribution;

import io.github.junitreliability.count.Bounds;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.count.core.WeightedChoice;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A set of inputs distributed by a table of observations. A condition that is true or false of each
 * row as a whole just filters the rows. For the other conditions, rows are grouped by all but one
 * of the columns that are read, and each group is counted once, with that column distributed as in
 * the group's rows.
 *
 * @param unobserved the weights of the variables that have no column
 * @param open the conditions that read binned columns or unobserved variables
 */
record Observed(
    Observations table, Map<Var, WeightFunction> unobserved, BitSet rows, List<Cond> open)
    implements WeightedInputs {

  /** The mass of further groups is left undecided. */
  private static final int MOST_GROUPS = 50_000;

  @Override
  public WeightedInputs and(Cond condition) {
    if (condition instanceof All all) {
      return and(all.parts());
    }
    Optional<BitSet> satisfying = table.satisfying(condition);
    if (satisfying.isEmpty()) {
      return new Observed(
          table, unobserved, rows, Stream.concat(open.stream(), Stream.of(condition)).toList());
    }
    BitSet both = (BitSet) rows.clone();
    both.and(satisfying.get());
    return new Observed(table, unobserved, both, open);
  }

  @Override
  public WeightedInputs and(List<Cond> conditions) {
    WeightedInputs narrowed = this;
    for (Cond condition : conditions) {
      narrowed = narrowed.and(condition);
    }
    return narrowed;
  }

  @Override
  public Bounds mass() {
    List<Integer> read = columnsRead();
    if (read.isEmpty()) {
      return WeightedInputs.under(unobserved)
          .and(open)
          .mass()
          .times(table.share(table.count(rows)));
    }
    Bounds sum = Bounds.ZERO;
    int counted = 0;
    for (RowGroup group : table.groups(rows, read)) {
      boolean spent = ++counted > MOST_GROUPS || Thread.currentThread().isInterrupted();
      Bounds given = spent ? new Bounds(BigFraction.ZERO, BigFraction.ONE) : within(group).mass();
      sum = sum.plus(given.times(group.share()));
    }
    return sum;
  }

  @Override
  public Optional<Valuation> example() {
    for (RowGroup group : table.groups(rows, columnsRead())) {
      Optional<Valuation> found = within(group).example();
      if (found.isPresent()) {
        int row =
            Collections.max(
                group.rowsMatching(found.get()), Comparator.comparingLong(table::count));
        Map<Var, Long> rest = new HashMap<>();
        weightsOf(row).forEach((variable, weights) -> rest.put(variable, weights.lowestPossible()));
        rest.putAll(found.get().values());
        return Optional.of(new Valuation(rest));
      }
    }
    return Optional.empty();
  }

  @Override
  public Function<RandomGenerator, Valuation> sampler(Collection<Var> variables) {
    List<Integer> read = columnsRead();
    List<Var> observed = table.columns().stream().map(Observations.Column::variable).toList();
    Set<Var> first = new LinkedHashSet<>(variables);
    first.removeAll(observed);
    read.forEach(column -> first.add(observed.get(column)));
    List<RowGroup> groups = table.groups(rows, read);
    List<WeightedInputs> populations = groups.stream().map(this::within).toList();
    WeightedChoice lottery =
        new WeightedChoice(
            Decimals.wholeWeights(
                IntStream.range(0, groups.size())
                    .mapToObj(
                        i -> populations.get(i).mass().lower().multiply(groups.get(i).share()))
                    .toList()));
    Map<List<Integer>, WeightedChoice> rowLotteries =
        Collections.synchronizedMap(new IdentityHashMap<>());
    return random -> {
      int group = lottery.pick(random);
      Valuation drawn = populations.get(group).sampler(first).apply(random);
      List<Integer> matching = groups.get(group).rowsMatching(drawn);
      int row = matching.get(rowLotteries.computeIfAbsent(matching, this::lottery).pick(random));
      return Region.under(weightsOf(row)).sample(observed, random).with(drawn);
    };
  }

  private WeightedChoice lottery(List<Integer> among) {
    return new WeightedChoice(
        among.stream().map(row -> BigInteger.valueOf(table.count(row))).toList());
  }

  private Map<Var, WeightFunction> weightsOf(int row) {
    return table.weightsOf(row, IntStream.range(0, table.columns().size()).boxed().toList());
  }

  private WeightedInputs within(RowGroup group) {
    return group.inputs(unobserved).and(open);
  }

  /** The columns that the open conditions read, the one with the most bins last. */
  private List<Integer> columnsRead() {
    List<Observations.Column> columns = table.columns();
    Set<Var> variables = new HashSet<>();
    open.forEach(condition -> variables.addAll(condition.variables()));
    return IntStream.range(0, columns.size())
        .filter(i -> variables.contains(columns.get(i).variable()))
        .boxed()
        .sorted(Comparator.comparingInt(table::distinctBins))
        .toList();
  }

  @Override
  public List<ProductBox> boxes() {
    return table.boxes(unobserved);
  }
}
