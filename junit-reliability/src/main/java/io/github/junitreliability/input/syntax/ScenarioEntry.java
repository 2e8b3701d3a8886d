package io.github.junitreliability.input.syntax;

import io.github.junitreliability.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A scenario, as it was written.
 *
 * @param text the condition, for reports
 * @param condition null for {@code else}
 */
public record ScenarioEntry(
    String text, @Nullable Expression condition, BigFraction probability, String place) {

  /** Reads the whole of {@code condition : probability}. */
  public static ScenarioEntry parse(String text, String place) {
    Cursor in = Cursor.over(text, place);
    ScenarioEntry entry = parse(in);
    if ((in.sees(",") || in.sees(";")) && text.indexOf(':', in.position()) >= 0) {
      throw in.error("this is more than one scenario. Give each a text of its own.");
    }
    in.expectEnd();
    return entry;
  }

  /** Reads {@code condition : probability}. */
  public static ScenarioEntry parse(Cursor in) {
    String place = in.place();
    int start = in.position();
    Expression condition = condition(in);
    String text = in.since(start);
    if (!in.accept(":")) {
      throw in.expected("an operator, or a colon and a probability,");
    }
    return new ScenarioEntry(text, condition, in.probability(), place);
  }

  /** The scenario whose condition is the whole of a text. */
  public static ScenarioEntry of(String text, BigFraction probability, String place) {
    Cursor in = Cursor.over(text, place);
    Expression condition = condition(in);
    in.expectEnd();
    return new ScenarioEntry(text.strip(), condition, probability, place);
  }

  private static @Nullable Expression condition(Cursor in) {
    return in.acceptWord("else") ? null : ExpressionParser.condition(in);
  }
}
