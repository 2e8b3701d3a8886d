package io.github.junitreliability.explore.state;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.explore.structures.StructureChoices;
import io.github.junitreliability.explore.structures.StructurePath;
import io.github.junitreliability.explore.threads.InterleavingSearch;
import io.github.junitreliability.explore.threads.ScheduledOutcome;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.PathContext;
import io.github.junitreliability.vm.exec.Interpreter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A path that has not ended: a machine, and the inputs that brought it there. */
public final class ExecutionState implements PathContext, StructurePath {
  /** What a fork costs, in instructions, and what each earlier decision adds to that. */
  private static final int FORK_COST = 300;

  private static final int DEPTH_COST = 10;

  public PathConstraints constraints;
  public Machine machine;

  /** The schedules explored so far, once the test has started a thread. */
  public @Nullable InterleavingSearch interleavings;

  /** The last state of a cycle that this path went through. */
  public @Nullable ChainPosition after;

  /** The last arc of a usage model that was taken, or -1. */
  public int arc = -1;

  /** The most probable run that leads here, as of a region; null if it is not followed. */
  private @Nullable StimulusSequence route;

  private Region routeRegion;

  /** The services that have been called; null if they are not followed. */
  public @Nullable Set<String> called;

  /** Where the program first saw an order that Java leaves unspecified, if it has. */
  public @Nullable SourceLine sawOrderAt;

  /** How the test ended in the usual order, while it runs again in the reverse one. */
  public @Nullable ScheduledOutcome inUsualOrder;

  public final NonTerminationDetector nonTermination;
  public final Concretiser values;

  /** The order in the frontier. */
  public double priority;

  /** The job that runs this state now. */
  public @Nullable StateRunner job;

  private Map<Term, Term> simplified = Map.of();
  private @Nullable Region simplifiedBy;

  public ExecutionState(PathConstraints constraints, boolean followsServices) {
    this.constraints = constraints;
    this.machine = boot(constraints.program());
    this.nonTermination = new NonTerminationDetector();
    this.values = new Concretiser(this);
    this.called = followsServices ? Set.of() : null;
    Program program = constraints.program();
    this.route = program.hasUsageModel() ? StimulusSequence.EMPTY : null;
    this.routeRegion = Region.all();
  }

  private ExecutionState(ExecutionState parent, PathConstraints constraints) {
    this.constraints = constraints;
    this.machine = parent.machine.fork(this);
    this.interleavings = parent.interleavings == null ? null : parent.interleavings.copy();
    this.after = parent.after;
    this.arc = parent.arc;
    this.route = parent.route;
    this.routeRegion = parent.routeRegion;
    this.called = parent.called;
    this.sawOrderAt = parent.sawOrderAt;
    this.inUsualOrder = parent.inUsualOrder;
    this.nonTermination = parent.nonTermination.copy();
    this.values = parent.values.copyFor(this);
  }

  private Machine boot(Program program) {
    Machine fresh = Interpreter.boot(program.models(), this);
    fresh.maxDelay = program.subject().maxDelay().toNanos();
    return fresh;
  }

  /** Gives the same inputs a new machine, in which unspecified orders are reversed. */
  public void startAgain(ScheduledOutcome ended) {
    inUsualOrder = ended;
    interleavings = null;
    called = null;
    machine = boot(constraints.program());
    machine.reversesOrder = true;
  }

  public StateRunner job() {
    return Objects.requireNonNull(job);
  }

  /** The most probable run that leads here, if that is followed. */
  public @Nullable StimulusSequence route() {
    return route == null || interleavings != null
        ? null
        : route.narrowed(routeRegion, constraints.region());
  }

  public void setRoute(@Nullable StimulusSequence upToHere) {
    route = upToHere;
    routeRegion = constraints.region();
  }

  /** Called once this stands for other paths too, whose earlier states were not its own. */
  public void forgetPast() {
    nonTermination.restart(machine);
  }

  /** The depth after one more decision; ends the path if that is too deep. */
  public int deeper() {
    if (inUsualOrder != null) {
      return constraints.depth();
    }
    if (constraints.depth() >= constraints.program().maxDepth()) {
      throw new TooDeep();
    }
    return constraints.depth() + 1;
  }

  /** Leaves a twin with other inputs, which will run the present instruction again. */
  public ExecutionState fork(PathConstraints others) {
    ExecutionState twin = new ExecutionState(this, others);
    job().forked(twin, FORK_COST + (long) DEPTH_COST * constraints.depth());
    machine.pause();
    return twin;
  }

  @Override
  public boolean decide(Cond condition) {
    Region.Split split = constraints.region().split(condition);
    Region yes = split.yes();
    Region no = split.no();
    if (yes == null || no == null) {
      return yes != null;
    }
    int depth = deeper();
    boolean holds = yes.logMass() >= no.logMass();
    fork(constraints.with(holds ? no : yes, depth));
    constraints = constraints.with(holds ? yes : no, depth);
    return holds;
  }

  @Override
  public long concretise(Term term) {
    return values.concretise(term);
  }

  @Override
  public boolean fixVariables(Term term) {
    return values.fixVariables(term);
  }

  @Override
  public Term simplify(Term term) {
    if (term.size() == 1 && term.atom(0) instanceof Var) {
      return constraints.region().simplify(term);
    }
    if (simplifiedBy != constraints.region() || simplified.size() > Concretiser.REMEMBERED) {
      simplifiedBy = constraints.region();
      simplified = new HashMap<>();
    }
    Term simple = simplified.get(term);
    if (simple == null) {
      simple = constraints.region().simplify(term);
      simplified.put(term, simple);
    }
    return simple;
  }

  @Override
  public void serve(NativeCall call) {
    job().serve(this, call);
  }

  @Override
  public StructureChoices structures() {
    return constraints.structures();
  }

  @Override
  public void choose(List<StructureChoices> options, boolean decision) {
    int depth = decision ? deeper() : constraints.depth();
    for (int i = 1; i < options.size(); i++) {
      fork(constraints.with(options.get(i), depth));
    }
    constraints = constraints.with(options.get(0), depth);
  }

  /** A path that would make more decisions than it may. */
  public static final class TooDeep extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooDeep() {
      super(null, null, false, false);
    }
  }
}
