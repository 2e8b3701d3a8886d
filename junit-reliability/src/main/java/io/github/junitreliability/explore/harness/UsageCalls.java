package io.github.junitreliability.explore.harness;

import io.github.junitreliability.Usage;
import io.github.junitreliability.explore.state.ExecutionState;
import io.github.junitreliability.explore.state.StimulusSequence;
import io.github.junitreliability.explore.values.InputValues;
import io.github.junitreliability.input.Draws;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.distribution.DrawDistributions;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.VmThread;
import io.github.junitreliability.vm.grey.Unmodelled;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What calls of {@link Usage}, and the steps of a usage model, do. */
public final class UsageCalls {
  private UsageCalls() {}

  public static void serve(ExecutionState execution, NativeCall call) {

    switch (call.method.name) {
      case "between" -> {
        long lo = call.bits(0);
        long hi = call.bits(1);
        drawIf(lo <= hi, execution, call, () -> WeightFunction.uniform(lo, hi));
      }
      case "chance" -> {
        double probability = Double.longBitsToDouble(call.bits(0));
        drawIf(
            probability >= 0 && probability <= 1,
            execution,
            call,
            () -> DrawDistributions.chance(probability));
      }
      case "draw" -> {
        String text = call.text(0);
        DrawDistributions.note(text)
            .ifPresent(note -> execution.job().passed(execution, new PathEvent.Noted(note)));
        call.result(spend(execution, next(execution, DrawDistributions.of(text))));
      }
      case "coveredIf" -> {
        if (call.machine.decide(call.term(0).eq(Term.ZERO))) {
          Outcome grey =
              Endings.grey(
                  execution, Undecided.UNCOVERED, "calls a stub where it is not known to be right");
          execution.job().halt(execution, grey);
        } else {
          call.done();
        }
      }
      case "recordFailure" ->
          execution.job().halt(execution, Endings.thrown(execution, call.object(0)));
      default -> throw call.unmodelled();
    }
  }

  /** The method's own code words the exception for a bad argument. */
  private static void drawIf(
      boolean valid,
      ExecutionState execution,
      NativeCall call,
      Supplier<WeightFunction> distribution) {
    if (valid) {
      call.result(spend(execution, next(execution, distribution.get())));
    } else {
      call.proceed();
    }
  }

  /** The running thread's next draw. */
  private static Term next(ExecutionState execution, WeightFunction distribution) {
    VmThread thread = execution.machine.thread;
    Var draw = new Var(Draws.name(thread.name, thread.draws), distribution);
    Input replayed = execution.constraints.program().replayed();
    if (replayed != null) {
      return Term.of(replayed.draws().getOrDefault(draw.name(), distribution.lowestPossible()));
    }
    if (execution.interleavings != null && !execution.interleavings.admits(draw)) {
      throw new Unmodelled("makes a draw whose distribution depends on the schedule");
    }
    return draw.term();
  }

  private static Term spend(ExecutionState execution, Term draw) {
    execution.machine.thread.draws++;
    execution.machine.armJoins();
    return draw;
  }

  public static void serveModel(
      ExecutionState execution, NativeCall call, OpaqueType.Stimuli model) {
    UsageChain chain = model.chain();
    switch (call.method.name) {
      case "isEnd" -> call.result(chain.isEnd(call.integer(1)));
      case "step" -> {
        int state = call.integer(1);
        Term draw = next(execution, chain.distribution(state));
        int choice = (int) call.machine.concretise(draw);
        spend(execution, draw);
        StimulusSequence route = execution.route();
        execution.setRoute(
            route == null ? null : route.then(chain.arcsFrom(state).get(choice).stimulus()));
        execution.arc =
            IntStream.range(0, state).map(each -> chain.arcsFrom(each).size()).sum() + choice;
        execution.job().passed(execution, new PathEvent.Step());
        call.result(choice);
      }
      case "target" -> call.result(chain.arcsFrom(call.integer(1)).get(call.integer(2)).to());
      default -> {
        Object stimulus = chain.arcsFrom(call.integer(1)).get(call.integer(2)).stimulus();
        for (Object constant :
            Objects.requireNonNullElse(model.stimulusType().getEnumConstants(), new Object[0])) {
          stimulus = ((Enum<?>) constant).name().equals(stimulus) ? constant : stimulus;
        }
        call.result(InputValues.constant(call.machine, stimulus));
      }
    }
  }
}
