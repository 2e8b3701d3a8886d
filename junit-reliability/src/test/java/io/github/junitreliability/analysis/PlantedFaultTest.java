package io.github.junitreliability.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.junit.Harnesses;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.Models;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.model.ModelTable;
import java.time.Duration;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A model that is wrong on purpose must never give a wrong figure. */
class PlantedFaultTest {
  /** Takes {@code Math.abs} to be wrong in some way, for the user's code alone. */
  private record Faulty(UnaryOperator<Term> abs) implements Models {
    @Override
    public @Nullable Intrinsic find(VmMethod method) {
      Intrinsic usual = ModelTable.INSTANCE.find(method);
      if (method.owner.host != Math.class || !method.signature.equals("abs(I)I")) {
        return usual;
      }
      return call -> {
        if (call.caller.isUsers()) {
          call.result(abs.apply(call.term(0)));
        } else {
          usual.run(call);
        }
      };
    }

    @Override
    public void callOnHandle(NativeCall call) {
      ModelTable.INSTANCE.callOnHandle(call);
    }
  }

  static class Samples {
    static int calls;

    @ReliabilityTest(minReliability = 0)
    void small(@Domain(min = -50, max = 49) int x) {
      assertTrue(Math.abs(x) < 50);
    }

    @ReliabilityTest(minReliability = 0)
    void withStaticState(@Domain(min = -50, max = 49) int x) {
      assertTrue(Math.abs(x) + calls++ < 50);
    }

    @ReliabilityTest(minReliability = 0)
    void inOneBranch(@Domain(min = -500, max = 499) int x, @Domain(min = 0, max = 999) int key) {
      // Both sides of the branch meet again, and lie on one path.
      int distance = 0;
      if (key == 617) {
        distance = Math.abs(x - 1000);
      }
      assertTrue(distance < 100);
    }

    @ReliabilityTest(minReliability = 0, minConfidence = 1)
    void merged(@Domain(length = 40, min = -9, max = 9) int[] values) {
      int sum = 0;
      for (int value : values) {
        if (value < 0) {
          sum += Math.abs(value);
        }
      }
      assertTrue(sum <= 0);
    }

    @ReliabilityTest(minReliability = 0)
    void wide(long noise, @Domain(min = -50, max = 49) int x) {
      assertTrue(Math.abs(x) < 50);
    }
  }

  private static Result analyse(String name, UnaryOperator<Term> abs) {
    return Analysed.withModels(
        Harnesses.task(Samples.class, name, Duration.ofSeconds(30), 0, 2), new Faulty(abs));
  }

  @ParameterizedTest
  @CsvSource({"small, 99, 100", "withStaticState, 99, 100", "inOneBranch, 999, 1000"})
  void aFalseSuccessIsLeftToRealRuns(String name, int successes, int inputs) {
    Result result = analyse(name, x -> x);

    assertThat(result.masses().success()).isEqualTo(new BigFraction(successes, inputs));
    assertThat(result.enumerated()).isEqualTo(BigFraction.ONE);
    assertThat(result.notes())
        .anyMatch(note -> note.warning() && note.text().startsWith("VALIDATION FAILED"));
  }

  @Test
  void aFalseFailureIsLeftToRealRuns() {
    Result result = analyse("small", x -> Term.of(50));

    assertThat(result.masses().success()).isEqualTo(new BigFraction(99, 100));
    assertThat(result.notes())
        .anyMatch(note -> note.warning() && note.text().startsWith("SELF-CHECK FAILED"));
  }

  @Test
  void aFalseSuccessOfTheJointSearchIsGrey() {
    Result result =
        Analysed.withModels(
            Harnesses.task(Samples.class, "merged", Duration.ofSeconds(4), 0, 2),
            new Faulty(x -> x));

    assertThat(result.masses().success()).isLessThan(new BigFraction(1, 1_000_000));
    assertThat(result.notes())
        .anyMatch(note -> note.warning() && note.text().startsWith("VALIDATION FAILED"));
  }

  @Test
  void whatCannotBeEnumeratedIsGreyWithAnEstimate() {
    Result result = analyse("wide", x -> x);

    assertThat(result.masses().success()).isEqualTo(BigFraction.ZERO);
    assertThat(result.greyReasons().get(0).reason()).contains("contradicts the interpreter");
    assertThat(result.estimate().sample().reliability().lower()).isBetween(0.9, 0.99);
  }
}
