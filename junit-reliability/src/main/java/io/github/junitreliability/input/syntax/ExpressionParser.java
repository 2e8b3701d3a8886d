package io.github.junitreliability.input.syntax;

import io.github.junitreliability.input.syntax.Expression.And;
import io.github.junitreliability.input.syntax.Expression.Call;
import io.github.junitreliability.input.syntax.Expression.Comparison;
import io.github.junitreliability.input.syntax.Expression.Index;
import io.github.junitreliability.input.syntax.Expression.Member;
import io.github.junitreliability.input.syntax.Expression.Name;
import io.github.junitreliability.input.syntax.Expression.Not;
import io.github.junitreliability.input.syntax.Expression.Numeral;
import io.github.junitreliability.input.syntax.Expression.Operation;
import io.github.junitreliability.input.syntax.Expression.Or;
import io.github.junitreliability.input.syntax.Expression.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Parses conditions: Java's expressions with Java's precedence, and the additions of the {@code
 * .up} grammar ({@code x = 1}, {@code 3x}, {@code 0 <= x, y <= 9}).
 */
public final class ExpressionParser {
  private static final int MOST_OPERATORS = 1000;
  private static final String BITWISE = "|^&";
  private static final List<String> RELATIONS = List.of("==", "!=", "<=", ">=", "<", ">", "=");

  private final Cursor in;
  private int operators;

  private ExpressionParser(Cursor in) {
    this.in = in;
  }

  /** Reads a condition. */
  public static Expression condition(Cursor in) {
    return new ExpressionParser(in).or();
  }

  /** Reads the name of an input or of a part of one, such as {@code order.items[0]}. */
  public static Expression input(Cursor in) {
    return new ExpressionParser(in).selectors(new Name(in.name()));
  }

  private Expression or() {
    in.enter();
    List<Expression> parts = new ArrayList<>();
    do {
      parts.add(and());
    } while (in.accept("||"));
    if (seesConnective()) {
      throw in.expected("&& or ||");
    }
    in.leave();
    return parts.size() == 1 ? parts.get(0) : new Or(parts);
  }

  private boolean seesConnective() {
    return in.seesWord("and") || in.seesWord("or");
  }

  private Expression and() {
    List<Expression> parts = new ArrayList<>();
    do {
      parts.add(bitwise(0));
    } while (in.accept("&&"));
    return parts.size() == 1 ? parts.get(0) : new And(parts);
  }

  private Expression bitwise(int level) {
    if (level == BITWISE.length()) {
      return chain();
    }
    String symbol = BITWISE.substring(level, level + 1);
    Expression left = bitwise(level + 1);
    while (!in.sees(symbol + symbol) && in.accept(symbol)) {
      left = counted(new Operation(symbol.charAt(0), left, bitwise(level + 1)));
    }
    return left;
  }

  /** Each member of a list is compared with each member of the next list. */
  private Expression chain() {
    List<Expression> lefts = list();
    if (lefts.size() == 1 && in.acceptWord("instanceof")) {
      String type = in.name();
      while (in.accept(".")) {
        type = in.name();
      }
      return counted(new Comparison("instanceof", lefts.get(0), new Name(type), false));
    }
    List<Expression> parts = new ArrayList<>();
    boolean afterEquality = false;
    for (String relation = relation(); relation != null; relation = relation()) {
      boolean equality = relation.equals("==") || relation.equals("!=");
      if (afterEquality && !equality && !relation.equals("=")) {
        throw in.error(Expression.AMBIGUOUS_CHAIN);
      }
      afterEquality |= equality && !parts.isEmpty();
      List<Expression> rights = list();
      boolean chained = !parts.isEmpty() || RELATIONS.stream().anyMatch(in::sees);
      for (Expression left : lefts) {
        for (Expression right : rights) {
          parts.add(
              counted(
                  new Comparison(relation.equals("=") ? "==" : relation, left, right, chained)));
        }
      }
      lefts = rights;
    }
    if (parts.isEmpty() && lefts.size() > 1) {
      throw in.expected("a comparison after the list");
    }
    return parts.isEmpty() ? lefts.get(0) : parts.size() == 1 ? parts.get(0) : new And(parts);
  }

  private @Nullable String relation() {
    for (String relation : RELATIONS) {
      if (in.accept(relation)) {
        return relation;
      }
    }
    return null;
  }

  private List<Expression> list() {
    List<Expression> members = new ArrayList<>();
    do {
      members.add(sum());
    } while (in.accept(","));
    return members;
  }

  private Expression sum() {
    Expression left = product();
    for (char next = in.peek(); next == '+' || next == '-'; next = in.peek()) {
      in.expect(String.valueOf(next));
      left = counted(new Operation(next, left, product()));
    }
    return left;
  }

  private Expression product() {
    Expression left = unary();
    for (char next = in.peek(); next == '*' || next == '/' || next == '%'; next = in.peek()) {
      in.expect(String.valueOf(next));
      left = counted(new Operation(next, left, unary()));
    }
    return left;
  }

  private Expression unary() {
    char sign = in.peek();
    if (!in.accept("!") && !in.accept("-") && !in.accept("−") && !in.accept("+")) {
      return primary();
    }
    in.enter();
    Expression operand = unary();
    in.leave();
    return switch (sign) {
      case '!' -> new Not(operand);
      case '+' -> operand;
      default -> new Operation('-', new Numeral(BigDecimal.ZERO, true), operand);
    };
  }

  private Expression primary() {
    Optional<String> time = in.time();
    if (time.isPresent()) {
      return new Text(time.get());
    }
    if (in.seesNumber()) {
      int start = in.position();
      BigDecimal value = in.number();
      Expression number = new Numeral(value, value.scale() == 0 && !in.since(start).contains("."));
      boolean isFactor = (in.seesName() && !seesConnective()) || in.sees("(");
      return isFactor ? new Operation('*', number, primary()) : number;
    }
    if (in.accept("(")) {
      Expression inner = or();
      in.expect(")");
      return inner;
    }
    if (in.seesQuote()) {
      return selectors(new Text(in.quoted()));
    }
    if (!in.seesName()) {
      throw in.expected("an input, a number or a bracket");
    }
    String name = in.name();
    return selectors(in.sees("(") ? new Call(name, arguments(List.of())) : new Name(name));
  }

  private Expression selectors(Expression start) {
    Expression target = start;
    while (true) {
      if (in.accept("[")) {
        target = counted(new Index(target, or()));
        in.expect("]");
      } else if (in.accept(".")) {
        String name = in.name();
        boolean qualifier =
            target.equals(new Name("Math")) || target.equals(new Name("Structures"));
        List<Expression> receiver = qualifier ? List.of() : List.of(target);
        target =
            counted(in.sees("(") ? new Call(name, arguments(receiver)) : new Member(target, name));
      } else {
        return target;
      }
    }
  }

  private List<Expression> arguments(List<Expression> receiver) {
    List<Expression> arguments = new ArrayList<>(receiver);
    in.expect("(");
    in.enter();
    if (!in.sees(")")) {
      arguments.addAll(list());
    }
    in.leave();
    in.expect(")");
    return arguments;
  }

  private Expression counted(Expression expression) {
    if (++operators > MOST_OPERATORS) {
      throw in.error("a condition has at most " + MOST_OPERATORS + " operators. Simplify it.");
    }
    return expression;
  }
}
