package io.github.junitreliability.vm.compile;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.mechanism.Mechanism;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NoInputs;
import io.github.junitreliability.vm.RunObserver;
import io.github.junitreliability.vm.Stop;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.exec.Interpreter;
import io.github.junitreliability.vm.fingerprint.StateFingerprint;
import io.github.junitreliability.vm.model.ModelTable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HotCodeTest {
  private static final int ROUNDS = 25_000;

  /** The result, and the state and the fuel at each pause. */
  private record Trace(long result, List<Object> pauses, List<Integer> sites, boolean compiled) {}

  private static Trace run(String name) {
    Machine machine = Interpreter.boot(ModelTable.INSTANCE, new NoInputs());
    Set<Integer> sites = new LinkedHashSet<>();
    machine.observer =
        new RunObserver() {
          @Override
          public void reached(int site) {
            sites.add(site);
          }
        };
    VmMethod workload = VmClass.of(Workloads.class).method(name + "(I)J");
    machine.initialise(workload.owner);
    Frame frame = machine.push(workload, (long) ROUNDS);
    List<Object> pauses = new ArrayList<>();
    Random quanta = new Random(1);
    while (machine.run(1 + quanta.nextInt(60_000)) != Stop.ENDED) {
      assertThat(machine.stop).isIn(Stop.PAUSED, Stop.JOIN);
      pauses.add(List.of(machine.stop, machine.fuel, machine.top().line(), machine.top().depth));
      if (pauses.size() % 16 == 0) {
        StateFingerprint state = StateFingerprint.of(machine);
        pauses.add(List.of(state.shape(), state.terms()));
      }
    }
    boolean compiled = Stream.of(frame.code.instructions).anyMatch(insn -> insn.compiled != null);
    return new Trace(frame.bits[frame.instruction().first], pauses, List.copyOf(sites), compiled);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arithmetic",
        "callsAndStatics",
        "recursion",
        "namesakes",
        "lateSurprises",
        "collections",
        "strings",
        "money"
      })
  void nothingShowsWhetherCodeWasCompiled(String name) throws ReflectiveOperationException {
    // The first run leaves the initialised classes that both others start from.
    run(name);
    Trace compiled = run(name);
    Trace interpreted;
    System.setProperty(Mechanism.OFF, Mechanism.COMPILED_CODE.name());
    try {
      interpreted = run(name);
    } finally {
      System.clearProperty(Mechanism.OFF);
    }

    assertThat(compiled.compiled()).isTrue();
    assertThat(compiled.result())
        .isEqualTo(Workloads.class.getDeclaredMethod(name, int.class).invoke(null, ROUNDS));
    assertThat(compiled.sites()).isEqualTo(interpreted.sites());
    assertThat(compiled.pauses()).isEqualTo(interpreted.pauses());
  }
}
