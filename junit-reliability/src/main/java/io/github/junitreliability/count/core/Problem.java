package io.github.junitreliability.count.core;

import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Substitution;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A weighted counting problem: variables, each with an integer weight for each of its values, and a
 * conjunction of conditions on them. The denominators of the weights play no part. The
 * <em>observed</em> term is the one whose distribution is wanted, and zero when only the total
 * weight is.
 */
public final class Problem {
  /** Puts {@code a[2]} before {@code a[10]}. */
  public static final Comparator<Var> BY_NAME =
      new Comparator<>() {
        @Override
        public int compare(Var a, Var b) {
          int order = Integer.compare(a.name().length(), b.name().length());
          order = order != 0 ? order : a.name().compareTo(b.name());
          return order != 0 ? order : a.digest().compareTo(b.digest());
        }
      };

  private final List<Var> variables;
  private final List<Cond> conditions;
  private final Term observed;
  private @Nullable ProblemFeatures features;

  /** The variables include all that the conditions and the term mention. */
  public Problem(List<Var> variables, List<Cond> conditions, Term observed) {
    this.variables = variables;
    this.conditions = conditions;
    this.observed = observed;
  }

  public Problem(List<Var> variables, List<Cond> conditions) {
    this(variables, conditions, Term.ZERO);
  }

  public List<Var> variables() {
    return variables;
  }

  public List<Cond> conditions() {
    return conditions;
  }

  public Term observed() {
    return observed;
  }

  public ProblemFeatures features() {
    ProblemFeatures known = features;
    if (known == null) {
      known = new ProblemFeatures(conditions, observed);
      features = known;
    }
    return known;
  }

  /** The number of valuations, roughly. */
  public double points() {
    double points = 1;
    for (Var variable : variables) {
      points *= WeightFunctions.size(variable.distribution());
    }
    return points;
  }

  /** The weight of all valuations, whatever the conditions. */
  public BigInteger total() {
    BigInteger total = BigInteger.ONE;
    for (Var variable : variables) {
      total = total.multiply(WeightFunctions.total(variable.distribution()));
    }
    return total;
  }

  /** The weight that all valuations share; null if they differ. */
  public @Nullable BigInteger flatWeight() {
    BigInteger weight = BigInteger.ONE;
    for (Var variable : variables) {
      if (variable.distribution().runs() > 1) {
        return null;
      }
      weight = weight.multiply(variable.distribution().weightOfRun(0));
    }
    return weight;
  }

  public Problem and(Cond condition) {
    List<Cond> more = new ArrayList<>(conditions.size() + 1);
    more.addAll(conditions);
    more.add(condition);
    return with(more);
  }

  public Problem without(Cond condition) {
    List<Cond> fewer = new ArrayList<>(conditions);
    fewer.remove(condition);
    return with(fewer);
  }

  public Problem with(List<Cond> others) {
    return new Problem(variables, others, observed);
  }

  public Problem observing(Term term) {
    return new Problem(variables, conditions, term);
  }

  /** The same conditions on a list of variables with some taken out and others put in. */
  public Problem exchanging(Collection<Var> out, List<Var> in) {
    List<Var> kept = new ArrayList<>(variables);
    kept.removeAll(new HashSet<>(out));
    kept.addAll(in);
    return new Problem(kept, conditions, observed);
  }

  /** Rewrites the conditions and the observed term; the list of variables stays. */
  public Problem rewritten(Substitution substitution, Budget budget) {
    Problem result =
        new Problem(variables, substitution.apply(conditions), substitution.apply(observed));
    budget.spend(Substitutions.STEPS_PER_NODE * substitution.visited());
    return result;
  }

  /** Replaces variables in the conditions and the observed term; the list of variables stays. */
  public Problem substituting(Map<Var, Term> replacements, Budget budget) {
    Substitution substitution = Substitutions.of(replacements);
    List<Cond> rebuilt = new ArrayList<>(conditions.size());
    for (Cond condition : conditions) {
      // Walking a merged condition that has none of them would make its count quadratic.
      boolean affected = mentionsAny(condition, replacements.keySet());
      rebuilt.add(affected ? substitution.apply(condition) : condition);
    }
    Problem result = new Problem(variables, rebuilt, substitution.apply(observed));
    budget.spend(Substitutions.STEPS_PER_NODE * substitution.visited());
    return result;
  }

  public static boolean mentionsAny(Node node, Set<Var> variables) {
    return !Collections.disjoint(variables, node.variables());
  }

  /** Gives some variables other distributions; each keeps its place in the list. */
  public Problem withDistributions(Map<Var, WeightFunction> distributions, Budget budget) {
    Map<Var, Term> replacements = new HashMap<>();
    List<Var> replaced = new ArrayList<>(variables);
    for (int i = 0; i < replaced.size(); i++) {
      WeightFunction distribution = distributions.get(replaced.get(i));
      if (distribution != null) {
        budget.spend(distribution.runs());
        Var next = replaced.get(i).withDistribution(distribution);
        replacements.put(replaced.set(i, next), next.term());
      }
    }
    return new Problem(replaced, conditions, observed).substituting(replacements, budget);
  }

  public Problem narrowing(Var variable, long lo, long hi, Budget budget) {
    return withDistributions(Map.of(variable, variable.distribution().restrict(lo, hi)), budget);
  }

  /** Identifies the problem whatever the order of its variables and conditions. */
  public Digest digest() {
    long high = 0;
    long low = 0;
    for (List<? extends Node> nodes : List.of(variables, conditions)) {
      for (Node node : nodes) {
        high += node.digest().high();
        low += node.digest().low();
      }
    }
    return new Hasher('p').add(high).add(low).add(observed.digest()).digest();
  }

  /** Identifies the problem with the order of its variables and conditions. */
  public Digest orderedDigest() {
    Hasher hasher = new Hasher('q').add(observed.digest());
    for (List<? extends Node> nodes : List.of(variables, conditions)) {
      for (Node node : nodes) {
        hasher.add(node.digest());
      }
    }
    return hasher.digest();
  }

  /** A digest that problems share when they differ only in their variables' names. */
  public Digest canonicalDigest(Budget budget) {
    List<Var> sorted = new ArrayList<>(variables);
    sorted.sort(BY_NAME);
    Map<Var, Term> renaming = new HashMap<>();
    for (int i = 0; i < sorted.size(); i++) {
      Var numbered = new Var(Integer.toString(i), sorted.get(i).distribution());
      renaming.put(sorted.set(i, numbered), numbered.term());
    }
    return new Problem(sorted, conditions, observed).substituting(renaming, budget).digest();
  }
}
