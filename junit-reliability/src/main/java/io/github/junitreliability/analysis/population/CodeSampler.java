package io.github.junitreliability.analysis.population;

import io.github.junitreliability.input.Coding;
import io.github.junitreliability.input.distribution.ProductBox;
import io.github.junitreliability.input.profile.Measure;
import io.github.junitreliability.input.profile.Scenario;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Draws from all inputs by a profile, straight into codes and in nanoseconds. A scenario is met by
 * rejection, and by the counter where that takes too long. For one thread.
 */
public final class CodeSampler {
  private static final int TRIES = 200;
  private static final int MOST_BOXES = 20_000;

  private final Measure measure;
  private final Coding coding;
  private final List<ProductBox> boxes;
  private final double[] upToBox;
  private final double[] upToStratum;
  private final @Nullable Stratum[] strata;

  /**
   * The samplers of one box: for each slot that is no column of its table, and for the table's
   * rows.
   */
  private final class BoxSampler {
    private final @Nullable ValueSampler[] slots = new ValueSampler[coding.leaves().size()];
    private final ProductBox.@Nullable Rows rows;
    private final @Nullable ValueSampler row;
    private final int[] columns;

    BoxSampler(ProductBox box, Restriction restriction) {
      rows = box.rows();
      row = rows == null ? null : new ValueSampler(rows.counts());
      columns =
          rows == null ? new int[0] : rows.columns().stream().mapToInt(coding::slotOf).toArray();
      for (int slot = 0; slot < slots.length; slot++) {
        Var variable = coding.leaves().get(slot).variable();
        if (rows == null || !rows.columns().contains(variable)) {
          slots[slot] =
              new ValueSampler(restriction.narrow(variable, box.weights().apply(variable)));
        }
      }
    }

    void draw(long[] codes, SeededChooser random) {
      for (int slot = 0; slot < slots.length; slot++) {
        ValueSampler sampler = slots[slot];
        if (sampler != null) {
          codes[slot] = sampler.draw(random);
        }
      }
      if (rows != null && row != null) {
        int drawn = (int) row.draw(random);
        for (int i = 0; i < columns.length; i++) {
          codes[columns[i]] = rows.cells()[i][drawn];
        }
      }
    }
  }

  /** Draws within one scenario. */
  private final class Stratum {
    private final Cond condition;
    private final Restriction restriction;
    private final @Nullable Filter filter;
    private final @Nullable BoxSampler[] samplers = new BoxSampler[upToBox.length];
    private @Nullable Function<RandomGenerator, Valuation> counted;

    Stratum(Cond condition) {
      this.condition = condition;
      // Narrowing one of several boxes would change its probability.
      boolean narrows = boxes.size() == 1 && boxes.get(0).rows() == null;
      restriction = new Restriction(narrows ? List.of(condition) : List.of());
      Cond rest = narrows ? restriction.rest() : condition;
      filter = rest.isTrue() ? null : new Filter(rest, coding::slotOf);
    }

    void draw(long[] codes, SeededChooser random) {
      for (int tries = 0; tries < TRIES && upToBox.length > 0; tries++) {
        int box = upToBox.length == 1 ? 0 : ValueSampler.pick(upToBox, random);
        BoxSampler sampler = samplers[box];
        if (sampler == null) {
          sampler = new BoxSampler(boxes.get(box), restriction);
          samplers[box] = sampler;
        }
        sampler.draw(codes, random);
        if (filter == null || filter.holds(codes)) {
          return;
        }
      }
      if (counted == null) {
        counted =
            measure.sampler(
                List.of(condition), coding.leaves().stream().map(ScalarType::variable).toList());
      }
      Valuation point = counted.apply(random);
      Arrays.setAll(codes, slot -> point.get(coding.leaves().get(slot).variable()));
    }
  }

  /** For a test without linked structures or predicates. */
  public CodeSampler(Measure measure, Coding coding) {
    this.measure = measure;
    this.coding = coding;
    this.boxes = measure.boxes();
    this.upToBox =
        boxes.size() > MOST_BOXES
            ? new double[0]
            : ValueSampler.runningSums(boxes.stream().map(ProductBox::probability).toList());
    this.upToStratum =
        ValueSampler.runningSums(measure.strata().stream().map(Scenario::probability).toList());
    this.strata = new Stratum[upToStratum.length];
  }

  public void draw(long[] codes, SeededChooser random) {
    int index = strata.length == 1 ? 0 : ValueSampler.pick(upToStratum, random);
    Stratum stratum = strata[index];
    if (stratum == null) {
      stratum = new Stratum(measure.strata().get(index).condition());
      strata[index] = stratum;
    }
    stratum.draw(codes, random);
  }
}
