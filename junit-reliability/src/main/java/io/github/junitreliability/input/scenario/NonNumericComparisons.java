package io.github.junitreliability.input.scenario;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.input.domain.Attributes;
import io.github.junitreliability.input.domain.Layout;
import io.github.junitreliability.input.domain.ScalarDomain;
import io.github.junitreliability.input.domain.ScalarReader;
import io.github.junitreliability.input.scenario.Operand.Part;
import io.github.junitreliability.input.scenario.Operand.Word;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Compares inputs that are not numbers: enum constants and strings. */
final class NonNumericComparisons {
  private NonNumericComparisons() {}

  /** The comparison, or empty if the operands are to be compared as numbers. */
  static Optional<Cond> of(String operator, Operand left, Operand right) {
    if (isString(left) || isString(right)) {
      if (!operator.equals("==") && !operator.equals("!=")) {
        throw new ConfigurationException(
            "strings have no " + operator + ". Use == or a predicate.");
      }
      Cond same = isString(left) ? equal((Part) left, right) : equal((Part) right, left);
      return Optional.of(
          present(left).and(present(right)).and(operator.equals("==") ? same : same.not()));
    }
    return Optional.empty();
  }

  /** The ordinal of the constant that a word names, when it is compared with an enum input. */
  static Optional<RationalExpression> ordinal(Operand operand, Operand beside) {
    if (!(operand instanceof Word word
        && beside instanceof Part part
        && part.layout() instanceof Layout.Leaf leaf
        && leaf.domain() instanceof ScalarDomain.Listed listed
        && listed.type().isEnum())) {
      return Optional.empty();
    }
    ScalarDomain all = ScalarReader.read(listed.type(), Attributes.of(null)).orElseThrow();
    return Optional.of(RationalExpression.of(Term.of(code(part, all, word))));
  }

  private static long code(Part part, ScalarDomain domain, Word word) {
    return domain
        .codeOf(word.text())
        .orElseThrow(
            () ->
                new ConfigurationException(
                    "%s is never %s. Use %s."
                        .formatted(part.name(), quote(word.text()), domain.summary())));
  }

  private static Cond present(Operand operand) {
    return operand instanceof Part part ? part.present() : Cond.TRUE;
  }

  private static boolean isString(Operand operand) {
    return operand instanceof Part part && part.layout().type() == String.class;
  }

  private static Cond equal(Part string, Operand other) {
    if (other instanceof Word word && word.quoted()) {
      return string.layout() instanceof Layout.Leaf leaf
          ? leaf.variable().term().eq(Term.of(code(string, leaf.domain(), word)))
          : spells(string.layout(), word.text());
    }
    if (!isString(other)) {
      throw new ConfigurationException(
          string.name() + " is a string. Compare it with another, or with a text in quotes.");
    }
    Layout first = string.layout();
    Layout second = ((Part) other).layout();
    if (first instanceof Layout.Sequence a && second instanceof Layout.Sequence b) {
      Term length = a.length().variable().term();
      List<Cond> parts = new ArrayList<>(List.of(length.eq(b.length().variable().term())));
      for (int i = 0; i < Math.min(a.elements().size(), b.elements().size()); i++) {
        parts.add(length.le(Term.of(i)).or(letter(a, i).eq(letter(b, i))));
      }
      return Cond.all(parts);
    }
    Layout.Leaf listed = (Layout.Leaf) (first instanceof Layout.Leaf ? first : second);
    List<Cond> cases = new ArrayList<>();
    for (long code = 0; code <= listed.variable().hi(); code++) {
      String value = (String) listed.domain().valueAt(code);
      cases.add(spells(first, value).and(spells(second, value)));
    }
    return Cond.any(cases);
  }

  private static Cond spells(Layout string, String text) {
    if (string instanceof Layout.Leaf leaf) {
      return leaf.variable()
          .term()
          .eq(Term.of(((ScalarDomain.Listed) leaf.domain()).values().indexOf(text)));
    }
    Layout.Sequence letters = (Layout.Sequence) string;
    List<Cond> parts =
        new ArrayList<>(List.of(letters.length().variable().term().eq(Term.of(text.length()))));
    for (int i = 0; i < Math.min(text.length(), letters.elements().size()); i++) {
      parts.add(letter(letters, i).eq(Term.of(text.charAt(i))));
    }
    return Cond.all(parts);
  }

  private static Term letter(Layout.Sequence string, int index) {
    return ((Layout.Leaf) string.elements().get(index)).variable().term();
  }
}
