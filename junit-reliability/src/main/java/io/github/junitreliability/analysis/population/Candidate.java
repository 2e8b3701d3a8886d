package io.github.junitreliability.analysis.population;

import io.github.junitreliability.concrete.Chooser;
import io.github.junitreliability.input.Coding;
import io.github.junitreliability.input.Draws;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * One input, as a point of a set of inputs.
 *
 * @param set the set, narrowed to one shape of each linked structure
 * @param others its variables that are no part of a plain parameter
 * @param draws the values of the first draws that its run makes, where the point gives none
 */
public record Candidate(InputSet set, Valuation point, List<Var> others, List<Long> draws) {
  /** An input of a test without linked structures or predicates. */
  public static Candidate of(InputSpace inputs, Valuation point, List<Long> draws) {
    return new Candidate(InputSet.all(inputs), point, List.of(), draws);
  }

  public Input input() {
    return set.origin().inputAt(point);
  }

  public Candidate with(Map<Var, Long> values) {
    return new Candidate(set, point.with(new Valuation(values)), others, draws);
  }

  public Candidate withDraws(List<Long> values) {
    return new Candidate(set, point, others, values);
  }

  /** The variables that make the input, apart from those of draws. */
  public List<Var> variables(Coding coding) {
    List<Var> variables = coding.variablesInUse(point);
    others.stream().filter(variable -> !Draws.isDraw(variable.name())).forEach(variables::add);
    return variables;
  }

  /** Conditions that leave just this input, whatever its draws. */
  public List<Cond> conditions(Coding coding) {
    List<Cond> conditions = new ArrayList<>();
    for (Var variable : variables(coding)) {
      conditions.add(variable.term().eq(Term.of(point.get(variable))));
    }
    for (Cond condition : set.region().conditions()) {
      // An element beyond a length is left open, unless the set has a condition on it.
      for (Var variable : condition.variables()) {
        if (!Draws.isDraw(variable.name())) {
          conditions.add(variable.term().eq(Term.of(point.get(variable))));
        }
      }
    }
    return conditions.stream().filter(condition -> !condition.isTrue()).distinct().toList();
  }

  /**
   * Gives its draws in order, as far as their distributions allow, and then those of another
   * chooser.
   */
  public Chooser chooser(Chooser later) {
    Iterator<Long> next = draws.iterator();
    return weights -> {
      if (!next.hasNext()) {
        return later.choose(weights);
      }
      long value = next.next();
      return weights.weight(value).signum() > 0 ? value : weights.lowestPossible();
    };
  }
}
