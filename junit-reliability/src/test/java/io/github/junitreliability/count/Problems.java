package io.github.junitreliability.count;

import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Seeded random variables, terms and conditions, small enough for the {@link BruteForceCounter}.
 */
final class Problems {
  /** The kinds of condition; each favours some layers. */
  enum Style {
    ORDER,
    LINEAR,
    SUM,
    MODULAR,
    DIGITS,
    PAIRS,
    UNION,
    ANYTHING,
    EXTREME
  }

  final Random random;
  final List<Var> variables = new ArrayList<>();
  private final Style style;
  private final Term sum;

  Problems(Style style, long seed) {
    this.style = style;
    random = new Random(seed * 1_000_003 + style.name().hashCode());
    int count = style == Style.DIGITS ? 1 : style == Style.PAIRS ? 4 : 1 + random.nextInt(4);
    count += style == Style.ORDER ? 1 : 0;
    int widest = (int) Math.pow(count == 1 ? 100 : 300, 1.0 / count);
    WeightFunction shared = distribution(widest);
    boolean alike = random.nextBoolean();
    Term total = Term.ZERO;
    for (int i = 0; i < count; i++) {
      variables.add(new Var("v" + i, alike ? shared : distribution(widest)));
      total = total.plus(variables.get(i).term().times(small(3)));
    }
    sum = total;
  }

  private WeightFunction distribution(int widest) {
    int size = Math.max(2, widest - random.nextInt(widest / 2 + 1));
    long lo = random.nextInt(size + 2) - size;
    if (style == Style.DIGITS) {
      lo *= 3;
    } else if (style == Style.EXTREME) {
      long[] ends = {Long.MIN_VALUE, Long.MAX_VALUE - size + 1, Integer.MAX_VALUE - 2, lo};
      lo = ends[random.nextInt(ends.length)];
    }
    if (random.nextInt(3) > 0) {
      return WeightFunction.uniform(lo, lo + size - 1);
    }
    BigInteger[] weights = new BigInteger[size];
    BigInteger total = BigInteger.ZERO;
    for (int i = 0; i < size; i++) {
      boolean changes = i == 0 || random.nextInt(size) < 3;
      weights[i] = changes ? BigInteger.valueOf(random.nextInt(4)) : weights[i - 1];
      total = total.add(weights[i]);
    }
    return total.signum() == 0
        ? WeightFunction.uniform(lo, lo + size - 1)
        : WeightFunction.ofTable(lo, weights, total);
  }

  Problem problem() {
    List<Cond> conditions = new ArrayList<>();
    for (int i = random.nextInt(style == Style.ORDER || style == Style.PAIRS ? 6 : 3);
        i >= 0;
        i--) {
      conditions.add(condition());
    }
    return new Problem(variables, conditions);
  }

  Cond condition() {
    return switch (style) {
      case ORDER -> random.nextInt(8) == 0 ? nearby(variable()) : compare(variable(), variable());
      case UNION -> random.nextInt(3) == 0 ? nearby(variable()).or(nearby(variable())) : union(3);
      case ANYTHING, EXTREME -> logic(2);
      default -> nearby(term());
    };
  }

  Term term() {
    return switch (style) {
      case ORDER, LINEAR, UNION -> linear();
      case PAIRS -> variable().times(small(1)).plus(variable().times(small(1 + random.nextInt(2))));
      case SUM -> random.nextBoolean() ? sum : Mod.of(sum, divisor());
      case MODULAR ->
          Mod.of(division(linear()), divisor()).plus(division(Mod.of(variable(), divisor())));
      case DIGITS -> digits();
      case ANYTHING, EXTREME -> anything(2);
    };
  }

  private Term digits() {
    Term base = Term.of(2 + random.nextInt(2) * 3L);
    Term total = Term.ZERO;
    for (Term rest = variable(); total.size() < 4 && !rest.isConstant(); ) {
      total = total.plus(Call.of(Op.REMAINDER, rest, base).times(small(3)));
      rest = Call.of(Op.DIVIDE, rest, base);
    }
    return total;
  }

  private Cond union(int depth) {
    if (depth == 0) {
      return nearby(random.nextBoolean() ? variable() : linear());
    }
    Cond test = union(0);
    return Cond.union(List.of(test.and(union(depth - 1)), test.not().and(union(depth - 1))));
  }

  private Cond logic(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(5)) {
      case 1 -> logic(depth - 1).or(logic(depth - 1));
      case 2 -> logic(depth - 1).and(logic(depth - 1)).not();
      default -> nearby(anything(depth));
    };
  }

  private Term anything(int depth) {
    if (depth == 0) {
      return random.nextBoolean() ? variable() : linear().wrap(Long.SIZE);
    }
    Term a = anything(depth - 1);
    Term b = anything(depth - 1);
    Term result =
        switch (random.nextInt(12)) {
          case 0 -> a.times(b);
          case 1 -> Choice.of(logic(depth - 1), a, b);
          case 9, 10 -> Choice.of(compare(a, b), a, b);
          case 2 -> Lookup.of(a, random.longs(6, 0, 3).toArray());
          case 3 -> Call.of(List.of(Op.AND, Op.OR, Op.XOR).get(random.nextInt(3)), a, b);
          case 4 -> Call.of(random.nextBoolean() ? Op.DIVIDE : Op.REMAINDER, a, b);
          case 5 -> a.plus(b).wrap(random.nextBoolean() ? 4 : Integer.SIZE);
          case 6 -> Call.of(Op.REMAINDER, a, Term.of(divisor())).plus(b);
          case 7 -> division(a.plus(b));
          case 8 -> Call.of(Op.ROUND, Call.of(Op.SQRT, Call.of(Op.LONG_TO_DOUBLE, a)));
          default -> Call.of(Op.BIT_COUNT, a).minus(b);
        };
    return result.wrap(Long.SIZE);
  }

  private Term division(Term term) {
    return random.nextBoolean() ? Mod.of(term, divisor()) : Quotient.of(term, divisor());
  }

  private Term linear() {
    Term total = Term.of(small(5));
    for (int i = random.nextInt(3); i >= 0; i--) {
      total = total.plus(variable().times(small(4)));
    }
    return total;
  }

  private Term variable() {
    return variables.get(random.nextInt(variables.size())).term();
  }

  private BigInteger small(int most) {
    return BigInteger.valueOf((1L + random.nextInt(most)) * (random.nextBoolean() ? 1 : -1));
  }

  private BigInteger divisor() {
    return BigInteger.valueOf(2 + random.nextInt(7));
  }

  /** Compares a term with a value that it takes, so that the condition is rarely trivial. */
  private Cond nearby(Term term) {
    Map<Var, Long> point = new HashMap<>();
    for (Var variable : variables) {
      point.put(variable, variable.lo() + random.nextLong(variable.hi() - variable.lo() + 1));
    }
    return compare(term, Term.of(new Valuation(point).evaluate(term)));
  }

  private Cond compare(Term a, Term b) {
    return switch (random.nextInt(7)) {
      case 0 -> a.eq(b);
      case 1, 2 -> a.ne(b);
      case 3 -> a.lt(b);
      case 4 -> a.gt(b);
      case 5 -> a.le(b);
      default -> a.ge(b);
    };
  }
}
