package io.github.junitreliability.input.scenario;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.input.domain.Layout;
import io.github.junitreliability.input.domain.ParameterNames;
import io.github.junitreliability.input.domain.PrimitiveRanges;
import io.github.junitreliability.input.domain.Value;
import io.github.junitreliability.input.domain.ValuePrinter;
import io.github.junitreliability.input.scenario.Operand.Logical;
import io.github.junitreliability.input.scenario.Operand.Numeric;
import io.github.junitreliability.input.scenario.Operand.Part;
import io.github.junitreliability.input.scenario.Operand.Word;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Expression;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * Compiles the expressions of a test's scenarios to conditions, and collects the predicates that
 * they call.
 */
public final class ConditionCompiler {
  private final Map<String, Layout> layouts;
  private final Predicates predicates;
  private final FieldPaths places;

  public ConditionCompiler(Class<?> testClass, Map<String, Layout> layouts) {
    this.layouts = layouts;
    this.predicates = new Predicates(testClass, layouts.keySet());
    this.places = new FieldPaths(predicates, layouts);
  }

  public Predicates predicates() {
    return predicates;
  }

  /**
   * Describes an input for an error message. A linked structure is described by its predicates'
   * results.
   */
  public String print(Valuation valuation) {
    List<Value> values =
        layouts.values().stream().map(layout -> layout.valueAt(valuation)).toList();
    String scalars = ValuePrinter.named(List.copyOf(layouts.keySet()), values);
    StringJoiner results = new StringJoiner(" and ", " with ", "").setEmptyValue("");
    for (Predicate predicate : predicates.list()) {
      Object result = predicate.domain().valueAt(valuation.get(predicate.result()));
      results.add(predicate.result().name() + " = " + result);
    }
    return (scalars.isEmpty() ? "an input" : "the input " + scalars) + results;
  }

  public Cond condition(Expression expression) {
    Operand operand = operand(expression);
    if (!isLogical(operand)) {
      amount(operand);
      throw new ConfigurationException("a number is not a condition. Compare it with something.");
    }
    return truth(operand);
  }

  private Cond truth(Operand operand) {
    return operand instanceof Logical logical
        ? logical.condition()
        : amount(operand).compare("!=", RationalExpression.of(Term.ZERO));
  }

  /** The input, or part of one, that an expression names. */
  public Layout input(Expression expression) {
    Operand operand = operand(expression);
    if (part(operand).present().isFalse()) {
      throw new ConfigurationException(part(operand).name() + " never exists. Lower the index.");
    }
    Layout layout = part(operand).layout();
    if (layout instanceof Layout.Leaf leaf && predicates.answers(leaf.variable())) {
      throw new ConfigurationException(
          part(operand).name() + " is part of a structure. Weigh it with scenarios.");
    }
    return layout;
  }

  private static boolean isLogical(Operand operand) {
    return operand instanceof Logical
        || (operand instanceof Part part
            && PrimitiveRanges.unboxed(part.layout().type()) == boolean.class);
  }

  private Operand operand(Expression expression) {
    if (expression instanceof Expression.Numeral numeral) {
      return new Numeric(RationalExpression.of(numeral.value(), numeral.whole()));
    } else if (expression instanceof Expression.Text text) {
      return new Word(text.value(), true);
    } else if (expression instanceof Expression.Name name) {
      return name(name.name());
    } else if (expression instanceof Expression.Member member) {
      return member(operand(member.target()), member.name());
    } else if (expression instanceof Expression.Index index) {
      return element(operand(index.target()), amount(operand(index.index())));
    } else if (expression instanceof Expression.Call call) {
      return call(call.name(), call.arguments().stream().map(this::operand).toList());
    } else if (expression instanceof Expression.Operation operation) {
      return operation(operation.operator(), operand(operation.left()), operand(operation.right()));
    } else if (expression instanceof Expression.Comparison comparison) {
      return comparison(comparison);
    } else if (expression instanceof Expression.Not not) {
      return new Logical(condition(not.operand()).not());
    } else if (expression instanceof Expression.And and) {
      return new Logical(Cond.all(and.parts().stream().map(this::condition).toList()));
    }
    return new Logical(
        Cond.any(((Expression.Or) expression).parts().stream().map(this::condition).toList()));
  }

  private Operand name(String written) {
    String name = ParameterNames.resolve(written, layouts.keySet());
    Layout layout = layouts.get(name);
    if (layout != null) {
      return new Part(name, layout, Cond.TRUE);
    }
    return switch (name) {
      case "true", "TRUE" -> new Logical(Cond.TRUE);
      case "false", "FALSE" -> new Logical(Cond.FALSE);
      default -> new Word(written, false);
    };
  }

  private Operand member(Operand target, String name) {
    if (target instanceof Word type
        && !type.quoted()
        && Character.isUpperCase(type.text().charAt(0))) {
      return switch (type.text() + "." + name) {
        case "Integer.MIN_VALUE" -> new Numeric(RationalExpression.of(Term.of(Integer.MIN_VALUE)));
        case "Integer.MAX_VALUE" -> new Numeric(RationalExpression.of(Term.of(Integer.MAX_VALUE)));
        case "Long.MIN_VALUE" -> new Numeric(RationalExpression.of(Term.of(Long.MIN_VALUE)));
        case "Long.MAX_VALUE" -> new Numeric(RationalExpression.of(Term.of(Long.MAX_VALUE)));
        default -> new Word(name, false);
      };
    }
    Part part = part(target);
    return places.has(part)
        ? places.member(part, name)
        : component(part, name).orElseThrow(() -> noMember(part, name));
  }

  private static Optional<Operand> component(Part part, String name) {
    Layout found = null;
    if (part.layout() instanceof Layout.Sequence sequence
        && (name.equals("length") || name.equals("size"))) {
      found = sequence.length();
    } else if (part.layout() instanceof Layout.Composite record && record.names().contains(name)) {
      found = record.components().get(record.names().indexOf(name));
    }
    return Optional.ofNullable(found)
        .map(layout -> new Part(part.name() + "." + name, layout, part.present()));
  }

  private static ConfigurationException noMember(Part part, String name) {
    String fix =
        part.layout() instanceof Layout.Composite record
            ? "Use " + String.join(", ", record.names()) + "."
            : "Write a predicate that takes " + part.name() + ".";
    return new ConfigurationException(
        "a condition cannot read " + part.name() + "." + name + ". " + fix);
  }

  private Operand element(Operand target, RationalExpression index) {
    Part part = part(target);
    if (places.isSequence(part)) {
      return places.element(part, index);
    }
    if (!(part.layout() instanceof Layout.Sequence sequence) || sequence.elements().isEmpty()) {
      throw new ConfigurationException(
          part.name() + " has no elements to index. Remove the index.");
    }
    if (!index.whole()) {
      throw new ConfigurationException(
          "an index of " + part.name() + " is a decimal. Make it whole.");
    }
    Term at = index.numerator();
    List<Layout> elements = sequence.elements();
    Term length = sequence.length().variable().term();
    Cond present =
        Cond.all(List.of(part.present(), index.defined(), at.ge(Term.ZERO), at.lt(length)));
    if (at.isConstant()) {
      int position = at.within(0, elements.size() - 1L) ? at.constant().intValue() : 0;
      return new Part(part.name() + "[" + at + "]", elements.get(position), present);
    }
    return new Numeric(chosen(part.name(), elements, at, 0).onlyIf(present));
  }

  /** The element at a symbolic index, as a balanced tree of conditionals. */
  private RationalExpression chosen(String name, List<Layout> elements, Term index, int first) {
    int half = elements.size() / 2;
    return half == 0
        ? amount(new Part(name + "[…]", elements.get(0), Cond.TRUE))
        : chosen(name, elements.subList(0, half), index, first)
            .orElse(
                index.lt(Term.of(first + half)),
                chosen(name, elements.subList(half, elements.size()), index, first + half));
  }

  private Operand operation(char operator, Operand left, Operand right) {
    if (!isLogical(left) || !isLogical(right) || "&|^".indexOf(operator) < 0) {
      return new Numeric(amount(left).apply(operator, amount(right)));
    }
    Cond a = truth(left);
    Cond b = truth(right);
    return new Logical(
        operator == '&' ? a.and(b) : operator == '|' ? a.or(b) : a.or(b).and(a.and(b).not()));
  }

  private Operand comparison(Expression.Comparison comparison) {
    Operand left = operand(comparison.left());
    Operand right = operand(comparison.right());
    if (comparison.chained()
        && comparison.operator().matches("[=!]=")
        && (isLogical(left) || isLogical(right))) {
      throw new ConfigurationException(Expression.AMBIGUOUS_CHAIN);
    }
    return compare(comparison.operator(), left, right);
  }

  private Operand compare(String operator, Operand left, Operand right) {
    Word nothing = new Word("null", false);
    if (nothing.equals(right) && left instanceof Part part && operator.matches("[=!]=")) {
      Cond isNothing = places.isNull(part);
      return new Logical(part.present().and(operator.equals("==") ? isNothing : isNothing.not()));
    }
    return new Logical(
        NonNumericComparisons.of(operator, left, right)
            .orElseGet(() -> beside(left, right).compare(operator, beside(right, left))));
  }

  private RationalExpression beside(Operand operand, Operand other) {
    return NonNumericComparisons.ordinal(operand, other).orElseGet(() -> amount(operand));
  }

  private Operand call(String name, List<Operand> arguments) {
    return builtIn(name, arguments).orElseGet(() -> predicates.call(name, arguments));
  }

  private Optional<Operand> builtIn(String name, List<Operand> arguments) {
    if (arguments.isEmpty()) {
      return Optional.empty();
    }
    Operand first = arguments.get(0);
    Operand last = arguments.get(arguments.size() - 1);
    Optional<Operand> accessed =
        arguments.size() == 1 && first instanceof Part part
            ? component(part, name)
            : Optional.empty();
    Layout layout = first instanceof Part part ? part.layout() : null;
    boolean sequence =
        layout instanceof Layout.Sequence
            || (first instanceof Part part && places.isSequence(part));
    if (accessed.isPresent()
        || (layout instanceof Layout.Opaque && !sequence)
        || layout instanceof Layout.Composite) {
      return accessed;
    }
    RationalExpression zero = RationalExpression.of(Term.ZERO);
    return Optional.ofNullable(
        switch (name + "/" + arguments.size()) {
          case "isEmpty/1" ->
              sequence ? compare("==", member(first, "length"), new Numeric(zero)) : null;
          case "size/1" -> sequence ? member(first, "size") : null;
          case "get/2", "charAt/2" -> sequence ? element(first, amount(last)) : null;
          case "equals/2" -> compare("==", first, last);
          case "abs/1" -> extreme(">=", amount(first), zero.apply('-', amount(first)));
          case "max/2" -> extreme(">=", amount(first), amount(last));
          case "min/2" -> extreme("<=", amount(first), amount(last));
          default -> null;
        });
  }

  private static Operand extreme(String better, RationalExpression a, RationalExpression b) {
    return new Numeric(a.orElse(a.compare(better, b), b));
  }

  private Part part(Operand operand) {
    if (operand instanceof Part part) {
      return part;
    }
    throw operand instanceof Word word
        ? ParameterNames.unknown(word.text(), layouts.keySet())
        : new ConfigurationException("this needs an input, not a computed value. Name one.");
  }

  private RationalExpression amount(Operand operand) {
    if (operand instanceof Numeric numeric) {
      return numeric.amount();
    } else if (operand instanceof Logical logical) {
      return RationalExpression.of(Term.of(logical.condition()));
    } else if (operand instanceof Word word && word.quoted()) {
      if (word.text().length() != 1) {
        throw new ConfigurationException(
            quote(word.text()) + " is not a number. Remove the quotes.");
      }
      return RationalExpression.of(Term.of(word.text().charAt(0)));
    }
    Part part = part(operand).requireDomain();
    if (part.layout() instanceof Layout.Leaf leaf) {
      return RationalExpression.of(leaf).onlyIf(part.present());
    }
    throw new ConfigurationException(
        part.name() + " is not a number. Compare its parts, or pass it to a predicate.");
  }
}
