package io.github.junitreliability.explore.markov;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Digest;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/**
 * What is left of the findings where the visits of their states were rounded down. It is summed
 * over all findings that differ only in their draws and arcs, so that few long fractions are
 * reduced.
 */
final class Remainders {
  private record Alike(Object what, Digest conditions, BigFraction structures) {}

  private static final class Sum {
    final Finding first;

    /** The probability of the first finding's draws. */
    final BigFraction drawn;

    /** By a denominator, what is to be divided by it. */
    final Map<BigInteger, BigFraction> numerators = new HashMap<>();

    Sum(Finding first, BigFraction drawn) {
      this.first = first;
      this.drawn = drawn;
    }
  }

  private final Map<Alike, Sum> sums = new LinkedHashMap<>();

  /**
   * @param firstMass the probability of the draws that led to the finding's state
   * @param delivered the part of the visits' mass that the finding has been weighed by
   */
  void add(
      Finding finding, BigFraction firstMass, VisitEquations.Visits visits, BigFraction delivered) {
    LabelledPath path = finding.path();
    PathEvent event = finding.event();
    Region region = path != null ? path.region() : Objects.requireNonNull(event).region();
    List<Cond> kept = LiveConditions.onParameters(region);
    BigFraction keptMass = LiveConditions.mass(kept);
    if (keptMass == null || !region.mass().isExact() || Decimals.sign(region.mass().lower()) == 0) {
      return;
    }
    BigFraction drawn =
        kept.isEmpty() ? region.mass().lower() : region.mass().lower().divide(keptMass);
    Alike alike =
        path != null
            ? new Alike(withoutArc(path.outcome()), LiveConditions.digest(kept), path.weight())
            : new Alike(
                Objects.requireNonNull(event).event(), LiveConditions.digest(kept), event.weight());
    Sum sum = sums.computeIfAbsent(alike, unused -> new Sum(finding, drawn));
    BigFraction share = drawn.divide(firstMass);
    sum.numerators.merge(
        visits.denominator(), share.multiply(visits.numerator()), BigFraction::add);
    sum.numerators.merge(
        delivered.getDenominator(),
        share.multiply(delivered.getNumerator()).negate(),
        BigFraction::add);
  }

  private static Outcome withoutArc(Outcome outcome) {
    return outcome instanceof Outcome.Failure it
        ? new Outcome.Failure(
            it.kind(),
            it.exception(),
            it.at(),
            it.detail(),
            it.interleaving(),
            new UsageContext(-1, it.context().service(), it.context().condition()))
        : outcome;
  }

  /** Hands over one finding of each kind, and the visits for which it stands. */
  void forEach(BiConsumer<Finding, BigFraction> receiver) {
    for (Sum sum : sums.values()) {
      BigFraction total =
          sum.numerators.entrySet().stream()
              .sorted(Map.Entry.comparingByKey())
              .map(entry -> entry.getValue().divide(entry.getKey()))
              .reduce(BigFraction.ZERO, BigFraction::add);
      receiver.accept(sum.first, total.divide(sum.drawn));
    }
  }
}
