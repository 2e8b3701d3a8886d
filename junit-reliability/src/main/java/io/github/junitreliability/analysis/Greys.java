package io.github.junitreliability.analysis;

import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.Context;
import io.github.junitreliability.path.Outcome;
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
final class Greys {
  private static final int MOST_REASONS = 200;

  /** A reason that comes with its remedy. */
  record Explanation(String reason, @Nullable SourceLine at, String remedy) {}

  private final Map<Outcome.Grey, Sum> explored = new LinkedHashMap<>();
  private final Map<Explanation, Sum> explained = new LinkedHashMap<>();
  private final Map<String, Sum> uncovered = new LinkedHashMap<>();

  /** The part of a grey outcome that tells reasons apart. */
  static Outcome.Grey keyOf(Outcome.Grey grey) {
    return new Outcome.Grey(grey.reason(), grey.detail(), grey.at(), Context.NONE);
  }

  void add(Outcome.Grey grey, BigFraction mass) {
    if (grey.reason() == Undecided.UNCOVERED && !grey.context().service().isEmpty()) {
      Sum.add(uncovered, grey.context().service(), mass);
    }
    // Open paths stop at arbitrary lines, so they count as one reason: the rest.
    if (grey.reason() != Undecided.UNEXPLORED) {
      Outcome.Grey key = keyOf(grey);
      boolean fits = explored.size() < MOST_REASONS || explored.containsKey(key);
      Sum.add(explored, fits ? key : new Outcome.Grey(grey.reason(), "", null, Context.NONE), mass);
    }
  }

  void add(String reason, @Nullable SourceLine at, String remedy, BigFraction mass) {
    Sum.add(explained, new Explanation(reason, at, remedy), mass);
  }

  /** The mass outside the coverage region of each service. */
  Map<String, Sum> uncovered() {
    return uncovered;
  }

  /** The grey mass that has no reason of its own: what is still open, or could not be counted. */
  BigFraction unexplained(Totals totals) {
    BigFraction rest =
        BigFraction.ONE.subtract(totals.success().add(totals.failure()).add(totals.rejected()));
    for (Map<?, Sum> reasons : List.of(explored, explained)) {
      for (Sum sum : reasons.values()) {
        rest = Decimals.sign(sum.value()) > 0 ? rest.subtract(sum.value()) : rest;
      }
    }
    return rest;
  }

  /** The reasons, heaviest first. What no path accounts for is put down to the way it all ended. */
  List<GreyReason> reasons(Totals totals, Remedies remedies) {
    Map<Explanation, Sum> all = new LinkedHashMap<>();
    explored.forEach((grey, sum) -> Sum.add(all, remedies.explain(grey), sum.value()));
    explained.forEach((explanation, sum) -> Sum.add(all, explanation, sum.value()));
    all.values().removeIf(sum -> Decimals.sign(sum.value()) <= 0);
    BigFraction rest = unexplained(totals);
    if (Decimals.sign(rest) > 0) {
      Sum.add(all, remedies.explainRest(), rest);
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
