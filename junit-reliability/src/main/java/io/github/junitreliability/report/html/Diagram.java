package io.github.junitreliability.report.html;

import io.github.junitreliability.report.format.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An SVG drawing of boxes at given positions and labelled arrows between them, sized to fit. */
final class Diagram {
  private static final int LONGEST_LABEL = 24;
  private static final double CHARACTER = 7;
  private static final double LINE = 15;

  private final List<Box> boxes = new ArrayList<>();
  private final Map<List<Integer>, Arrow> arrows = new LinkedHashMap<>();
  private final Html shapes = new Html();
  private final Html labels = new Html();
  private Point least = new Point(Double.MAX_VALUE, Double.MAX_VALUE);
  private Point most = new Point(-Double.MAX_VALUE, -Double.MAX_VALUE);

  /** A place or a direction. */
  record Point(double x, double y) {
    Point plus(Point other, double times) {
      return new Point(x + other.x * times, y + other.y * times);
    }

    Point toward(Point other) {
      double length = Math.hypot(other.x - x, other.y - y);
      return new Point((other.x - x) / length, (other.y - y) / length);
    }

    Point normal() {
      return new Point(y, -x);
    }

    @Override
    public String toString() {
      return Html.point(x, y);
    }
  }

  /** A box whose arrows to itself lie in the direction {@code outward}. */
  private record Box(Point centre, List<String> lines, Point outward) {
    /** Where a ray from the centre leaves the box. */
    Point border(Point direction) {
      double across = (width(lines) / 2 + 2) / Math.abs(direction.x());
      double up = (height(lines) / 2 + 2) / Math.abs(direction.y());
      return centre.plus(direction, Math.min(across, up));
    }
  }

  /** All the arrows from one box to another, drawn as one. */
  private record Arrow(List<String> names, List<Boolean> failing) {}

  static String shortened(String label) {
    String line = Wording.oneLine(label);
    return line.length() <= LONGEST_LABEL ? line : line.substring(0, LONGEST_LABEL - 3) + "...";
  }

  static double width(List<String> lines) {
    int longest = 2;
    for (String line : lines) {
      longest = Math.max(longest, shortened(line).length());
    }
    return longest * CHARACTER + 16;
  }

  static double height(List<String> lines) {
    return lines.size() * LINE + 12;
  }

  /** Adds a box. The first one is marked as the root. */
  void box(Point centre, List<String> lines, Point outward) {
    boxes.add(new Box(centre, lines, outward));
  }

  void arrow(int from, int to, String name, boolean failing) {
    Arrow arrow =
        arrows.computeIfAbsent(
            List.of(from, to), ends -> new Arrow(new ArrayList<>(), new ArrayList<>()));
    arrow.names().add(name);
    arrow.failing().add(failing);
  }

  void draw(Html html, String title) {
    arrows.forEach((ends, arrow) -> drawArrow(ends.get(0), ends.get(1), arrow));
    for (int i = 0; i < boxes.size(); i++) {
      drawBox(boxes.get(i), i == 0 ? "node root" : "node");
    }
    html.open("div", "scroll").svg(title, most.x() - least.x(), most.y() - least.y());
    html.open("g", "", "transform", "translate(" + Html.point(-least.x(), -least.y()) + ")");
    html.markup(shapes.finish()).markup(labels.finish()).close().close().close();
  }

  private void drawBox(Box box, String classes) {
    double width = width(box.lines());
    double height = height(box.lines());
    double top = box.centre().y() - height / 2;
    cover(box.centre(), width, height);
    shapes.rect(classes, box.centre().x() - width / 2, top, width, height).close();
    for (int i = 0; i < box.lines().size(); i++) {
      String line = shortened(box.lines().get(i));
      shapes.label("mid name", box.centre().x(), top + 17.5 + i * LINE, line);
    }
  }

  /** Every arrow is a cubic Bezier curve. */
  private void drawArrow(int from, int to, Arrow arrow) {
    Box source = boxes.get(from);
    Box target = boxes.get(to);
    Point first;
    Point second;
    Point side;
    if (from == to) {
      side = source.outward();
      Point reach = source.border(side).plus(side, 38);
      first = reach.plus(side.normal(), 28);
      second = reach.plus(side.normal(), -28);
    } else {
      Point along = source.centre().toward(target.centre());
      double length = distance(source.centre(), target.centre());
      double bend =
          isBlocked(source, target)
              ? 46 + length / 7
              : arrows.containsKey(List.of(to, from)) ? 16 : 0;
      side = along.normal();
      first = source.centre().plus(along, length / 3).plus(side, bend);
      second = target.centre().plus(along, -length / 3).plus(side, bend);
      if (bend == 0 && Math.abs(along.y()) > 0.2) {
        side = new Point(0, 0);
      }
    }
    Point start = source.border(source.centre().toward(first));
    Point back = target.centre().toward(second);
    Point end = target.border(back);
    if (from != to) {
      // A wide box can reach past a control point, which would fold the curve back.
      first = start.plus(source.centre().toward(first), distance(start, end) / 3);
      second = end.plus(back, distance(start, end) / 3);
    }
    String colour = arrow.failing().contains(true) ? " failure line" : "";
    shapes.path(colour.strip(), "M" + start + "C" + first + " " + second + " " + end);
    Point base = end.plus(back, 7);
    shapes.path(
        "tip" + colour,
        "M" + end + "L" + base.plus(back.normal(), 3) + "L" + base.plus(back.normal(), -3) + "z");
    Point middle =
        new Point(0, 0).plus(start, 0.125).plus(first, 0.375).plus(second, 0.375).plus(end, 0.125);
    cover(middle, 40, 30);
    if (distance(start, end) > 180) {
      // The long arrows of a ring cross near their middles, where their names would collide.
      middle = middle.plus(end.toward(start), distance(start, end) / 6);
    }
    drawNames(arrow, middle, side);
  }

  private void drawNames(Arrow arrow, Point middle, Point side) {
    double width = width(arrow.names()) - 4;
    double height = arrow.names().size() * LINE;
    Point centre = new Point(middle.x() + side.x() * width / 2, middle.y() + side.y() * height / 2);
    cover(centre, width, height);
    for (int i = 0; i < arrow.names().size(); i++) {
      labels.label(
          arrow.failing().get(i) ? "mid tag failure" : "mid tag",
          centre.x(),
          centre.y() - height / 2 + 11 + i * LINE,
          shortened(arrow.names().get(i)));
    }
  }

  /** Whether a straight arrow would run through a third box. */
  private boolean isBlocked(Box source, Box target) {
    Point along = source.centre().toward(target.centre());
    for (double d = 0; d < distance(source.centre(), target.centre()); d += 10) {
      Point point = source.centre().plus(along, d);
      for (Box box : boxes) {
        if (Math.abs(point.x() - box.centre().x()) < width(box.lines()) / 2
            && Math.abs(point.y() - box.centre().y()) < height(box.lines()) / 2
            && !box.equals(source)
            && !box.equals(target)) {
          return true;
        }
      }
    }
    return false;
  }

  private static double distance(Point a, Point b) {
    return Math.hypot(a.x() - b.x(), a.y() - b.y());
  }

  private void cover(Point centre, double width, double height) {
    Point half = new Point(width / 2 + 4, height / 2 + 4);
    Point low = centre.plus(half, -1);
    Point high = centre.plus(half, 1);
    least = new Point(Math.min(least.x(), low.x()), Math.min(least.y(), low.y()));
    most = new Point(Math.max(most.x(), high.x()), Math.max(most.y(), high.y()));
  }
}
