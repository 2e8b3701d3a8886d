package io.github.junitreliability.report.html;

import io.github.junitreliability.report.format.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An SVG line chart over a count, such as the depth. It has at least two points, in ascending
 * order.
 */
final class Plot<T> {
  private static final double WIDTH = 440;
  private static final double HEIGHT = 250;
  private static final double LEFT = 70;
  private static final double RIGHT = WIDTH - 18;
  private static final double TOP = 10;
  private static final double BOTTOM = HEIGHT - 38;

  private final List<T> points;
  private final String across;
  private final ToDoubleFunction<T> position;
  private final List<Line> lines = new ArrayList<>();

  /** What the vertical axis shows. */
  enum Scale {
    /** From 0% to 100%. */
    MASS,
    /** Percentages by powers of ten, with 0% on a line of its own below them. */
    RARE,
    /** Percentages, zoomed in on the lines' final values. */
    NEAR_ONE,
    /** From 0 to the highest value. */
    NUMBER
  }

  private static final class Line {
    final String name;
    final String classes;
    final double[] values;

    Line(String name, String classes, double[] values) {
      this.name = name;
      this.classes = classes;
      this.values = values;
    }
  }

  /** A range that starts and ends on a multiple of a step of 1, 2 or 5 times a power of ten. */
  private record Axis(double low, double high, double step) {
    static Axis covering(double low, double high, double leastStep) {
      double rough = Math.max(leastStep, (high > low ? high - low : 1) / 5);
      double power = Math.pow(10, Math.floor(Math.log10(rough)));
      double leading = rough / power - 1e-9;
      double step = power * (leading > 5 ? 10 : leading > 2 ? 5 : leading > 1 ? 2 : 1);
      double start = Math.floor(low / step + 1e-9) * step;
      return new Axis(start, Math.max(start + step, Math.ceil(high / step - 1e-9) * step), step);
    }

    int steps() {
      return (int) Math.round((high - low) / step);
    }

    double place(double value, double from, double to) {
      return from + (to - from) * (value - low) / (high - low);
    }
  }

  Plot(List<T> points, String across, ToDoubleFunction<T> position) {
    this.points = points;
    this.across = across;
    this.position = position;
  }

  /**
   * Adds a line, with gaps where its value is not finite. One with no name is left out of the
   * legend.
   */
  Plot<T> line(String name, String classes, ToDoubleFunction<T> value) {
    double[] values = new double[points.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = value.applyAsDouble(points.get(i));
    }
    lines.add(new Line(name, classes, values));
    return this;
  }

  void draw(Html html, Scale scale) {
    Axis x = Axis.covering(0, position.applyAsDouble(points.get(points.size() - 1)), 1);
    Axis y = Objects.requireNonNull(vertical(scale));
    StringJoiner names = new StringJoiner(", ", "", " against " + across);
    for (Line line : lines) {
      if (!line.name.isEmpty()) {
        names.add(line.name);
        html.element("span", "key " + line.classes, line.name).text(" ");
      }
    }
    html.svg(names.toString(), WIDTH, HEIGHT);
    for (int i = 0; i <= y.steps(); i++) {
      double value = y.low() + i * y.step();
      double at = y.place(value, BOTTOM, TOP);
      String label =
          switch (scale) {
            case NUMBER -> Figures.number(value);
            case RARE -> i == 0 ? "0%" : Figures.number(100 * Math.pow(10, value)) + "%";
            default -> Figures.number(100 * value) + "%";
          };
      html.path("rule", "M" + Html.point(LEFT, at) + "L" + Html.point(RIGHT, at));
      html.label("end", LEFT - 6, at + 4, label);
    }
    for (int i = 0; i <= x.steps(); i++) {
      double value = i * x.step();
      html.label("mid", x.place(value, LEFT, RIGHT), BOTTOM + 17, Figures.number(value));
    }
    html.label("mid name", (LEFT + RIGHT) / 2, HEIGHT - 4, across);
    for (Line line : lines) {
      html.path("line " + line.classes, commands(line, x, y, scale));
    }
    html.close();
  }

  /** Whether any line has a value that this scale would show. */
  boolean hasValues(Scale scale) {
    return vertical(scale) != null;
  }

  /** An axis of exponents, which has one more step at the bottom. */
  private Axis powersOfTen() {
    double least = 0.1;
    for (Line line : lines) {
      for (double value : line.values) {
        least = value > 0 ? Math.min(least, value) : least;
      }
    }
    Axis powers = Axis.covering(Math.floor(Math.log10(least)), 0, 1);
    return new Axis(powers.low() - powers.step(), 0, powers.step());
  }

  /** Null when there is nothing to draw. */
  private @Nullable Axis vertical(Scale scale) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (Line line : lines) {
      // The first estimates of a run are so wide that they would flatten the rest.
      for (int i = scale == Scale.NEAR_ONE ? points.size() / 5 : 0; i < points.size(); i++) {
        if (Double.isFinite(line.values[i])) {
          low = Math.min(low, line.values[i]);
          high = Math.max(high, line.values[i]);
        }
      }
    }
    if (low > high) {
      return null;
    }
    return switch (scale) {
      case MASS -> new Axis(0, 1, 0.25);
      case RARE -> powersOfTen();
      case NEAR_ONE -> Axis.covering(Math.min(low, 0.999995), high, 1e-6);
      case NUMBER -> Axis.covering(0, high, 1e-9);
    };
  }

  private String commands(Line line, Axis x, Axis y, Scale scale) {
    StringBuilder commands = new StringBuilder();
    boolean drawing = false;
    for (int i = 0; i < points.size(); i++) {
      double value = line.values[i];
      double up =
          y.place(
              scale != Scale.RARE ? value : value == 0 ? y.low() : Math.log10(value), BOTTOM, TOP);
      boolean visible = up >= TOP - 1 && up <= BOTTOM + 1;
      if (visible) {
        String point = Html.point(x.place(position.applyAsDouble(points.get(i)), LEFT, RIGHT), up);
        // A segment of no length shows a point that has no neighbour.
        commands.append(drawing ? "L" + point : "M" + point + "h0");
      }
      drawing = visible;
    }
    return commands.toString();
  }
}
