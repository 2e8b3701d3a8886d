package io.github.junitreliability.report.html;

import io.github.junitreliability.result.InputMap;
import java.util.List;

/** Draws the map of outcomes over two inputs. Each cell is filled in proportion to its outcomes. */
final class MapDrawing {
  private static final double WIDTH = 440;
  private static final double CHARACTER = 7;

  /** The smallest share of a cell that is drawn, so that rare failures stay visible. */
  private static final double LEAST_SHARE = 0.15;

  private final Html html;
  private final double left;
  private final double bottom;
  private final double cellWidth;
  private final double cellHeight;

  private MapDrawing(Html html, InputMap map) {
    this.html = html;
    InputMap.Axis y = map.y();
    left = y == null ? 14 : 10 + CHARACTER * longest(y);
    bottom = y == null ? 50 : 212;
    cellWidth = (WIDTH - 14 - left) / map.x().bins().size();
    cellHeight = y == null ? 40 : (bottom - 20) / y.bins().size();
  }

  static void draw(Html html, InputMap map) {
    for (String outcome : List.of("success", "failure", "grey")) {
      html.element("span", "key area " + outcome, outcome).text(" ");
    }
    MapDrawing drawing = new MapDrawing(html, map);
    String inputs = map.x().name() + (map.y() == null ? "" : " and " + map.y().name());
    html.svg("Outcomes over " + inputs, WIDTH, drawing.bottom + 38);
    drawing.cells(map.cells());
    drawing.across(map.x());
    if (map.y() != null) {
      drawing.up(map.y());
    }
    html.close();
  }

  /** One SVG path for each outcome keeps a map of thousands of cells small. */
  private void cells(List<InputMap.Cell> cells) {
    StringBuilder success = new StringBuilder();
    StringBuilder grey = new StringBuilder();
    StringBuilder failure = new StringBuilder();
    for (InputMap.Cell cell : cells) {
      double failing = cell.failure() > 0 ? Math.max(cell.failure(), LEAST_SHARE) : 0;
      double unknown = Math.min(1 - failing, 1 - cell.success() - cell.failure());
      band(failure, cell, 0, failing);
      band(grey, cell, failing, failing + unknown);
      band(success, cell, failing + unknown, 1);
    }
    html.path("area success", success.toString());
    html.path("area grey", grey.toString());
    html.path("area failure", failure.toString());
  }

  private void band(StringBuilder path, InputMap.Cell cell, double from, double to) {
    if (to - from > 1e-6) {
      double x = left + cell.column() * cellWidth;
      double low = bottom - (cell.row() + from) * cellHeight;
      double high = bottom - (cell.row() + to) * cellHeight;
      path.append('M').append(Html.point(x, low));
      path.append('H').append(Html.coordinate(x + cellWidth));
      path.append('V').append(Html.coordinate(high));
      path.append('H').append(Html.coordinate(x)).append('z');
    }
  }

  private void across(InputMap.Axis axis) {
    double room = CHARACTER * longest(axis) + 14;
    int every = (int) Math.ceil(room / cellWidth);
    for (int i = 0; i < axis.bins().size(); i += every) {
      String bin = Diagram.shortened(axis.bins().get(i));
      double x = left + (i + 0.5) * cellWidth;
      double half = CHARACTER * bin.length() / 2;
      if (x + half <= WIDTH) {
        html.path("", "M" + Html.point(x, bottom) + "v4");
        html.label("mid", Math.max(x, half), bottom + 17, bin);
      }
    }
    html.label("mid name", (left + WIDTH - 14) / 2, bottom + 34, Diagram.shortened(axis.name()));
  }

  private void up(InputMap.Axis axis) {
    int every = (int) Math.ceil(26 / cellHeight);
    for (int i = 0; i < axis.bins().size(); i += every) {
      double y = bottom - (i + 0.5) * cellHeight;
      html.path("", "M" + Html.point(left, y) + "h-4");
      html.label("end", left - 7, y + 4, Diagram.shortened(axis.bins().get(i)));
    }
    html.label("name", 0, 12, Diagram.shortened(axis.name()));
  }

  private static int longest(InputMap.Axis axis) {
    int longest = 1;
    for (String bin : axis.bins()) {
      longest = Math.max(longest, Diagram.shortened(bin).length());
    }
    return longest;
  }
}
