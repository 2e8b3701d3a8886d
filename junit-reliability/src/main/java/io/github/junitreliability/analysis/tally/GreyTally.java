package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.GreyReason;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.result.Undecided;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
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

  /** The mass of the explorer's paths whose reason is of some kinds. */
  public BigFraction mass(Predicate<Undecided> kinds) {
    MassSum sum = new MassSum();
    explored.forEach(
        (grey, mass) -> sum.add(kinds.test(grey.reason()) ? mass.value() : BigFraction.ZERO));
    return sum.value();
  }

  /**
   * The reasons, heaviest first. Where real runs have decided a part of the paths, those that they
   * could not have decided keep their mass, and the others share what is left.
   *
   * @param enumerated the reasons that an enumeration found, if there was one
   * @param rest explains what no path accounts for
   */
  List<GreyReason> reasons(
      Totals totals,
      @Nullable GreyTally enumerated,
      Function<Outcome.Grey, Explanation> remedies,
      Explanation rest) {
    List<Map.Entry<Explanation, MassSum>> claims = new ArrayList<>();
    List<Map.Entry<Explanation, MassSum>> weakClaims = new ArrayList<>();
    explored.forEach(
        (grey, sum) ->
            (grey.reason().yieldsToRealRuns() ? weakClaims : claims)
                .add(Map.entry(remedies.apply(grey), sum)));
    claims.addAll(explained.entrySet());
    claims.addAll(enumerated == null ? List.of() : enumerated.explained.entrySet());
    claims.addAll(weakClaims);
    Map<Explanation, MassSum> all = new LinkedHashMap<>();
    BigFraction left = totals.open();
    for (Map.Entry<Explanation, MassSum> claim : claims) {
      BigFraction mass = Collections.min(List.of(claim.getValue().value(), left));
      if (Decimals.sign(mass) > 0) {
        MassSum.add(all, claim.getKey(), mass);
        left = left.subtract(mass);
      }
    }
    if (Decimals.sign(left) > 0) {
      MassSum.add(all, rest, left);
    }
    List<GreyReason> reasons = new ArrayList<>();
    all.forEach(
        (why, sum) ->
            reasons.add(
                new GreyReason(why.reason(), why.at(), totals.scale(sum.value()), why.remedy())));
    reasons.sort(Comparator.comparing(GreyReason::mass).reversed());
    return reasons;
  }

  /** All the mass that has a reason. */
  public BigFraction total() {
    return explained.values().stream()
        .map(MassSum::value)
        .reduce(mass(reason -> true), BigFraction::add);
  }
}
