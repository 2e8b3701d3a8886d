package io.github.junitreliability.analysis.task;

import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.Parameter;
import io.github.junitreliability.input.profile.Profile;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.TestId;
import io.github.junitreliability.spf.SpfSettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One test to analyse under all its profiles.
 *
 * @param id names the test; its profile is ignored
 * @param hasProfile whether it declares any profile
 * @param spf null for the built-in explorer
 * @param statisticalLevel 0 if nothing may be sampled
 * @param untrusted the extensions whose callbacks rule out interpreting the test
 * @param trusted those that would, but for the user's word
 * @param agents the jars of the Java agents that may have changed the user's classes
 * @param assumes what its extensions make every figure rest on
 * @param mustSucceed inputs in replay syntax
 * @param probes whether real runs may be made that the verdict did not ask for
 * @param traced whether to write down what the engine does
 */
public record Task(
    TestId id,
    Subject subject,
    boolean hasProfile,
    Requirements requirements,
    @Nullable Spf spf,
    int maxDepth,
    Duration timeBudget,
    int workers,
    double statisticalLevel,
    List<String> untrusted,
    List<String> trusted,
    List<String> agents,
    List<Assumption> assumes,
    List<String> mustSucceed,
    boolean probes,
    boolean traced) {

  /** How to run Symbolic PathFinder, and where to keep the paths that it finds. */
  public record Spf(SpfSettings settings, Path reportDir) {}

  /** The test under one of its profiles. */
  public static TestId idOf(TestId test, Profile profile) {
    String name = profile.name().isEmpty() ? null : profile.name();
    return new TestId(test.className(), test.methodName(), test.variant(), name);
  }

  public InputSpace inputs() {
    return subject.inputs();
  }

  /** What the interpreter's paths rest on, whatever they do. */
  public List<Assumption> assumesOfPaths() {
    return trusted.stream()
        .map(name -> name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1))
        .map(
            name ->
                new Assumption(
                    Assumption.Kind.OUTSIDE_STATE,
                    name + " changes nothing that the test reads",
                    null))
        .toList();
  }

  /** Whether a sample may give the verdict. */
  public boolean maySample() {
    return statisticalLevel > 0;
  }

  /** Whether results that were recorded elsewhere stand in for running the test. */
  public boolean isRecorded() {
    return inputs().parameters().stream()
        .anyMatch(it -> it.type() instanceof OpaqueType.Stimuli model && model.recorded() != null);
  }

  /** The chain of the test's usage model, if it has exactly one. */
  public Optional<UsageChain> usageModel() {
    List<UsageChain> chains = new ArrayList<>();
    for (Parameter parameter : inputs().parameters()) {
      if (parameter.type() instanceof OpaqueType.Stimuli stimuli) {
        chains.add(stimuli.chain());
      }
    }
    return chains.size() == 1 ? Optional.of(chains.get(0)) : Optional.empty();
  }
}
