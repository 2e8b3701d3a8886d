package io.github.junitreliability.report.html;

import io.github.junitreliability.report.format.Table;
import io.github.junitreliability.report.format.Wording;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Builds markup in which all text is escaped. Tags and classes are always our own constants. */
public final class Html {
  private final StringBuilder out = new StringBuilder();
  private final Deque<String> open = new ArrayDeque<>();

  /** Starts a self-contained page, which may neither run a script nor load anything. */
  public static Html page(String title) {
    Html html = new Html().markup("<!DOCTYPE html>\n").open("html", "", "lang", "en");
    html.open("head", "")
        .markup(
            """
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" \
            content="default-src 'none'; style-src 'unsafe-inline'">
            """);
    html.element("title", "", title).close();
    // In the body, the styles survive a viewer that sanitises a page by dropping its head.
    return html.open("body", "").markup(Style.SHEET).open("main", "");
  }

  /** Opens an element; {@code attributes} are names and values in turn. */
  public Html open(String tag, String classes, Object... attributes) {
    out.append('<').append(tag);
    if (!classes.isEmpty()) {
      out.append(" class=\"").append(classes).append('"');
    }
    for (int i = 0; i < attributes.length; i += 2) {
      out.append(' ').append(attributes[i]).append("=\"");
      Object value = attributes[i + 1];
      text(value instanceof Double number ? coordinate(number) : value.toString());
      out.append('"');
    }
    out.append('>');
    open.push(tag);
    return this;
  }

  public Html close() {
    out.append("</").append(open.pop()).append('>');
    return this;
  }

  public Html element(String tag, String classes, String text, Object... attributes) {
    return open(tag, classes, attributes).text(text).close();
  }

  public Html link(String target, String text) {
    return element("a", "", text, "href", target);
  }

  public Html heading(String text) {
    return markup("\n").element("h2", "", text);
  }

  public Html text(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '&' -> out.append("&amp;");
        case '"' -> out.append("&quot;");
        case '\n' -> out.append("&#10;");
        default -> {
          if (Character.isISOControl(c)) {
            out.append(Wording.oneLine(String.valueOf(c)));
          } else {
            out.append(c);
          }
        }
      }
    }
    return this;
  }

  /** Appends markup that is a constant or came from this class. */
  public Html markup(String markup) {
    out.append(markup);
    return this;
  }

  public Html table(Table table) {
    open("div", "scroll").open("table", "").headings(table);
    for (List<String> row : table.rows()) {
      cells("td", row, table);
    }
    return close().close();
  }

  public Html headings(Table table) {
    return cells("th", table.headings(), table);
  }

  private Html cells(String tag, List<String> cells, Table table) {
    open("tr", "");
    for (int i = 0; i < cells.size(); i++) {
      element(tag, table.isNumeric(i) ? "num" : "", cells.get(i));
    }
    return close();
  }

  /** Opens a drawing, which shrinks with the page, and names it for screen readers. */
  Html svg(String label, double width, double height) {
    String box = "0 0 " + coordinate(width) + " " + coordinate(height);
    return open("svg", "", "viewBox", box, "width", width, "role", "img", "aria-label", label);
  }

  /** Text in a drawing; {@code classes} align it. */
  Html label(String classes, double x, double y, String text) {
    return element("text", classes, text, "x", x, "y", y);
  }

  /** Opens a rectangle, which may get a title. */
  Html rect(String classes, double x, double y, double width, double height) {
    return open("rect", classes, "x", x, "y", y, "width", width, "height", height);
  }

  Html path(String classes, String commands) {
    return element("path", classes, "", "d", commands);
  }

  static String point(double x, double y) {
    return coordinate(x) + " " + coordinate(y);
  }

  static String coordinate(double value) {
    long tenths = Math.round(value * 10);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : BigDecimal.valueOf(tenths, 1).toString();
  }

  /** Closes what is open, and returns the markup. */
  public String finish() {
    while (!open.isEmpty()) {
      close();
    }
    return out.toString();
  }
}
