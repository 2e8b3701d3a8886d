package io.github.junitreliability.input.type;

import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToLongFunction;

/** Numbers the values of a type from 0, so that sets of them can be drawn as sets of numbers. */
sealed interface Ranking {
  BigInteger count();

  /** Puts the codes of the value with a number in the map. */
  void unrank(Term rank, Map<Var, Term> codes);

  /** The number of the value with these codes. */
  BigInteger rank(ToLongFunction<Var> codes);

  /** Refuses a type in which several combinations of codes make one value. */
  static Ranking of(InputType type) {
    return of(type, new IdentityHashMap<>());
  }

  private static Ranking of(InputType type, IdentityHashMap<InputType, Ranking> known) {
    Ranking ranking = known.get(type);
    if (ranking != null) {
      return ranking;
    }
    if (type instanceof DerivedType derived && !derived.isOneToOne()) {
      throw new ConfigurationException(
          "these values cannot be the elements of a set, or the keys of a map. Use a List, or a smaller or plainer domain for them.");
    }
    if (type instanceof ScalarType scalar) {
      ranking = Codes.of(scalar.variable());
    } else if (type instanceof SelectingType selecting) {
      Var selector = selecting.selector().variable();
      Map<Long, Ranking> options = new TreeMap<>();
      for (long code = selector.lo(); code <= selector.hi(); code++) {
        if (selector.distribution().weight(code).signum() > 0) {
          options.put(code, product(selecting.selected(code), known));
        }
      }
      ranking =
          new Options(
              selector,
              options,
              options.values().stream()
                  .map(Ranking::count)
                  .reduce(BigInteger.ZERO, BigInteger::add));
    } else {
      ranking = product(type.parts(), known);
    }
    known.put(type, ranking);
    return ranking;
  }

  private static Ranking product(List<InputType> types, IdentityHashMap<InputType, Ranking> known) {
    List<Ranking> parts = types.stream().map(part -> of(part, known)).toList();
    return new Digits(
        parts, parts.stream().map(Ranking::count).reduce(BigInteger.ONE, BigInteger::multiply));
  }

  /** The possible codes of a variable, by the number at which each run of them starts. */
  record Codes(Var variable, NavigableMap<BigInteger, Long> starts, BigInteger count)
      implements Ranking {
    static Codes of(Var variable) {
      WeightFunction weights = variable.distribution();
      NavigableMap<BigInteger, Long> starts = new TreeMap<>();
      BigInteger count = BigInteger.ZERO;
      for (int run = 0; run < weights.runs(); run++) {
        if (weights.weightOfRun(run).signum() > 0) {
          if (run == 0 || weights.weightOfRun(run - 1).signum() == 0) {
            starts.put(count, weights.start(run));
          }
          count = count.add(WeightFunction.size(weights.start(run), weights.end(run)));
        }
      }
      return new Codes(variable, starts, count);
    }

    @Override
    public void unrank(Term rank, Map<Var, Term> codes) {
      Term offset = null;
      for (Map.Entry<BigInteger, Long> run : starts.entrySet()) {
        Term first = Term.of(run.getKey());
        Term own = Term.of(run.getValue()).minus(first);
        offset = offset == null ? own : Choice.of(rank.ge(first), own, offset);
      }
      codes.put(variable, rank.plus(Objects.requireNonNull(offset)));
    }

    @Override
    public BigInteger rank(ToLongFunction<Var> codes) {
      long code = codes.applyAsLong(variable);
      BigInteger rank = BigInteger.ZERO;
      for (Map.Entry<BigInteger, Long> run : starts.entrySet()) {
        rank =
            run.getValue() <= code
                ? run.getKey()
                    .add(WeightFunction.size(run.getValue(), code))
                    .subtract(BigInteger.ONE)
                : rank;
      }
      return rank;
    }
  }

  /** Parts as the digits of a number, the first being the highest. */
  record Digits(List<Ranking> parts, BigInteger count) implements Ranking {
    @Override
    public void unrank(Term rank, Map<Var, Term> codes) {
      Term rest = rank;
      for (int i = parts.size() - 1; i >= 0; i--) {
        parts.get(i).unrank(Mod.of(rest, parts.get(i).count()), codes);
        rest = Quotient.of(rest, parts.get(i).count());
      }
    }

    @Override
    public BigInteger rank(ToLongFunction<Var> codes) {
      BigInteger rank = BigInteger.ZERO;
      for (Ranking part : parts) {
        rank = rank.multiply(part.count()).add(part.rank(codes));
      }
      return rank;
    }
  }

  /** The values of each option, one option after another. */
  record Options(Var selector, Map<Long, Ranking> options, BigInteger count) implements Ranking {
    @Override
    public void unrank(Term rank, Map<Var, Term> codes) {
      Map<Var, Term> all = new HashMap<>();
      Term first = Term.ZERO;
      for (Map.Entry<Long, Ranking> option : options.entrySet()) {
        Term next = first.plus(Term.of(option.getValue().count()));
        Cond reached = rank.ge(first);
        if (!reached.and(rank.lt(next)).isFalse()) {
          Map<Var, Term> own = new HashMap<>(Map.of(selector, Term.of(option.getKey())));
          option.getValue().unrank(rank.minus(first), own);
          own.forEach(
              (variable, term) ->
                  all.merge(
                      variable, term, (earlier, later) -> Choice.of(reached, later, earlier)));
        }
        first = next;
      }
      codes.putAll(all);
    }

    @Override
    public BigInteger rank(ToLongFunction<Var> codes) {
      long chosen = codes.applyAsLong(selector);
      BigInteger rank = BigInteger.ZERO;
      for (Map.Entry<Long, Ranking> option : options.entrySet()) {
        if (option.getKey() <= chosen) {
          rank =
              rank.add(
                  option.getKey() < chosen
                      ? option.getValue().count()
                      : option.getValue().rank(codes));
        }
      }
      return rank;
    }
  }
}
