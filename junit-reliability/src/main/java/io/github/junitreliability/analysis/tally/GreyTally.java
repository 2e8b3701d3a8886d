package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.analysis.explain.Remedies;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.GreyReason;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.result.Undecided;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Why the grey mass of one profile is grey. */
public final class GreyTally {
  private static final int MOST_REASONS = 200;

  /** A reason that comes with its remedy. */
  public record Explanation(String reason, @Nullable SourceLine at, String remedy) {}

  private final Map<Outcome.Grey, MassSum> explored = new LinkedHashMap<>();
  private final Map<Explanation, MassSum> explained = new LinkedHashMap<>();
  private final Map<String, MassSum> uncovered = new LinkedHashMap<>();

  /** The part of a grey outcome that tells reasons apart. */
  public static Outcome.Grey keyOf(Outcome.Grey grey) {
    return new Outcome.Grey(grey.reason(), grey.detail(), grey.at(), UsageContext.NONE);
  }

  void add(Outcome.Grey grey, BigFraction mass) {
    if (grey.reason() == Undecided.UNCOVERED && !grey.context().service().isEmpty()) {
      MassSum.add(uncovered, grey.context().service(), mass);
    }
    // Open paths stop at arbitrary lines, so they count as one reason: the rest.
    if (grey.reason() != Undecided.UNEXPLORED) {
      Outcome.Grey key = keyOf(grey);
      boolean fits = explored.size() < MOST_REASONS || explored.containsKey(key);
      MassSum.add(
          explored,
          fits ? key : new Outcome.Grey(grey.reason(), "", null, UsageContext.NONE),
          mass);
    }
  }

  void add(String reason, @Nullable SourceLine at, String remedy, BigFraction mass) {
    MassSum.add(explained, new Explanation(reason, at, remedy), mass);
  }

  /** The mass outside the coverage region of each service. */
  Map<String, MassSum> uncovered() {
    return uncovered;
  }

  /** The grey mass that has no reason of its own: what is still open, or could not be counted. */
  public BigFraction unexplained(Totals totals) {
    BigFraction rest =
        BigFraction.ONE.subtract(totals.success().add(totals.failure()).add(totals.rejected()));
    for (Map<?, MassSum> reasons : List.of(explored, explained)) {
      for (MassSum sum : reasons.values()) {
        rest = Decimals.sign(sum.value()) > 0 ? rest.subtract(sum.value()) : rest;
      }
    }
    return rest;
  }

  /** The reasons, heaviest first. What no path accounts for is put down to the way it all ended. */
  public List<GreyReason> reasons(Totals totals, Remedies remedies) {
    Map<Explanation, MassSum> all = new LinkedHashMap<>();
    explored.forEach((grey, sum) -> MassSum.add(all, remedies.explain(grey), sum.value()));
    explained.forEach((explanation, sum) -> MassSum.add(all, explanation, sum.value()));
    all.values().removeIf(sum -> Decimals.sign(sum.value()) <= 0);
    BigFraction rest = unexplained(totals);
    if (Decimals.sign(rest) > 0) {
      MassSum.add(all, remedies.explainRest(), rest);
    }
    List<GreyReason> reasons = new ArrayList<>();
    all.forEach(
        (why, sum) ->
            reasons.add(
                new GreyReason(why.reason(), why.at(), totals.scale(sum.value()), why.remedy())));
    reasons.sort(Comparator.comparing(GreyReason::mass).reversed());
    return reasons;
  }
}
