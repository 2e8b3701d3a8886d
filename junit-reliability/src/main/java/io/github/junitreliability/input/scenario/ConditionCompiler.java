package io.github.junitreliability.input.scenario;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.input.domain.ParameterNames;
import io.github.junitreliability.input.scalar.PrimitiveRanges;
import io.github.junitreliability.input.scenario.Operand.Logical;
import io.github.junitreliability.input.scenario.Operand.Numeric;
import io.github.junitreliability.input.scenario.Operand.Part;
import io.github.junitreliability.input.scenario.Operand.Word;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Expression;
import io.github.junitreliability.input.syntax.IsoTimes;
import io.github.junitreliability.input.type.CompositeType;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.NullType;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * Compiles the expressions of a test's scenarios to conditions, and collects the predicates that
 * they call.
 */
public final class ConditionCompiler {
  private final Map<String, InputType> inputTypes;
  private final Predicates predicates;
  private final FieldPaths places;

  public ConditionCompiler(Class<?> testClass, Map<String, InputType> inputTypes) {
    this.inputTypes = inputTypes;
    this.predicates = new Predicates(testClass, inputTypes.keySet());
    this.places = new FieldPaths(predicates, inputTypes);
  }

  public Predicates predicates() {
    return predicates;
  }

  /**
   * Describes an input for an error message. A linked structure is described by its predicates'
   * results.
   */
  public String print(Valuation valuation) {
    String scalars =
        inputTypes.entrySet().stream()
            .filter(entry -> !(entry.getValue() instanceof OpaqueType))
            .map(entry -> entry.getKey() + " = " + entry.getValue().text(valuation::get))
            .collect(Collectors.joining(", "));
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

  /** The types of the input, or part of one, that an expression names, in each alternative. */
  public List<InputType> input(Expression expression) {
    Part part = part(operand(expression));
    if (part.present().isFalse()) {
      throw new ConfigurationException(part.name() + " never exists. Lower the index.");
    }
    List<InputType> types = part.cases().stream().map(Operand.Case::type).toList();
    if (types.stream()
        .anyMatch(it -> it instanceof ScalarType scalar && predicates.answers(scalar.variable()))) {
      throw new ConfigurationException(
          part.name() + " is part of a structure. Weigh it with scenarios.");
    }
    if (part.cases().stream().anyMatch(each -> each.isComputed())) {
      throw new ConfigurationException(
          part.name() + " has no distribution of its own. Weigh it with scenarios.");
    }
    return types;
  }

  private static boolean isLogical(Operand operand) {
    return operand instanceof Logical
        || (operand instanceof Part part && PrimitiveRanges.unboxed(part.type()) == boolean.class);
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
    String name = ParameterNames.resolve(written, inputTypes.keySet());
    InputType inputType = inputTypes.get(name);
    if (inputType != null) {
      return Part.of(name, inputType, Cond.TRUE);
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
        : PartAccess.member(part, name).orElseThrow(() -> noMember(part, name));
  }

  private static ConfigurationException noMember(Part part, String name) {
    List<String> names = PartAccess.memberNames(part);
    String fix =
        !names.isEmpty()
            ? "Use " + String.join(", ", names) + "."
            : "Write a predicate that takes " + part.name() + ".";
    return new ConfigurationException(
        "a condition cannot read " + part.name() + "." + name + ". " + fix);
  }

  private Operand element(Operand target, RationalExpression index) {
    Part part = part(target);
    if (places.isSequence(part)) {
      return places.element(part, index);
    }
    Part element = PartAccess.element(part, index.numerator(), index.defined());
    if (!index.whole()) {
      throw new ConfigurationException(
          "an index of " + part.name() + " is a decimal. Make it whole.");
    }
    return element;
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
    if (comparison.operator().equals("instanceof")) {
      return new Logical(
          PartAccess.isInstance(part(left), ((Expression.Name) comparison.right()).name()));
    }
    Operand right = operand(comparison.right());
    left = month(comparison.left(), right).orElse(left);
    right = month(comparison.right(), left).orElse(right);
    if (comparison.chained()
        && comparison.operator().matches("[=!]=")
        && (isLogical(left) || isLogical(right))) {
      throw new ConfigurationException(Expression.AMBIGUOUS_CHAIN);
    }
    return compare(comparison.operator(), left, right);
  }

  /** Beside a month, {@code 2025-03} is a month and no difference. */
  private static Optional<Operand> month(Expression written, Operand beside) {
    if (beside instanceof Part part
        && part.plainCases().stream().anyMatch(it -> it.type().type() == YearMonth.class)
        && written instanceof Expression.Operation difference
        && difference.operator() == '-'
        && difference.left() instanceof Expression.Numeral year
        && difference.right() instanceof Expression.Numeral month) {
      return Optional.of(
          new Word(
              String.format(
                  Locale.ROOT, "%04d-%02d", year.value().intValue(), month.value().intValue()),
              true));
    }
    return Optional.empty();
  }

  private Operand compare(String operator, Operand left, Operand right) {
    Word nothing = new Word("null", false);
    if (nothing.equals(right) && left instanceof Part part && operator.matches("[=!]=")) {
      Cond isNothing = places.has(part) ? places.isNull(part) : PartAccess.isAbsent(part);
      return new Logical(part.present().and(operator.equals("==") ? isNothing : isNothing.not()));
    }
    Cond absent =
        operator.equals("!=")
            ? isAbsent(left).or(isAbsent(right)).and(isAbsent(left).and(isAbsent(right)).not())
            : Cond.FALSE;
    return new Logical(
        NonNumericComparisons.of(operator, left, right)
            .orElseGet(
                () -> beside(left, right).compare(operator, beside(right, left)).or(absent)));
  }

  private static Cond isAbsent(Operand operand) {
    return operand instanceof Part part ? PartAccess.isAbsent(part) : Cond.FALSE;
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
    Part target = first instanceof Part part ? part : null;
    Optional<Part> accessed =
        arguments.size() == 1 && target != null
            ? PartAccess.member(target, name).or(() -> PartAccess.member(target, property(name)))
            : Optional.empty();
    boolean optional =
        target != null && target.type().getName().startsWith(Optional.class.getName());
    boolean sequence =
        target != null
            && !optional
            && (PartAccess.isCollection(target) || places.isSequence(target));
    boolean ownMethods =
        target != null
            && !optional
            && !sequence
            && target.plainCases().stream()
                .anyMatch(
                    it -> it.type() instanceof OpaqueType || it.type() instanceof CompositeType);
    if ((accessed.isPresent() && !optional) || ownMethods) {
      return accessed.map(Operand.class::cast);
    }
    RationalExpression zero = RationalExpression.of(Term.ZERO);
    return Optional.ofNullable(
        switch (name + "/" + arguments.size()) {
          case "isPresent/1" -> optional ? compare("!=", first, new Word("null", false)) : null;
          case "get/1" -> optional ? content(part(first)) : null;
          case "contains/2", "containsKey/2" ->
              sequence && part(first).type() != String.class && !places.has(part(first))
                  ? new Logical(
                      Cond.any(
                          PartAccess.elements(part(first)).stream()
                              .map(it -> truth(compare("==", it, last)))
                              .toList()))
                  : null;
          case "isBefore/2" -> compare("<", first, last);
          case "isAfter/2" -> compare(">", first, last);
          case "isEmpty/1" ->
              optional
                  ? compare("==", first, new Word("null", false))
                  : sequence ? compare("==", member(first, "length"), new Numeric(zero)) : null;
          case "size/1" -> sequence ? member(first, "size") : null;
          case "get/2", "charAt/2" -> sequence ? element(first, amount(last)) : null;
          case "equals/2" -> compare("==", first, last);
          case "abs/1" -> extreme(">=", amount(first), zero.apply('-', amount(first)));
          case "max/2" -> extreme(">=", amount(first), amount(last));
          case "min/2" -> extreme("<=", amount(first), amount(last));
          default -> null;
        });
  }

  private static Part content(Part optional) {
    List<Operand.Case> held =
        optional.plainCases().stream().filter(it -> !(it.type() instanceof NullType)).toList();
    return held.isEmpty() ? optional : new Part(optional.name(), held.get(0).type().type(), held);
  }

  /** The field that a getter is named after. */
  private static String property(String getter) {
    String rest = getter.replaceFirst("^(get|is)(?=\\p{Lu})", "");
    return Character.toLowerCase(rest.charAt(0)) + rest.substring(1);
  }

  private static Operand extreme(String better, RationalExpression a, RationalExpression b) {
    return new Numeric(a.orElse(a.compare(better, b), b));
  }

  private Part part(Operand operand) {
    if (operand instanceof Part part) {
      return part;
    }
    throw operand instanceof Word word
        ? ParameterNames.unknown(word.text(), inputTypes.keySet())
        : new ConfigurationException("this needs an input, not a computed value. Name one.");
  }

  private RationalExpression amount(Operand operand) {
    if (operand instanceof Numeric numeric) {
      return numeric.amount();
    } else if (operand instanceof Logical logical) {
      return RationalExpression.of(Term.of(logical.condition()));
    } else if (operand instanceof Word word && IsoTimes.seconds(word.text()).isPresent()) {
      return RationalExpression.of(IsoTimes.seconds(word.text()).orElseThrow(), false).asTime(true);
    } else if (operand instanceof Word word && IsoTimes.months(word.text()).isPresent()) {
      return RationalExpression.of(IsoTimes.months(word.text()).orElseThrow(), true);
    } else if (operand instanceof Word word && word.quoted()) {
      if (word.text().length() != 1) {
        throw new ConfigurationException(
            quote(word.text()) + " is not a number. Remove the quotes.");
      }
      return RationalExpression.of(Term.of(word.text().charAt(0)));
    }
    return PartAccess.amount(part(operand));
  }
}
