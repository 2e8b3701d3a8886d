package io.github.junitreliability.report.html;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.report.format.MassWording;
import io.github.junitreliability.report.format.Table;
import io.github.junitreliability.report.format.Tables;
import io.github.junitreliability.report.format.Wording;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.Service;
import io.github.junitreliability.result.UsageFigures;
import io.github.junitreliability.result.UsageStatistics;
import io.github.junitreliability.result.UsageStatistics.Estimates;
import java.util.ArrayList;
import java.util.List;

/** The sections of the HTML page on usage models, services and expected cost. */
final class UsageSections {
  private static final int MOST_POINTS = 400;

  private UsageSections() {}

  static void write(Html html, Result result) {
    if (result.usageFigures() != null) {
      figures(html, result.usageFigures(), result);
    }
    if (result.usageStatistics() != null) {
      statistics(html, result.usageStatistics());
    }
    if (!result.services().isEmpty()) {
      services(html, result);
    }
    if (result.cost() != null) {
      html.heading("Expected cost");
      html.element("p", "", "The expected cost of a run is " + Wording.cost(result.cost()) + ".");
      if (!result.cost().items().isEmpty()) {
        html.table(Tables.costs(result.cost(), result.masses()));
      }
    }
  }

  private static void figures(Html html, UsageFigures usage, Result result) {
    html.heading("Usage model");
    if (usage.stepsBetweenFailures() != null) {
      String steps = Figures.number(usage.stepsBetweenFailures());
      html.element("p", "", "Mean steps between failures: " + steps);
    }
    UsageFigures.Use use = usage.likeliestFailure();
    if (use != null) {
      html.open("p", "")
          .text(
              "Most probable failing use ("
                  + MassWording.percent(use.mass(), result.masses())
                  + "): ");
      html.element("code", "", Wording.stimuli(use)).close();
    }
    List<DiagramLayouts.Transition> chain = new ArrayList<>();
    for (UsageFigures.Arc arc : usage.arcs()) {
      boolean fails = !arc.failure().equals(BigFraction.ZERO);
      chain.add(new DiagramLayouts.Transition(arc.from(), arc.stimulus(), arc.to(), fails));
    }
    DiagramLayouts.chain(html, chain);
    html.table(Tables.arcs(usage, result));
  }

  private static void statistics(Html html, UsageStatistics usage) {
    html.heading("Usage model, by testing");
    html.element("p", "", "Testing stopped because " + usage.stoppedBecause() + ".");
    html.table(Tables.estimates(usage));
    if (usage.series().size() > 1) {
      plots(html, Tables.thinned(usage.series(), MOST_POINTS));
    }
    List<DiagramLayouts.Transition> chain = new ArrayList<>();
    Table arcs = new Table("From", "Stimulus", "To", ">Probability", ">Passes", ">Failures");
    for (UsageStatistics.Arc arc : usage.arcs()) {
      chain.add(
          new DiagramLayouts.Transition(arc.from(), arc.stimulus(), arc.to(), arc.failures() > 0));
      arcs.row(
          arc.from(),
          arc.stimulus(),
          arc.to(),
          Figures.percent(arc.probability()),
          Figures.count(arc.passes()),
          Figures.count(arc.failures()));
    }
    Table states = new Table("State", ">In the model", ">In testing");
    for (UsageStatistics.State state : usage.states()) {
      states.row(
          state.name(), Figures.percent(state.stationary()), Figures.percent(state.tested()));
    }
    html.element("h3", "", "Testing chain");
    DiagramLayouts.chain(html, chain);
    html.table(arcs).element("h3", "", "Stationary distribution").table(states);
  }

  private static void plots(Html html, List<Estimates> series) {
    html.open("div", "figures");
    section(
        html,
        "Single-use reliability",
        Plot.Scale.NEAR_ONE,
        plot(series)
            .line("Whittaker", "success", Estimates::reliability)
            .line("Miller-Sayre", "accent", Estimates::millerSayre)
            .line("interval at any point", "grey dash", Estimates::lower)
            .line("", "grey dash", Estimates::upper));
    section(
        html,
        "Mean steps between failures",
        Plot.Scale.NUMBER,
        plot(series).line("Whittaker", "success", Estimates::stepsBetweenFailures));
    section(
        html,
        "Coverage",
        Plot.Scale.MASS,
        plot(series)
            .line("states", "success", Estimates::stateCoverage)
            .line("arcs", "accent dash", Estimates::arcCoverage));
    section(
        html,
        "Discriminant",
        Plot.Scale.NUMBER,
        plot(series).line("bits", "accent", Estimates::discriminant));
    html.close();
  }

  private static Plot<Estimates> plot(List<Estimates> series) {
    return new Plot<>(series, "uses", estimates -> (double) estimates.uses());
  }

  /** Leaves out a chart that would be empty. */
  private static void section(Html html, String title, Plot.Scale scale, Plot<Estimates> plot) {
    if (plot.hasValues(scale)) {
      html.open("section", "").element("h3", "", title);
      plot.draw(html, scale);
      html.close();
    }
  }

  private static void services(Html html, Result result) {
    html.heading("Services").table(Tables.services(result.services(), result.masses()));
    for (Service service : result.services()) {
      if (!service.failsWhen().isEmpty()) {
        html.open("div", "card failure").element("h3", "", service.name() + " fails");
        CauseSections.conditions(html, service.failsWhen(), false);
        html.close();
      }
    }
  }
}
