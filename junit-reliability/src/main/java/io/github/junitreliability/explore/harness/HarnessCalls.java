package io.github.junitreliability.explore.harness;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.explore.state.ExecutionState;
import io.github.junitreliability.explore.state.Program;
import io.github.junitreliability.explore.state.StateRunner;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.exec.Initialisers;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.guest.DriverHooks;
import io.github.junitreliability.vm.heap.Obj;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the driver's calls of {@link DriverHooks} do. */
public final class HarnessCalls {
  private HarnessCalls() {}

  public static void serve(ExecutionState state, NativeCall call) {
    StateRunner job = state.job();
    Program program = state.constraints.program();
    switch (call.method.name) {
      case "invalid" -> job.halt(state, null);
      case "ready" -> {
        // Counted here, where the work is shared between the cores.
        state.constraints.region().mass();
        job.accepted(state.constraints);
        job.halt(state, null);
      }
      case "answer" -> {
        Term result = program.subject().inputs().predicates().get(call.integer(0)).result().term();
        call.machine.readings.requireNoneIn(call.term(1));
        Region answered = state.constraints.region().and(result.eq(call.term(1)));
        state.constraints =
            state.constraints.with(Objects.requireNonNull(answered), state.constraints.depth());
        call.done();
      }
      case "step", "stimulus", "target", "isEnd" ->
          UsageCalls.serveModel(
              state, call, (OpaqueType.Stimuli) program.types().get(call.integer(0)));
      default -> {
        Outcome outcome = serve(program, call, thrown -> Endings.thrown(state, thrown));
        if (outcome != null) {
          job.halt(state, outcome);
        }
      }
    }
  }

  /** Carries out a call that needs no path, and returns the outcome if it ends the run. */
  public static @Nullable Outcome serve(
      Program program, NativeCall call, Function<Obj, Outcome> failure) {
    switch (call.method.name) {
      case "threw" -> {
        Obj thrown = call.object(0);
        boolean aborts = isAssumption(thrown.type);
        if (!aborts && !program.allows(thrown.type)) {
          return failure.apply(thrown);
        }
        call.result(aborts);
      }
      case "finished" -> {
        if (call.bits(0) != 0 || call.machine.threads.size() == 1) {
          return call.bits(0) != 0 ? Outcome.REJECTED : Outcome.SUCCESS;
        }
        call.done();
      }
      case "reject" -> {
        return Outcome.REJECTED;
      }
      case "foreign" -> {
        VmField field = call.type(1).field(call.text(2));
        Obj holder =
            call.argument(0) instanceof Obj instance
                ? instance
                : Initialisers.statics(call.machine, field);
        InjectedObject injected = new InjectedObject("the field " + field.name());
        injected.fill(call.heap, call.heap.read(holder).get(field.slot()));
        call.heap.write(holder).set(field.slot(), injected);
        call.done();
      }
      case "takeOverSetUp" -> call.result(SharedSetUp.takeOver(program, call.machine));
      case "unmodelled" -> throw new Unmodelled(call.text(0));
      case "fixed" -> call.result(call.bits(0));
      case "place" -> {
        call.heap.write(call.object(0)).set(call.integer(1), call.object(2).get(0));
        call.done();
      }
      default -> throw new IllegalArgumentException(call.method + " needs a path");
    }
    return null;
  }

  private static boolean isAssumption(VmClass thrown) {
    for (VmClass type = thrown; type != null; type = type.superclass()) {
      if (type.name.equals("org/opentest4j/TestAbortedException")
          || type.name.equals("org/junit/internal/AssumptionViolatedException")) {
        return true;
      }
    }
    return false;
  }
}
