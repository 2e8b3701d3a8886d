package io.github.junitreliability.input.profile;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.distribution.Axis;
import io.github.junitreliability.input.distribution.ObservationCounter;
import io.github.junitreliability.input.distribution.Observations;
import io.github.junitreliability.input.distribution.Observations.Column;
import io.github.junitreliability.input.file.CellMemo;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.term.Var;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table in which each row is an observed input. */
final class ObservationReader {

  private final ProfileTable table;
  private final List<Binning> binnings = new ArrayList<>();
  private final List<Var> fromWholes = new ArrayList<>();
  private BigFraction total = BigFraction.ZERO;
  private BigInteger denominator = BigInteger.ONE;

  ObservationReader(ProfileTable table, Map<Var, BigDecimal> widths) {
    this.table = table;
    Map<Var, BigDecimal> unused = new HashMap<>(widths);
    for (ProfileTable.Columns input : table.inputs()) {
      binnings.add(
          new Binning(input.leaf(), input.lower(), unused.remove(input.leaf().variable())));
    }
    for (WholeColumn whole : table.wholes()) {
      whole.type().scalars().stream()
          .map(ScalarType::variable)
          .filter(it -> it.lo() < it.hi())
          .forEach(fromWholes::add);
    }
    if (!unused.isEmpty()) {
      throw table.error(
          "bins names " + unused.keySet().iterator().next() + ", which has no column. Remove it.");
    }
  }

  Observations read() {
    if (table.hasWeights()) {
      Map<BigFraction, long[]> counts = new LinkedHashMap<>();
      CellMemo<long[]> rows =
          table.weighing(weight -> counts.computeIfAbsent(weight, unused -> new long[1]));
      table.forEachValid(rows::of, count -> count[0]++);
      counts.forEach((weight, count) -> sum(weight, count[0]));
      table.checkTotal(total);
    }
    CellMemo<Long> weights =
        table.hasWeights()
            ? table.weighing(weight -> weight.multiply(denominator).getNumerator().longValue())
            : null;
    List<CellMemo<Map<Var, Long>>> wholes =
        table.wholes().stream()
            .map(
                whole ->
                    new CellMemo<>(whole.position(), row -> whole.codes(row, table.cells()::code)))
            .toList();
    ObservationCounter builder =
        new ObservationCounter(
            Stream.concat(
                    binnings.stream().map(binning -> binning.column),
                    fromWholes.stream().map(variable -> new Column(variable, 1, 0)))
                .toList());
    long[] bins = new long[binnings.size() + fromWholes.size()];
    table.forEachValid(
        row -> {
          Map<Var, Long> codes = fromWholes.isEmpty() ? Map.of() : new HashMap<>();
          if (!fromWholes.isEmpty()) {
            wholes.forEach(whole -> codes.putAll(whole.of(row)));
          }
          for (int i = 0; i < bins.length; i++) {
            Var variable = i < binnings.size() ? null : fromWholes.get(i - binnings.size());
            bins[i] =
                variable == null
                    ? binnings.get(i).bins.of(row)
                    : codes.getOrDefault(variable, variable.distribution().lowestPossible());
          }
          return weights == null ? 1 : weights.of(row);
        },
        weight -> builder.add(bins, weight));
    return builder
        .build()
        .orElseThrow(() -> table.error("the table has no rows that are valid. Add some."));
  }

  private void sum(BigFraction weight, long rows) {
    total = total.add(weight.multiply(rows));
    denominator =
        denominator.multiply(
            weight.getDenominator().divide(denominator.gcd(weight.getDenominator())));
    if (total.multiply(denominator).getNumerator().bitLength() >= Long.SIZE) {
      throw table.error(
          "the weights need more than 18 digits together. Round them, or give counts.");
    }
  }

  /** Puts the cells of one column into bins. */
  private final class Binning {
    private final ScalarType leaf;

    private final @Nullable BigDecimal width;
    private final Axis.Scale scale;
    private final Column column;
    private final CellMemo<Long> bins;
    private final Map<BigDecimal, Long> byStart = new HashMap<>();

    Binning(ScalarType leaf, int position, @Nullable BigDecimal width) {
      this.leaf = leaf;
      this.bins = new CellMemo<>(position, row -> bin(row.cell(position)));
      this.width = width;
      Axis.Scale own = leaf.domain().axis().scale();
      this.scale = own == null ? Axis.Scale.INTEGERS : own;
      if (width == null) {
        column = new Column(leaf.variable(), 1, 0);
        return;
      }
      BigDecimal[] steps = width.divideAndRemainder(scale.step());
      if (own == null
          || steps[0].signum() <= 0
          || steps[1].signum() != 0
          || steps[0].toBigInteger().bitLength() >= Long.SIZE) {
        throw table.error(
            "%s cannot have bins of width %s. Bin a number, by a positive multiple of its step."
                .formatted(leaf.variable().name(), width));
      }
      BigInteger codes = steps[0].toBigInteger();
      column =
          new Column(
              leaf.variable(),
              codes.longValue(),
              scale.code(BigDecimal.ZERO, RoundingMode.CEILING).mod(codes).longValue());
    }

    private long bin(String cell) {
      return width == null ? table.cells().code(leaf, cell) : binned(cell, width);
    }

    /** A binned observation need not be a point of the grid. */
    private long binned(String cell, BigDecimal size) {
      Var variable = leaf.variable();
      BigDecimal number =
          table
              .cells()
              .number(leaf, cell)
              .filter(x -> x.compareTo(scale.at(variable.lo())) >= 0)
              .filter(x -> x.subtract(scale.step()).compareTo(scale.at(variable.hi())) < 0)
              .orElseThrow(() -> table.cells().outside(leaf, cell));
      BigDecimal start = number.divide(size, 0, RoundingMode.FLOOR).multiply(size);
      Long known = byStart.get(start);
      if (known != null) {
        return known;
      }
      long bin =
          column.bin(scale.code(start, RoundingMode.CEILING).max(variable.min()).longValue());
      if (column.isEmpty(bin)) {
        throw table.cells().outside(leaf, cell);
      }
      byStart.put(start, bin);
      return bin;
    }
  }
}
