package io.github.junitreliability.spf;

import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Checks a claimed outcome by running some inputs of its region on the real JVM. */
final class Witness {
  private static final int SAMPLES = 3;

  private final Subject subject;
  private final Function<Input, Run> jvm;
  private final SplittableRandom random = new SplittableRandom(0);

  Witness(Subject subject, Function<Input, Run> jvm) {
    this.subject = subject;
    this.jvm = jvm;
  }

  /** The outcome, with its source line, if all the inputs tried have it; else grey. */
  Outcome confirm(Region region, Outcome claimed) {
    Set<Input> inputs = inputs(region);
    if (inputs.isEmpty()) {
      return Outcomes.grey(Undecided.COUNTING, "no input of a path could be found");
    }
    Outcome confirmed = claimed;
    for (Input input : inputs) {
      Outcome real = Outcomes.of(jvm.apply(input).ending());
      if (real instanceof Outcome.Grey) {
        return real;
      }
      if (!Outcomes.describe(real).equals(Outcomes.describe(claimed))) {
        return Outcomes.unknown(
            "for "
                + input
                + " the path "
                + Outcomes.describe(claimed)
                + ", but the real JVM "
                + Outcomes.describe(real));
      }
      confirmed = real;
    }
    return confirmed;
  }

  /** The least and the greatest input in lexicographic order, an example, and some at random. */
  private Set<Input> inputs(Region region) {
    Set<Input> inputs = new LinkedHashSet<>();
    if (region.mass().isExact()) {
      List<Var> variables = subject.inputs().variables();
      region.example().ifPresent(point -> inputs.add(subject.inputs().inputAt(point)));
      for (boolean least : new boolean[] {true, false}) {
        Valuation corner = extreme(region, variables, least);
        if (region.conditions().stream().allMatch(corner::holds)) {
          inputs.add(subject.inputs().inputAt(corner));
        }
      }
      for (int i = 0; i < SAMPLES; i++) {
        inputs.add(subject.inputs().inputAt(region.sample(variables, random)));
      }
    }
    return inputs;
  }

  private static Valuation extreme(Region start, List<Var> variables, boolean least) {
    Map<Var, Long> values = new HashMap<>();
    Region region = start;
    for (Var variable : variables) {
      long lo = variable.lo();
      long hi = variable.hi();
      // Most variables reach the end of their domain, so that is tried before any bisection.
      long middle = least ? lo : hi - 1;
      while (lo < hi) {
        Region.Split split = region.split(variable.term().le(Term.of(middle)));
        boolean below = least ? split.yes() != null : split.no() == null;
        region = Objects.requireNonNull(below ? split.yes() : split.no());
        lo = below ? lo : middle + 1;
        hi = below ? middle : hi;
        middle = lo + ((hi - lo) >>> 1);
      }
      values.put(variable, lo);
    }
    return new Valuation(values);
  }
}
