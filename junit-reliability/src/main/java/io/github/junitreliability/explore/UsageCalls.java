package io.github.junitreliability.explore;

import io.github.junitreliability.explore.merge.Route;
import io.github.junitreliability.input.Distributions;
import io.github.junitreliability.input.Draws;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.Shape;
import io.github.junitreliability.input.UsageChain;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.Passage;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Law;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.Strand;
import io.github.junitreliability.vm.Unmodelled;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What calls of {@link Usage}, and the steps of a usage model, do. */
final class UsageCalls {
  private UsageCalls() {}

  static void serve(Branch branch, NativeCall call) {
    branch.job().usedUsage = true;
    switch (call.method.name) {
      case "between" -> {
        long lo = call.bits(0);
        long hi = call.bits(1);
        drawIf(lo <= hi, branch, call, () -> Law.uniform(lo, hi));
      }
      case "chance" -> {
        double probability = Double.longBitsToDouble(call.bits(0));
        drawIf(
            probability >= 0 && probability <= 1,
            branch,
            call,
            () -> Distributions.chance(probability));
      }
      case "draw" -> call.result(spend(branch, next(branch, Distributions.law(call.text(0)))));
      case "coveredIf" -> {
        if (call.machine.decide(call.term(0).eq(Term.ZERO))) {
          Outcome grey =
              Endings.grey(
                  branch,
                  Undecided.UNCOVERED,
                  "calls a stand-in where it is not known to be right");
          branch.job().halt(branch, grey);
        } else {
          call.done();
        }
      }
      case "recordFailure" -> branch.job().halt(branch, Endings.thrown(branch, call.object(0)));
      default -> throw call.unmodelled();
    }
  }

  /** The method's own code words the exception for a bad argument. */
  private static void drawIf(boolean valid, Branch branch, NativeCall call, Supplier<Law> law) {
    if (valid) {
      call.result(spend(branch, next(branch, law.get())));
    } else {
      call.proceed();
    }
  }

  /** The running thread's next draw. */
  private static Term next(Branch branch, Law law) {
    Strand strand = branch.machine.strand;
    Var draw = new Var(Draws.name(strand.name, strand.draws), law);
    Input replayed = branch.trail.program().replayed();
    if (replayed != null) {
      return Term.of(replayed.draws().getOrDefault(draw.name(), law.lowestPossible()));
    }
    if (branch.world != null && !branch.world.admits(draw)) {
      throw new Unmodelled("makes a draw whose law depends on the schedule");
    }
    return draw.term();
  }

  private static Term spend(Branch branch, Term draw) {
    branch.machine.strand.draws++;
    branch.machine.armJoins();
    return draw;
  }

  static void serveModel(Branch branch, NativeCall call, Shape.Stimuli model) {
    UsageChain chain = model.chain();
    switch (call.method.name) {
      case "isEnd" -> call.result(chain.isEnd(call.integer(1)));
      case "step" -> {
        int state = call.integer(1);
        Term draw = next(branch, chain.law(state));
        int choice = (int) call.machine.concretise(draw);
        spend(branch, draw);
        Route route = branch.route();
        branch.setRoute(
            route == null ? null : route.then(chain.arcsFrom(state).get(choice).stimulus()));
        branch.arc =
            IntStream.range(0, state).map(each -> chain.arcsFrom(each).size()).sum() + choice;
        branch.job().passed(branch, new Passage.Step());
        call.result(choice);
      }
      case "target" -> call.result(chain.arcsFrom(call.integer(1)).get(call.integer(2)).to());
      default -> {
        Object stimulus = chain.arcsFrom(call.integer(1)).get(call.integer(2)).stimulus();
        for (Object constant :
            Objects.requireNonNullElse(model.stimulusType().getEnumConstants(), new Object[0])) {
          stimulus = ((Enum<?>) constant).name().equals(stimulus) ? constant : stimulus;
        }
        call.result(Arguments.constant(call.machine, stimulus));
      }
    }
  }
}
