package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Service;
import io.github.junitreliability.result.UsageFigures;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The figures of whole uses under one profile: those of each service, and of a usage model. */
public record UsageTally(Tally tally) {
  private static final int CONDITIONS = 5;

  /** Empty where the explorer did not see every call. */
  public List<Service> services() {
    if (tally.events().containsKey(new PathEvent.CallsUncounted())) {
      return List.of();
    }
    Totals totals = tally.totals();
    Map<String, MassSum> failure = failureBy(UsageContext::service);
    Set<String> names = new TreeSet<>(failure.keySet());
    names.addAll(tally.greys().uncovered().keySet());
    for (PathEvent.Event event : tally.events().keySet()) {
      if (event instanceof PathEvent.FirstCall call) {
        names.add(call.service());
      }
    }
    names.remove("");
    List<Service> services = new ArrayList<>();
    for (String name : names) {
      Map<String, MassSum> conditions =
          failureBy(it -> it.service().equals(name) ? it.condition() : "");
      conditions.remove("");
      services.add(
          new Service(
              name,
              MassSum.of(tally.events(), new PathEvent.FirstCall(name)),
              totals.scale(MassSum.of(failure, name)),
              totals.scale(MassSum.of(tally.greys().uncovered(), name)),
              totals.heaviestFirst(conditions).stream().limit(CONDITIONS).toList()));
    }
    return services;
  }

  /** Null if real runs found some of the failures, since those are not put down to arcs. */
  public @Nullable UsageFigures figures(UsageChain chain) {
    Totals totals = tally.totals();
    if (Decimals.sign(tally.enumerated()) > 0 || Decimals.sign(totals.masses().confidence()) == 0) {
      return null;
    }
    Map<Integer, MassSum> failure = failureBy(UsageContext::arc);
    List<UsageFigures.Arc> arcs = new ArrayList<>();
    for (UsageChain.Arc arc : chain.arcs()) {
      arcs.add(
          new UsageFigures.Arc(
              chain.states().get(arc.from()),
              arc.stimulus(),
              chain.states().get(arc.to()),
              arc.probability(),
              totals.scale(MassSum.of(failure, arcs.size()))));
    }
    return new UsageFigures(arcs, stepsBetweenFailures(totals), likeliestFailure(totals));
  }

  /** Uses follow each other independently, so this is the steps of a use over its failure mass. */
  private @Nullable BigFraction stepsBetweenFailures(Totals totals) {
    boolean allCounted =
        totals.success().add(totals.failure()).equals(BigFraction.ONE)
            && tally.failures().stream().noneMatch(FailureTally::drawsForEver);
    return allCounted && Decimals.sign(totals.failure()) > 0
        ? MassSum.of(tally.events(), new PathEvent.Step()).divide(totals.failure())
        : null;
  }

  private UsageFigures.@Nullable Use likeliestFailure(Totals totals) {
    UsageFigures.Use likeliest = null;
    for (PathEvent.Event event : tally.events().keySet()) {
      if (event instanceof PathEvent.LikeliestFailure failure) {
        BigFraction mass = totals.scale(MassSum.of(tally.events(), event));
        if (mass.compareTo(likeliest == null ? BigFraction.ZERO : likeliest.mass()) > 0) {
          likeliest = new UsageFigures.Use(failure.stimuli(), mass);
        }
      }
    }
    return likeliest;
  }

  private <K> Map<K, MassSum> failureBy(Function<UsageContext, K> key) {
    Map<K, MassSum> sums = new LinkedHashMap<>();
    for (FailureTally group : tally.failures()) {
      group
          .byContext()
          .forEach((context, sum) -> MassSum.add(sums, key.apply(context), sum.value()));
    }
    return sums;
  }
}
