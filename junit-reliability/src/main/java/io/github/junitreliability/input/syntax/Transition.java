package io.github.junitreliability.input.syntax;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.fraction.BigFraction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An arc of a usage model, as it was written.
 *
 * @param probability null if the arc takes an equal share of what the state's other arcs leave
 */
public record Transition(
    String from, String stimulus, String to, @Nullable BigFraction probability) {

  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

  private static final Pattern ENDS_IN_PROBABILITY =
      Pattern.compile("[\\s,;=(](0?[.,]\\d++|\\d++/\\d++|[\\d.]++ ?%)\\)?$");

  /**
   * Normalises white space. A name that differed only by an invisible space would be a new state
   * with no arcs, and would silently end a use.
   */
  public Transition {
    from = SPACES.matcher(from).replaceAll(" ").strip();
    to = SPACES.matcher(to).replaceAll(" ").strip();
  }

  /** This arc with its stimulus normalised by a function. */
  public Transition spelled(UnaryOperator<String> spelling) {
    return new Transition(from, spelling.apply(stimulus), to, probability);
  }

  /** Reads a transition of an annotation. */
  public static Transition parse(String text) {
    return parse(text, "transition " + quote(text));
  }

  /** Reads {@code from -STIMULUS-> to : probability}. */
  public static Transition parse(String written, String place) {
    String text = written.replace('\u00A0', ' ');
    int head = text.indexOf("->");
    // A dash after a space starts the arrow, so that names may have dashes of their own.
    int spaced = text.indexOf(" -");
    int tail = spaced >= 0 && spaced + 1 < head ? spaced + 1 : text.indexOf('-');
    int colon = text.lastIndexOf(':');
    int end = colon > head ? colon : text.length();
    if (head >= 0 && tail < head) {
      String from = text.substring(0, tail).strip();
      String stimulus = text.substring(tail + 1, head).strip();
      String to = text.substring(head + 2, end).strip();
      boolean lacksColon = colon < head && ENDS_IN_PROBABILITY.matcher(to).find();
      if (!from.isEmpty()
          && !stimulus.isEmpty()
          && !to.isEmpty()
          && !to.contains("->")
          && !lacksColon) {
        return new Transition(
            from,
            stimulus,
            to,
            colon > head ? Cursor.probability(text.substring(colon + 1), place) : null);
      }
    }
    throw new ConfigurationException(place, "write a transition like \"shop -PAY-> done : 1/2\".");
  }
}
