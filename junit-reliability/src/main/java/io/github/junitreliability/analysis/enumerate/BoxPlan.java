package io.github.junitreliability.analysis.enumerate;

import io.github.junitreliability.analysis.population.Restriction;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Coding;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.distribution.ProductBox;
import io.github.junitreliability.input.profile.Measure;
import io.github.junitreliability.input.profile.Scenario;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.input.type.SelectingType;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Some sets of inputs under one profile, cut into boxes: by scenario, and by the lengths of
 * sequences and the other selectors.
 */
final class BoxPlan {
  /** More points than any budget could run. */
  private static final double MOST_POINTS = 0x1p46;

  private static final int MOST_BOXES = 50_000;

  final List<InputBox> boxes = new ArrayList<>();

  /** The variable of each slot: those of the parameters, then the results of predicates. */
  final List<Var> variables = new ArrayList<>();

  double size;

  private final Map<Var, Integer> slots = new HashMap<>();

  /** The slots of the lengths of sequences, and of other selectors. */
  private final BitSet selectors = new BitSet();

  private final List<InputType> types;
  private final int parameterSlots;

  private BoxPlan(InputSpace inputs, Coding coding) {
    coding.leaves().forEach(leaf -> variables.add(leaf.variable()));
    inputs.predicates().forEach(predicate -> variables.add(predicate.result()));
    variables.forEach(variable -> slots.put(variable, slots.size()));
    types = coding.inputTypes();
    parameterSlots = coding.leaves().size();
    InputType.walk(
        types,
        InputType::parts,
        type -> {
          if (type instanceof SelectingType selecting
              && selecting.selector().variable().lo() < selecting.selector().variable().hi()) {
            selectors.set(slotOf(selecting.selector().variable()));
          }
        });
  }

  /**
   * Null if the sets have too many points, or points that codes cannot say.
   *
   * @param also a condition that narrows each of the sets
   */
  static @Nullable BoxPlan of(
      List<InputSet> sets, Cond also, InputSpace inputs, Coding coding, Measure measure) {
    List<ProductBox> products = measure.boxes();
    if ((long) sets.size() * measure.strata().size() * products.size() > MOST_BOXES) {
      return null;
    }
    BoxPlan plan = new BoxPlan(inputs, coding);
    for (InputSet set : sets) {
      for (int stratum = 0; stratum < measure.strata().size(); stratum++) {
        Scenario scenario = measure.strata().get(stratum);
        Cond all = Cond.all(set.region().conditions()).and(also).and(scenario.condition());
        if (!set.origin().isPlain() || !plan.slots.keySet().containsAll(all.variables())) {
          return null;
        }
        for (ProductBox product :
            Decimals.sign(scenario.probability()) > 0 && !all.isFalse()
                ? products
                : List.<ProductBox>of()) {
          if (!plan.new Cutter(stratum, set.weight(), product, new Restriction(List.of(all)))
              .cut()) {
            return null;
          }
        }
      }
    }
    return plan;
  }

  /** The variables that matter to every input, whatever its lengths and alternatives. */
  List<Var> alwaysUsed() {
    List<Var> used = new ArrayList<>();
    InputType.walk(
        types,
        type ->
            type instanceof SelectingType selecting
                    && selecting.selector().variable().lo() < selecting.selector().variable().hi()
                ? List.of(selecting.selector())
                : type.parts(),
        type -> {
          if (type instanceof ScalarType scalar && slots.containsKey(scalar.variable())) {
            used.add(scalar.variable());
          }
        });
    return used;
  }

  int slotOf(Var variable) {
    return Objects.requireNonNull(slots.get(variable));
  }

  /**
   * The slots that matter to the parameters, if all selectors but those that are fixed may be
   * anything.
   */
  private BitSet slotsInUse(Map<Var, Long> fixed) {
    BitSet used = new BitSet();
    InputType.walk(
        types,
        type ->
            type instanceof SelectingType selecting
                    && fixed.containsKey(selecting.selector().variable())
                ? type.partsAt(selector -> Objects.requireNonNull(fixed.get(selector)))
                : type.parts(),
        type -> {
          if (type instanceof ScalarType scalar) {
            used.set(slotOf(scalar.variable()));
          }
        });
    used.set(parameterSlots, variables.size());
    return used;
  }

  /** Cuts one product of distributions, under one restriction. */
  private final class Cutter {
    private final int stratum;
    private final BigFraction probability;
    private final @Nullable Dimension table;
    private final Cond filter;

    /** By slot; null for a column of the table. */
    private final @Nullable WeightFunction[] weights = new WeightFunction[variables.size()];

    Cutter(int stratum, BigFraction weight, ProductBox product, Restriction restriction) {
      ProductBox.Rows rows = product.rows();
      List<Var> columns = rows == null ? List.of() : rows.columns();
      this.stratum = stratum;
      this.probability = product.probability().multiply(weight);
      this.table =
          rows == null
              ? null
              : Dimension.of(rows, columns.stream().mapToInt(BoxPlan.this::slotOf).toArray());
      this.filter = restriction.rest().and(restriction.boundsOn(columns));
      for (int slot = 0; slot < weights.length; slot++) {
        Var variable = variables.get(slot);
        weights[slot] =
            columns.contains(variable)
                ? null
                : restriction.narrow(variable, product.weights().apply(variable));
      }
    }

    /** False if that makes too many points or boxes. */
    boolean cut() {
      return cut(0, new HashMap<>());
    }

    /**
     * Fixes each selector from a slot on, the greatest code first; what it leaves out need not
     * vary.
     */
    private boolean cut(int from, Map<Var, Long> fixed) {
      BitSet used = slotsInUse(fixed);
      for (int slot = selectors.nextSetBit(from);
          slot >= 0;
          slot = selectors.nextSetBit(slot + 1)) {
        WeightFunction codes = weights[slot];
        if (codes != null && used.get(slot)) {
          for (long code = codes.hi(); code >= codes.lo(); code--) {
            fixed.put(variables.get(slot), code);
            weights[slot] = codes.restrict(code, code);
            if (codes.weight(code).signum() > 0 && !cut(slot + 1, fixed)) {
              return false;
            }
          }
          fixed.remove(variables.get(slot));
          weights[slot] = codes;
          return true;
        }
      }
      filter.variables().forEach(variable -> used.set(slotOf(variable)));
      used.flip(0, weights.length);
      return add(used);
    }

    private boolean add(BitSet unused) {
      double points = table == null ? 1 : table.size;
      for (int slot = 0; slot < weights.length; slot++) {
        WeightFunction own = weights[slot];
        double values = own == null ? 1 : Dimension.sizeOf(own);
        if (values == 0) {
          return true;
        }
        points *= unused.get(slot) ? 1 : values;
      }
      size += points;
      if (size > MOST_POINTS || boxes.size() == MOST_BOXES) {
        return false;
      }
      List<Dimension> dimensions = new ArrayList<>(table == null ? List.of() : List.of(table));
      BigFraction unit = table == null ? probability : probability.multiply(table.unit);
      long[] fixed = new long[weights.length];
      for (int slot = 0; slot < weights.length; slot++) {
        WeightFunction own = weights[slot];
        if (own != null && (unused.get(slot) || Dimension.sizeOf(own) == 1)) {
          fixed[slot] = own.lowestPossible();
          unit = unit.multiply(new BigFraction(own.weight(own.lo(), own.hi()), own.denominator()));
        } else if (own != null) {
          dimensions.add(Dimension.of(slot, own));
          unit = unit.multiply(dimensions.get(dimensions.size() - 1).unit);
        }
      }
      boxes.add(new InputBox(stratum, unit, fixed, dimensions, filter));
      return true;
    }
  }
}
