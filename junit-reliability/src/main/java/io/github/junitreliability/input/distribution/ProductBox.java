package io.github.junitreliability.input.distribution;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A part of a profile's base distribution in which the variables are independent, but for those
 * that take their values together from the rows of a table.
 *
 * @param weights the distribution of each variable that is no column of the table
 */
public record ProductBox(
    BigFraction probability, Function<Var, WeightFunction> weights, @Nullable Rows rows) {
  /**
   * Inputs that were observed together. The arrays are never written.
   *
   * @param cells the codes, by column and then by row
   * @param counts how often each row was seen, as weights of the rows' positions
   */
  public record Rows(List<Var> columns, long[][] cells, WeightFunction counts) {}
}
