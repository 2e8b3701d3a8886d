package io.github.junitreliability.count.pipeline;

import static io.github.junitreliability.count.pipeline.Phase.FALLBACK;
import static io.github.junitreliability.count.pipeline.Phase.NEVER;
import static io.github.junitreliability.count.pipeline.Phase.QUICK;
import static io.github.junitreliability.count.pipeline.Phase.REDUCE;
import static io.github.junitreliability.count.pipeline.Phase.SEARCH;

import io.github.junitreliability.count.bdd.BddLayer;
import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Rewrite;
import io.github.junitreliability.count.eliminate.Eagerness;
import io.github.junitreliability.count.eliminate.SequentialElimination;
import io.github.junitreliability.count.eliminate.SubtermElimination;
import io.github.junitreliability.count.eliminate.SumElimination;
import io.github.junitreliability.count.eliminate.TreeElimination;
import io.github.junitreliability.count.enumerate.EnumerationLayer;
import io.github.junitreliability.count.enumerate.LastVariable;
import io.github.junitreliability.count.enumerate.SortedSides;
import io.github.junitreliability.count.enumerate.SparseEquation;
import io.github.junitreliability.count.interval.BisectionLayer;
import io.github.junitreliability.count.order.OffsetElimination;
import io.github.junitreliability.count.order.OrderCounter;
import io.github.junitreliability.count.order.OrderTreeCounter;
import io.github.junitreliability.count.polytope.PolytopeLayer;
import io.github.junitreliability.count.simplify.CongruenceElimination;
import io.github.junitreliability.count.simplify.EqualityElimination;
import io.github.junitreliability.count.simplify.PeriodFolding;
import io.github.junitreliability.count.simplify.UnaryConstraintFolding;
import io.github.junitreliability.count.split.ComplementCount;
import io.github.junitreliability.count.split.Conditioning;
import io.github.junitreliability.count.split.DigitSplit;
import io.github.junitreliability.count.split.DisequalitySplit;
import io.github.junitreliability.count.split.DisjointUnionSplit;
import io.github.junitreliability.count.split.ShannonExpansion;
import io.github.junitreliability.count.split.UniformRunSplit;

/**
 * The table of the counter's steps, in the order in which they are tried. A row gives the step's
 * {@link Phase} in finding a weight, its phase in finding the distribution of a term, and its
 * layer. Only a {@link Rewrite} can serve distributions.
 */
public enum CountingStep {
  UNARY_FOLDING(QUICK, QUICK, new UnaryConstraintFolding()),
  ORDER_TREE(QUICK, NEVER, new OrderTreeCounter()),
  ORDER(QUICK, NEVER, new OrderCounter()),
  SMALL_ENUMERATION(QUICK, NEVER, new EnumerationLayer(200)),
  DISJOINT_UNION(QUICK, QUICK, new DisjointUnionSplit()),
  COMPLEMENT(QUICK, NEVER, new ComplementCount()),
  SPARSE_EQUATION(REDUCE, NEVER, new SparseEquation()),
  EQUALITY(REDUCE, NEVER, new EqualityElimination()),
  CONGRUENCE(REDUCE, NEVER, new CongruenceElimination()),
  DISTRIBUTION_SUM(NEVER, REDUCE, new SumElimination(Eagerness.ALWAYS)),
  PERIOD(REDUCE, REDUCE, new PeriodFolding()),

  OFFSET(REDUCE, NEVER, new OffsetElimination()),
  CHEAP_SUM(REDUCE, NEVER, new SumElimination(Eagerness.IF_CHEAPER)),
  SUBTERM(REDUCE, REDUCE, new SubtermElimination()),
  TREE(REDUCE, NEVER, new TreeElimination(Eagerness.IF_CHEAPER)),
  DISTRIBUTION_TREE(NEVER, REDUCE, new TreeElimination(Eagerness.ALWAYS)),
  SEQUENTIAL(REDUCE, NEVER, new SequentialElimination()),
  LINEAR_DISEQUALITY(SEARCH, NEVER, new DisequalitySplit(DisequalitySplit.Scope.LINEAR)),
  BITWISE_BDD(SEARCH, NEVER, new BddLayer(BddLayer.Scope.BIT_OPERATIONS)),
  DIGITS(SEARCH, SEARCH, new DigitSplit()),
  EXTREME_CASES(SEARCH, NEVER, new Conditioning(Conditioning.Kind.EXTREMES)),
  SHANNON(SEARCH, SEARCH, new ShannonExpansion()),
  WRAP_CASES(SEARCH, NEVER, new Conditioning(Conditioning.Kind.WRAPS)),
  OPERAND_CASES(SEARCH, NEVER, new Conditioning(Conditioning.Kind.OPERANDS)),
  DISEQUALITY(SEARCH, NEVER, new DisequalitySplit(DisequalitySplit.Scope.PIECEWISE_LINEAR)),
  UNIFORM_RUNS(SEARCH, NEVER, new UniformRunSplit()),
  POLYTOPE(SEARCH, NEVER, new PolytopeLayer()),
  ANY_SUM(SEARCH, NEVER, new SumElimination(Eagerness.ALWAYS)),
  SHORT_BISECTION(SEARCH, NEVER, new BisectionLayer(300_000)),
  LAST_VARIABLE(SEARCH, NEVER, new LastVariable()),
  SORTED_SIDES(SEARCH, NEVER, new SortedSides()),
  ARITHMETIC_BDD(SEARCH, NEVER, new BddLayer(BddLayer.Scope.ARITHMETIC)),
  BISECTION(SEARCH, NEVER, new BisectionLayer(Long.MAX_VALUE)),
  FULL_ENUMERATION(FALLBACK, NEVER, new EnumerationLayer(Long.MAX_VALUE));

  private final Phase forWeights;
  private final Phase forDistributions;

  @SuppressWarnings("ImmutableEnumChecker") // Layers have no state.
  private final Layer layer;

  CountingStep(Phase forWeights, Phase forDistributions, Layer layer) {
    this.forWeights = forWeights;
    this.forDistributions = forDistributions;
    this.layer = layer;
  }

  /** The method that this step applies. */
  public Layer layer() {
    return layer;
  }

  Phase forWeights() {
    return forWeights;
  }

  Phase forDistributions() {
    return forDistributions;
  }
}
