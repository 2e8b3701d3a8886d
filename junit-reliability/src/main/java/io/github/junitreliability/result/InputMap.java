package io.github.junitreliability.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A heat map of success and failure over the two inputs that matter most.
 *
 * @param y null when only one input matters; the cells are then all in row 0
 * @param cells a cell that is left out has no mass
 */
public record InputMap(Axis x, @Nullable Axis y, List<Cell> cells) {

  /** Copies the list. */
  public InputMap {
    cells = List.copyOf(cells);
  }

  /** An input, and a label for each bin from lowest to highest, like {@code 3} or {@code 0..9}. */
  public record Axis(String name, List<String> bins) {

    /** Copies the list. */
    public Axis {
      bins = List.copyOf(bins);
    }
  }

  /**
   * The shares of a cell's own mass that are known to succeed and to fail, each from 0 to 1. The
   * rest is drawn grey.
   */
  public record Cell(int column, int row, double success, double failure) {}
}
