package io.github.junitreliability.input.file;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A function of one column's cell, which is worked out once for each cell in its dictionary. */
public final class CellMemo<T> {

  private final int column;
  private final Function<DataRow, T> function;
  private final List<@Nullable T> known = new ArrayList<>();

  /** The function must depend on nothing of a row but the cell in this column. */
  public CellMemo(int column, Function<DataRow, T> function) {
    this.column = column;
    this.function = function;
  }

  public T of(DataRow row) {
    int number = row.number(column);
    if (number < 0) {
      return function.apply(row);
    }
    while (known.size() <= number) {
      known.add(null);
    }
    T value = known.get(number);
    if (value == null) {
      value = function.apply(row);
      known.set(number, value);
    }
    return value;
  }
}
