package io.github.junitreliability.input.profile;

import io.github.junitreliability.count.Bounds;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.count.core.Logarithm;
import io.github.junitreliability.count.core.WeightedChoice;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.distribution.ProductBox;
import io.github.junitreliability.input.distribution.Representatives;
import io.github.junitreliability.input.distribution.WeightedInputs;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The probability measure of one profile: the mass of a set of inputs is the sum over scenarios of
 * P(scenario) · P(set | scenario). It is thread-safe.
 *
 * <p>A profile changes the mass only of the conditions that are connected, through shared
 * variables, to the inputs that it names. Many paths have those in common, so their factor is
 * cached.
 */
public final class Measure {
  private static final int MOST_CACHED = 20_000;

  private final WeightedInputs base;
  private final Scenarios scenarios;
  private final Set<Var> named;
  private final List<Bounds> sizes;
  private final Representatives representatives;
  private final boolean keepsOwnWeights;
  private final boolean plain;
  private final Map<List<Cond>, Share> cache = new ConcurrentHashMap<>();
  private final Map<List<Cond>, Share> factors = new ConcurrentHashMap<>();

  /**
   * The mass of a set of inputs.
   *
   * @param givenScenario P(set | scenario) for each of the profile's scenarios
   */
  public record Share(Bounds mass, List<Bounds> givenScenario) {
    private Share times(Bounds factor) {
      List<Bounds> scaled = new ArrayList<>(givenScenario.size());
      for (Bounds given : givenScenario) {
        scaled.add(given.isZero() ? given : given.times(factor));
      }
      return new Share(mass.times(factor), scaled);
    }
  }

  Measure(
      WeightedInputs base,
      Set<Var> weighed,
      Scenarios scenarios,
      Representatives representatives,
      ValidInputs support) {
    this.representatives = representatives;
    this.keepsOwnWeights = weighed.isEmpty();
    this.base = base;
    this.scenarios = scenarios;
    this.named = new HashSet<>(weighed);
    scenarios.list().forEach(scenario -> named.addAll(scenario.condition().variables()));
    this.sizes =
        new ArrayList<>(Collections.nCopies(Math.max(1, scenarios.list().size()), Bounds.ZERO));
    byConnected(support)
        .forEach(
            (conditions, times) -> {
              List<Bounds> masses = scenarios.split(base.and(conditions));
              for (int i = 0; i < masses.size(); i++) {
                sizes.set(i, sizes.get(i).plus(masses.get(i).times(times)));
              }
            });
    scenarios.checkOccupied(sizes);
    this.plain = named.isEmpty() && scenarios.list().isEmpty() && sizes.get(0).isOne();
  }

  /**
   * Groups the parts of the valid inputs by the conditions that this profile affects, each group
   * with the total mass of its other conditions. That mass follows from the regions' known masses,
   * without another count.
   */
  private Map<List<Cond>, BigFraction> byConnected(ValidInputs support) {
    Map<List<Cond>, BigFraction> rests = new LinkedHashMap<>();
    Map<List<Cond>, Bounds> owns = new HashMap<>();
    for (ValidInputs.Part part : support.parts()) {
      Region region = part.region();
      List<Cond> connected = connected(region);
      Bounds own =
          owns.computeIfAbsent(connected, each -> WeightedInputs.under(Map.of()).and(each).mass());
      if (region.mass().isExact() && own.isExact() && !own.isZero()) {
        BigFraction rest = region.mass().lower().divide(own.lower());
        rests.merge(connected, rest.multiply(part.share()), BigFraction::add);
      } else {
        rests.merge(region.conditions(), part.share(), BigFraction::add);
      }
    }
    return rests;
  }

  private List<Cond> connected(Region region) {
    return named.isEmpty() ? List.of() : takeConnected(new ArrayList<>(region.conditions()));
  }

  /**
   * The mass under this profile of a path's region, which was counted with each variable's own
   * weights.
   */
  public Bounds mass(Region region) {
    if (plain) {
      return region.mass();
    }
    Share factor = factor(region);
    return factor == null ? mass(region.conditions()) : factor.mass().times(region.mass());
  }

  /** An estimate of the logarithm of a region's mass, to order a search. */
  public double logMass(Region region) {
    Share factor = plain ? null : factor(region);
    return region.logMass() + (factor == null ? 0 : Logarithm.of(factor.mass().upper()));
  }

  /** The mass of the inputs that satisfy all the conditions. */
  public Bounds mass(List<Cond> conditions) {
    return share(conditions).mass();
  }

  /** The mass of a path's region, in all and by scenario. */
  public Share share(Region region) {
    if (plain) {
      return new Share(region.mass(), List.of());
    }
    Share factor = factor(region);
    return factor == null ? share(region.conditions()) : factor.times(region.mass());
  }

  /** The mass of the inputs that satisfy all the conditions, in all and by scenario. */
  public Share share(List<Cond> conditions) {
    List<Cond> rest = new ArrayList<>(conditions);
    Share share = weigh(takeConnected(rest));
    return rest.isEmpty() ? share : share.times(WeightedInputs.under(Map.of()).and(rest).mass());
  }

  /** The ratio of the region's mass under this profile to its own mass; null if it is not known. */
  private @Nullable Share factor(Region region) {
    List<Cond> connected = connected(region);
    Share factor = factors.get(connected);
    if (factor == null) {
      boolean represented = keepsOwnWeights && !connected.isEmpty() && region.mass().isExact();
      WeightedInputs inputs =
          represented
              ? representatives.of(named, connected, region)
              : WeightedInputs.under(Map.of()).and(connected);
      Bounds own = inputs.mass();
      if (!own.isExact() || own.isZero()) {
        return null;
      }
      factor =
          (keepsOwnWeights ? weigh(inputs) : weigh(connected))
              .times(Bounds.exactly(own.lower().reciprocal()));
      remember(factors, connected, factor);
    }
    return factor;
  }

  private Share weigh(List<Cond> connected) {
    Share share = cache.get(connected);
    if (share == null) {
      share = weigh(base.and(connected));
      remember(cache, connected, share);
    }
    return share;
  }

  private Share weigh(WeightedInputs inputs) {
    return share(scenarios.split(inputs), sizes);
  }

  /** Inexact masses are not kept, since an interruption may have caused them. */
  private static void remember(Map<List<Cond>, Share> memory, List<Cond> conditions, Share share) {
    if (memory.size() > MOST_CACHED) {
      memory.clear();
    }
    if (share.mass().isExact()) {
      memory.put(conditions, share);
    }
  }

  /** Removes and returns the conditions that are not independent of the named variables. */
  private List<Cond> takeConnected(List<Cond> conditions) {
    List<Cond> connected = new ArrayList<>();
    Set<Var> reached = new HashSet<>();
    for (int before = -1; before < connected.size(); ) {
      before = connected.size();
      for (Iterator<Cond> rest = conditions.iterator(); rest.hasNext(); ) {
        Cond condition = rest.next();
        if (touches(condition, reached)) {
          reached.addAll(condition.variables());
          connected.add(condition);
          rest.remove();
        }
      }
    }
    return connected;
  }

  private boolean touches(Cond condition, Set<Var> reached) {
    for (Var variable : condition.variables()) {
      if (named.contains(variable) || reached.contains(variable)) {
        return true;
      }
    }
    return false;
  }

  /**
   * An input of positive mass that satisfies the conditions, from the scenario in which they have
   * most mass.
   */
  public Optional<Valuation> example(List<Cond> conditions) {
    List<BigFraction> weights = weights(conditions);
    BigFraction most = Collections.max(weights);
    return Decimals.sign(most) == 0
        ? Optional.empty()
        : part(conditions, weights.indexOf(most)).example();
  }

  /**
   * Draws inputs by the profile, given the conditions, whose mass must be exact and not zero.
   *
   * @param variables those to give a value
   */
  public Function<RandomGenerator, Valuation> sampler(
      List<Cond> conditions, Collection<Var> variables) {
    WeightedChoice lottery = new WeightedChoice(Decimals.wholeWeights(weights(conditions)));
    Map<Integer, Function<RandomGenerator, Valuation>> samplers = new ConcurrentHashMap<>();
    return random ->
        samplers
            .computeIfAbsent(lottery.pick(random), i -> part(conditions, i).sampler(variables))
            .apply(random);
  }

  /** An upper bound on what each scenario contributes to the conditions' mass. */
  private List<BigFraction> weights(List<Cond> conditions) {
    Share share = share(conditions);
    List<BigFraction> weights = new ArrayList<>();
    for (Scenario scenario : scenarios.list()) {
      weights.add(
          share.givenScenario().get(weights.size()).upper().multiply(scenario.probability()));
    }
    return weights.isEmpty() ? List.of(share.mass().upper()) : weights;
  }

  private WeightedInputs part(List<Cond> conditions, int scenario) {
    WeightedInputs inputs = base.and(conditions);
    return scenarios.list().isEmpty()
        ? inputs
        : inputs.and(scenarios.list().get(scenario).condition());
  }

  /** Whether every region has just the mass that it was counted with. */
  public boolean isPlain() {
    return plain;
  }

  /** The base distribution, which the scenarios reweigh. */
  public List<ProductBox> boxes() {
    return base.boxes();
  }

  /** The scenarios; for a profile without any, one that has all inputs. */
  public List<Scenario> strata() {
    return scenarios.list().isEmpty()
        ? List.of(new Scenario("", Cond.TRUE, BigFraction.ONE))
        : scenarios.list();
  }

  /** What the valid inputs of each of the {@link #strata} weigh under the base distribution. */
  public List<Bounds> sizes() {
    return Collections.unmodifiableList(sizes);
  }

  /** The share of some inputs, from what they weigh under the base distribution in each stratum. */
  public Share share(List<Bounds> masses, List<Bounds> sizesOfStrata) {
    List<Bounds> given = new ArrayList<>();
    Bounds sum =
        scenarios.list().isEmpty() ? masses.get(0).shareOf(sizesOfStrata.get(0)) : Bounds.ZERO;
    for (Scenario scenario : scenarios.list()) {
      Bounds within = masses.get(given.size()).shareOf(sizesOfStrata.get(given.size()));
      given.add(within);
      sum = sum.plus(within.times(scenario.probability()));
    }
    return new Share(sum, given);
  }
}
