package io.github.junitreliability.analysis.enumerate;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.analysis.population.Population;
import io.github.junitreliability.analysis.realrun.Distrust;
import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.analysis.task.Deadlines;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.OutcomeCodes;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.concrete.runner.Runner;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.profile.Measure;
import io.github.junitreliability.input.profile.ValidInputs;
import io.github.junitreliability.junit.Harnesses;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.path.Origin;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Runs a test's whole domain for real, as if nothing could be interpreted. */
public final class WholeDomain implements AutoCloseable {
  private static final Duration BUDGET = Duration.ofSeconds(30);

  /** Enough for the compiled loop, and for what it does once state is changed run after run. */
  private static final int REPEATS = 45;

  public final InputSpace space;
  public final RealRuns real;
  private final Measure measure;
  private final List<Run> runs = new ArrayList<>();
  private EnumerationStatus ending;

  /** Prepares the real runs of the fixture's method with this name. */
  public WholeDomain(Class<?> fixture, String name, Duration timeBudget, boolean direct) {
    Task task = Harnesses.task(fixture, name, timeBudget, 0, 1);
    space = task.inputs();
    measure = space.profiles().get(0).measure(ValidInputs.ALL);
    real =
        new RealRuns(
            Harnesses.realTest(task, direct),
            timeBudget,
            Deadlines.from(System.nanoTime(), BUDGET),
            Distrust.NONE);
  }

  public WholeDomain(Class<?> fixture, String name) {
    this(fixture, name, BUDGET, true);
  }

  /**
   * The masses of the test's endings, as in {@code {IllegalStateException=1/4, success=3/4}}. They
   * must be the same through Jupiter, by direct calls, and when each input is repeated in the
   * compiled loop.
   */
  public static String enumerate(Class<?> fixture, String name) {
    String masses;
    try (WholeDomain domain = new WholeDomain(fixture, name, BUDGET, false)) {
      masses = domain.enumerate();
    }
    try (WholeDomain domain = new WholeDomain(fixture, name)) {
      assertThat(domain.enumerate()).as("by direct calls").isEqualTo(masses);
      domain.checkInBulk();
    }
    return masses;
  }

  /** Likewise, for this test and its way of running. */
  public String enumerate() {
    return enumerate(Region.all()).toString().replace(" / ", "/");
  }

  Map<String, BigFraction> enumerate(Region region) {
    Map<String, BigFraction> masses = new TreeMap<>();
    InputSet set = new InputSet(region, BigFraction.ONE, Origin.plain(space));
    List<Var> variables = Population.variablesOf(space, region.conditions());
    ending =
        new ListingEnumerator(real, set, variables, RealRuns.MOST_ENUMERATED)
            .run(
                System.nanoTime() + BUDGET.toNanos(),
                Long.MAX_VALUE,
                input -> {
                  runs.add(input.run());
                  masses.merge(
                      label(input.run().ending()),
                      measure.mass(input.conditions()).lower().multiply(input.weight()),
                      BigFraction::add);
                });
    return masses;
  }

  private void checkInBulk() {
    if (!real.areDirect() || runs.stream().anyMatch(run -> !run.draws().isEmpty())) {
      return;
    }
    BoxPlan plan =
        BoxPlan.of(List.of(InputSet.all(space)), Cond.TRUE, space, real.coding(), measure);
    Map<Input, String> expected = new HashMap<>();
    runs.forEach(run -> expected.put(run.input(), label(run.ending())));
    for (InputBox box : plan.boxes) {
      short[] outcomes = new short[(int) box.size * Math.max(1, REPEATS / (int) box.size)];
      real.execute(
          1,
          runner -> {
            for (boolean done = false; !done; ) {
              try {
                Arrays.fill(outcomes, OutcomeCodes.SUCCESS);
                runner.sweep(new BoxPoints(box, 0, real.coding()), outcomes, outcomes.length);
                runner.audit();
                done = true;
              } catch (Runner.Retry retry) {
                // It is made again with more care.
              }
            }
          });
      for (int i = 0; i < outcomes.length; i++) {
        Input input = new BoxPoints(box, i % box.size, real.coding()).input();
        assertThat(label(real.codes().outcomeOf(outcomes[i]).ending()))
            .as("run %d of %s in bulk", i, input)
            .isEqualTo(expected.get(input));
      }
    }
  }

  EnumerationStatus ending() {
    return ending;
  }

  private static String label(Ending ending) {
    if (ending instanceof Ending.Failure failure) {
      return failure.exit() ? "exit" : failure.thrown().getClass().getSimpleName();
    }
    if (ending instanceof Ending.Unknown unknown) {
      return unknown.reason();
    }
    return ending instanceof Ending.Success ? "success" : "rejected";
  }

  @Override
  public void close() {
    real.close();
  }
}
