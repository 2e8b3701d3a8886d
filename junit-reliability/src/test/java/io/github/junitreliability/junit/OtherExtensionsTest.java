package io.github.junitreliability.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.MediaType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mock;
import org.mockito.MockedStatic;
import org.mockito.junit.jupiter.MockitoExtension;

class OtherExtensionsTest {
  /** Changes state where the interpreter cannot see it. */
  static class LowersTheLimit implements BeforeEachCallback {
    @Override
    public void beforeEach(ExtensionContext context) {
      ((Limited) context.getRequiredTestInstance()).limit = 5;
    }
  }

  static class DoesNothing implements BeforeEachCallback {
    @Override
    public void beforeEach(ExtensionContext context) {}
  }

  static class Limited {
    int limit = 8;

    @ReliabilityTest(minReliability = 0)
    @ExtendWith(LowersTheLimit.class)
    void small(@Domain(min = 0, max = 9) int x) {
      assertTrue(x < limit);
    }

    @ReliabilityTest(minReliability = 0.5)
    @ExtendWith(DoesNothing.class)
    void large(int x) {
      assertTrue(x < limit);
    }

    @ReliabilityTest(minReliability = 0.5)
    @ExtendWith(LowersTheLimit.class)
    void refuted(@Domain(min = 0, max = 9) int x) {
      assertTrue(x < 7 || limit == 5);
    }
  }

  static class Registered extends Limited {
    @RegisterExtension final Extension lowers = new LowersTheLimit();

    @ReliabilityTest(minReliability = 0)
    void byField(@Domain(min = 0, max = 9) int x) {
      assertTrue(x < limit);
    }
  }

  @Test
  void unknownCallbacksSendTheWholeTestToTheRealJvm() {
    Execution run = Execution.of(Limited.class, "small").passed(1);

    assertThat(run.masses()).isEqualTo("1/2 1/2 0/1");
    assertThat(run.report().at("/decidedBy/enumerated/exact").asText()).isEqualTo("1/1");
  }

  @Test
  void extensionsInFieldsAreFoundToo() {
    assertThat(Execution.of(Registered.class, "byField").passed(1).masses())
        .isEqualTo("1/2 1/2 0/1");
  }

  @Test
  void largeDomainUnderUnknownCallbacksIsGreyAndSaysWhatToChange() {
    Execution run = Execution.of(Limited.class, "large");

    assertThat(run.masses()).isEqualTo("0/1 1/4294967296 4294967295/4294967296");
    assertThat(run.message())
        .contains("runs inside the callbacks of OtherExtensionsTest$DoesNothing")
        .contains("statisticalLevel", "reliability.trustedExtensions");
  }

  @Test
  void trustedExtensionLetsTheInterpreterDecide() {
    Execution run =
        Execution.of(
            Limited.class, "large", "reliability.trustedExtensions", DoesNothing.class.getName());

    assertThat(run.passed(1).masses()).isEqualTo("268435457/536870912 268435455/536870912 0/1");
  }

  @Test
  void failureThatTheRealJvmRefutesIsLeftToRealRunsLoudly() {
    Execution run =
        Execution.of(
            Limited.class, "refuted", "reliability.trustedExtensions", getClass().getPackageName());

    assertThat(run.masses()).isEqualTo("1/1 0/1 0/1");
    assertThat(run.output()).contains("WARNING: SELF-CHECK FAILED: the input x = 7 fails");
  }

  static class Injected {
    @TempDir Path quota;

    @ReliabilityTest(minReliability = 0)
    void field(@Domain(min = 0, max = 999_999) int x) {
      if (x < 10) {
        assertTrue(quota.isAbsolute() && x < 4);
      }
    }

    @ReliabilityTest(minReliability = 0)
    void parameters(TestInfo info, @Domain(min = 0, max = 3) int x, @TempDir Path folder) {
      assertTrue(x > 0 && Files.isDirectory(folder) && info.getTags().isEmpty());
    }
  }

  /** Stands for a server on a fixed port, which the node of the analysis holds meanwhile. */
  static class Exclusive implements BeforeEachCallback, AfterEachCallback {
    private static final String HELD = "other.extensions.held";

    @Override
    public void beforeEach(ExtensionContext context) {
      if (System.setProperty(HELD, "yes") != null) {
        throw new IllegalStateException("port in use");
      }
    }

    @Override
    public void afterEach(ExtensionContext context) {
      System.clearProperty(HELD);
    }
  }

  static class Serves {
    @ReliabilityTest
    @ExtendWith(Exclusive.class)
    void run(boolean x) {}
  }

  @Test
  void aCallbackThatCannotRunTwiceAtOnceFailsNoInput() {
    Execution run = Execution.ofAll(Serves.class);

    assertThat(run.masses()).isEqualTo("0/1 0/1 1/1");
    assertThat(run.message()).contains("cannot be set up for real runs", "port in use");
  }

  static class Quota {
    static int limit() {
      return 3;
    }
  }

  @ExtendWith(MockitoExtension.class)
  static class MockedClass {
    @Mock MockedStatic<Quota> quota;

    @ReliabilityTest(minReliability = 0)
    void run(@Domain(min = 0, max = 3) int x) {
      assertTrue(x <= Quota.limit());
    }
  }

  static class Closes {
    boolean busy;
    @AutoClose AutoCloseable resource = () -> assertTrue(!busy);

    @ReliabilityTest(minReliability = 0)
    void run(@Domain(min = 0, max = 3) int x) {
      busy = x > 0;
    }
  }

  @ParameterizedTest
  @ValueSource(classes = {MockedClass.class, Closes.class})
  void fieldsThatActWithoutBeingReadSendTheTestToTheRealJvm(Class<?> sample) {
    assertThat(Execution.ofAll(sample).passed(1).masses()).isEqualTo("1/4 3/4 0/1");
  }

  @ParameterizedClass
  @ValueSource(ints = {1, 3})
  static class Template {
    @Parameter int limit;

    @ReliabilityTest(minReliability = 0)
    void run(@Domain(min = 0, max = 3) int x, TestReporter reporter) {
      reporter.publishFile("x.txt", MediaType.TEXT_PLAIN, file -> Files.writeString(file, "" + x));
      assertTrue(x < limit);
    }

    @AfterAll
    static void eachInvocationHadItsArgument(ReliabilityResults results) {
      assertThat(results.all())
          .extracting(ReliabilityResults.Result::success)
          .containsExactly(Fraction.of(1, 4), Fraction.of(3, 4));
    }
  }

  @Test
  void aClassTemplateGivesEachRealRunItsArguments() {
    Execution.ofAll(Template.class).passed(2);
  }

  @Test
  void onlyTheInputsThatReachAnInjectedFieldRunForReal() {
    Execution run = Execution.of(Injected.class, "field").passed(1);

    assertThat(run.masses()).isEqualTo("499997/500000 3/500000 0/1");
    assertThat(run.report().at("/decidedBy/enumerated/exact").asText()).isEqualTo("1/100000");
  }

  @Test
  void parametersOfOtherExtensionsAreLeftToThem() {
    assertThat(Execution.of(Injected.class, "parameters").passed(1).masses())
        .isEqualTo("3/4 1/4 0/1");
  }
}
