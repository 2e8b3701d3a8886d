package io.github.junitreliability.input.print;

import io.github.junitreliability.input.scalar.IndexDomain;
import io.github.junitreliability.input.scalar.PrimitiveRanges;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.scalar.SelectorDomain;
import io.github.junitreliability.input.scalar.SteppedDomain;
import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Any;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Prints conditions as Java-like text. Merged paths share their parts and can be huge when written
 * out, so printing stops at a fixed length.
 */
public final class ConditionPrinter {
  private static final int LONGEST = 300;
  private static final int MOST_TRIED_VALUES = 2048;

  /** Enough for the days of two centuries. Arithmetic on a date's parts would say nothing. */
  private static final int MOST_TRIED_STEPS = 75_000;

  private static final int MOST_LISTED_RUNS = 4;

  private final Vocabulary vocabulary;
  private final Comparator<Var> order;
  private final StringBuilder text = new StringBuilder();
  private final TermPrinter terms;

  public ConditionPrinter(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
    this.order = vocabulary.order();
    this.terms = new TermPrinter(vocabulary, order, this);
  }

  public String print(List<Cond> conditions) {
    return print(conditions, List.of());
  }

  /** The same, saying that only some values of these variables are meant. */
  public String print(List<Cond> conditions, Collection<Var> restricted) {
    Set<String> opaque = new TreeSet<>();
    restricted.forEach(variable -> opaque.add(variable.name().split("[.\\[#']", -1)[0]));
    List<Cond> shown = new ArrayList<>();
    for (Cond condition :
        conditions.stream()
            .flatMap(it -> it instanceof All all ? all.parts().stream() : Stream.of(it))
            .filter(ConditionPrinter::narrows)
            .toList()) {
      List<String> inputs =
          condition.variables().stream()
              .map(vocabulary::domain)
              .flatMap(
                  domain ->
                      domain instanceof IndexDomain index
                          ? Stream.of(index.input())
                          : Stream.empty())
              .toList();
      opaque.addAll(inputs);
      if (inputs.isEmpty()) {
        shown.add(condition);
      }
    }
    if (!shown.isEmpty() || opaque.isEmpty()) {
      condition(Cond.all(shown), opaque.isEmpty() ? "" : " && ");
    }
    if (!opaque.isEmpty()) {
      text.append(shown.isEmpty() ? "" : " && ")
          .append("(some values of ")
          .append(String.join(", ", opaque))
          .append(')');
    }
    if (!isFull()) {
      return text.toString();
    }
    int cut = Math.max(text.lastIndexOf(" && ", LONGEST), text.lastIndexOf(" || ", LONGEST));
    return text.substring(0, cut > LONGEST / 2 ? cut + " && ".length() : LONGEST) + "…";
  }

  /**
   * Whether a condition excludes any value. A region may keep one that does not, so that its
   * variable's weights are counted.
   */
  private static boolean narrows(Cond condition) {
    return !(condition instanceof Range range
        && range.low().equals(range.form().min())
        && range.high().equals(range.form().max()));
  }

  boolean isFull() {
    return text.length() > LONGEST;
  }

  void append(Object piece) {
    text.append(piece);
  }

  /** Prints a condition that is an operand of {@code &&}, {@code ||} or, if empty, of nothing. */
  void condition(Cond condition, String within) {
    if (isFull() || (condition.variables().size() == 1 && byValues(condition, within))) {
      return;
    }
    if (condition instanceof All all) {
      junction(joinedByVariable(all.parts()), " && ", within);
    } else if (condition instanceof Any any) {
      junction(any.parts(), " || ", within);
    } else if (condition instanceof Range range) {
      range(range, within);
    } else {
      text.append(condition.isTrue());
    }
  }

  /** Joins the conditions on each single variable, since together they may leave few values. */
  private static List<Cond> joinedByVariable(List<Cond> parts) {
    Map<Object, List<Cond>> groups = new LinkedHashMap<>();
    for (Cond part : parts) {
      groups
          .computeIfAbsent(
              part.variables().size() == 1 ? part.variables() : part, k -> new ArrayList<>())
          .add(part);
    }
    return groups.size() == 1 ? parts : groups.values().stream().map(Cond::all).toList();
  }

  private void junction(List<Cond> parts, String operator, String within) {
    Comparator<Cond> byVariables =
        Comparator.comparing((Cond part) -> Collections.max(part.variables(), order), order)
            .thenComparing(part -> Collections.min(part.variables(), order), order.reversed())
            .thenComparing(part -> part instanceof Range range ? range.low() : BigInteger.ZERO);
    List<Runnable> printers = new ArrayList<>();
    parts.stream()
        .sorted(byVariables)
        .forEach(part -> printers.add(() -> condition(part, operator)));
    join(printers, operator, within);
  }

  private void join(List<Runnable> parts, String operator, String within) {
    boolean brackets = parts.size() > 1 && !within.isEmpty() && !within.equals(operator);
    text.append(brackets ? "(" : "");
    for (int i = 0; i < parts.size() && !isFull(); i++) {
      text.append(i == 0 ? "" : operator);
      parts.get(i).run();
    }
    text.append(brackets ? ")" : "");
  }

  /** Prints the values that satisfy a condition on one variable, if that reads better. */
  private boolean byValues(Cond condition, String within) {
    Var variable = condition.variables().get(0);
    ScalarDomain domain = vocabulary.domain(variable);
    boolean stepped = domain instanceof SteppedDomain;
    boolean named =
        domain instanceof SelectorDomain
            || domain.type().isEnum()
            || domain.type() == String.class
            || PrimitiveRanges.unboxed(domain.type()) == boolean.class;
    boolean plain = condition instanceof Range range && range.form().asAtom() instanceof Var;
    if ((plain && !named)
        || variable.max().subtract(variable.min()).doubleValue()
            >= (stepped ? MOST_TRIED_STEPS : MOST_TRIED_VALUES)) {
      return false;
    }
    List<Long> yes = new ArrayList<>();
    List<Long> no = new ArrayList<>();
    List<long[]> runs = new ArrayList<>();
    boolean running = false;
    for (long code : LongStream.rangeClosed(variable.lo(), variable.hi()).toArray()) {
      if (variable.distribution().weight(code).signum() > 0) {
        boolean holds = new Valuation(Map.of(variable, code)).holds(condition);
        (holds ? yes : no).add(code);
        if (holds && running) {
          runs.get(runs.size() - 1)[1] = code;
        } else if (holds) {
          runs.add(new long[] {code, code});
        }
        running = holds;
      }
      if (stepped && runs.size() > MOST_LISTED_RUNS) {
        break;
      }
    }
    if (yes.isEmpty() || no.isEmpty()) {
      text.append(no.isEmpty());
    } else if (PrimitiveRanges.unboxed(domain.type()) == boolean.class) {
      text.append(yes.get(0) == 0 ? "!" : "").append(variable.name());
    } else if (named || (no.size() == 1 && runs.size() > 1)) {
      boolean listed = yes.size() <= no.size() || domain instanceof SelectorDomain;
      String relation = listed ? " == " : " != ";
      join(
          (listed ? yes : no)
              .stream().<Runnable>map(code -> () -> bound(variable, relation, code)).toList(),
          listed ? " || " : " && ",
          within);
    } else if (runs.size() <= MOST_LISTED_RUNS) {
      join(
          runs.stream().<Runnable>map(run -> () -> run(variable, run[0], run[1])).toList(),
          " || ",
          within);
    } else if (stepped) {
      List<Runnable> first = new ArrayList<>();
      runs.subList(0, MOST_LISTED_RUNS - 1)
          .forEach(run -> first.add(() -> run(variable, run[0], run[1])));
      first.add(() -> text.append('…'));
      join(first, " || ", within);
    } else {
      return false;
    }
    return true;
  }

  private void bound(Var variable, String relation, long code) {
    if (vocabulary.domain(variable) instanceof SelectorDomain selector) {
      text.append(selector.conditions().get((int) code));
      return;
    }
    text.append(variable.name()).append(relation).append(vocabulary.literal(variable, code));
  }

  private void run(Var variable, long lo, long hi) {
    if (lo == hi) {
      bound(variable, " == ", lo);
    } else if (hi == variable.hi()) {
      bound(variable, " >= ", lo);
    } else {
      text.append(lo == variable.lo() ? "" : vocabulary.literal(variable, lo) + " <= ");
      bound(variable, " <= ", hi);
    }
  }

  private void range(Range range, String within) {
    if (!(range.form().asAtom() instanceof Var variable)) {
      terms.range(range);
    } else if (range.inside()) {
      long lo = range.low().longValue();
      long hi = range.high().longValue();
      // A bound that falls in a gap of the domain is printed as the nearest value within the
      // bounds.
      WeightFunction distribution = variable.distribution();
      boolean snaps = distribution.weight(lo, hi).signum() > 0;
      run(
          variable,
          snaps && lo > distribution.lo() && distribution.weight(lo).signum() == 0
              ? distribution.end(distribution.runOf(lo)) + 1
              : lo,
          snaps && hi < distribution.hi() && distribution.weight(hi).signum() == 0
              ? distribution.start(distribution.runOf(hi)) - 1
              : hi);
    } else if (range.low().equals(range.high())) {
      bound(variable, " != ", range.low().longValue());
    } else {
      join(
          List.of(
              () -> bound(variable, " < ", range.low().longValue()),
              () -> bound(variable, " > ", range.high().longValue())),
          " || ",
          within);
    }
  }
}
