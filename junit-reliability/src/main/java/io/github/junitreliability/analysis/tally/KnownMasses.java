package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.result.FailureGroup;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * What is known of a profile's inputs, as ledgers of which no two share an input.
 *
 * <p>The explorer and an enumeration of the whole domain decide many of the same inputs, and nobody
 * knows which. So their masses are never added: of each outcome the greater counts, and that is a
 * lower bound however they overlap.
 */
record KnownMasses(List<Ledger> success, List<Ledger> rejected, List<FailureTally> failures) {
  static KnownMasses of(OutcomeMasses outcomes) {
    return new KnownMasses(
        List.of(outcomes.success),
        List.of(outcomes.rejected),
        List.copyOf(outcomes.failures.values()));
  }

  /** Together with what is known of other inputs. */
  KnownMasses plus(KnownMasses other) {
    return new KnownMasses(
        both(success, other.success),
        both(rejected, other.rejected),
        both(failures, other.failures));
  }

  /** Together with what real runs showed of inputs that may be the same. */
  KnownMasses overlapping(KnownMasses run) {
    // A run that ended is none of those that never do.
    Map<Boolean, List<FailureTally>> own =
        failures.stream()
            .collect(
                Collectors.partitioningBy(
                    group -> group.key().kind() == FailureGroup.Kind.NEVER_ENDS));
    KnownMasses ending = new KnownMasses(success, rejected, Objects.requireNonNull(own.get(false)));
    Totals mine = ending.totals();
    Totals theirs = run.totals();
    return new KnownMasses(
        mine.success().compareTo(theirs.success()) >= 0 ? success : run.success,
        mine.rejected().compareTo(theirs.rejected()) >= 0 ? rejected : run.rejected,
        both(
            mine.failure().compareTo(theirs.failure()) >= 0 ? ending.failures : run.failures,
            Objects.requireNonNull(own.get(true))));
  }

  KnownMasses withFailures(List<FailureTally> more) {
    return new KnownMasses(success, rejected, both(failures, more));
  }

  Totals totals() {
    return totals(Ledger::total);
  }

  /** The totals of one column of the ledgers, such as a scenario. */
  Totals totals(Function<Ledger, BigFraction> column) {
    return new Totals(
        sum(success, column),
        sum(failures, group -> column.apply(group.ledger())),
        sum(rejected, column));
  }

  private static <T> BigFraction sum(List<T> parts, Function<T, BigFraction> mass) {
    if (parts.size() == 1) {
      return mass.apply(parts.get(0));
    }
    MassSum sum = new MassSum();
    for (T part : parts) {
      sum.add(mass.apply(part));
    }
    return sum.value();
  }

  private static <T> List<T> both(List<T> first, List<T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
