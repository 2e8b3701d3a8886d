package io.github.junitreliability.count;

import static io.github.junitreliability.count.Terms.anyInt;
import static io.github.junitreliability.count.Terms.exact;
import static io.github.junitreliability.count.Terms.range;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.pipeline.CountingStep;
import io.github.junitreliability.count.pipeline.StepCounts;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A counter's own caches and switches, and what it tells an observer. */
class ModelCounterTest {
  private static final Term P = range("p", 0, 999_999);
  private static final Term Q = range("q", 0, 999_999);
  private static final Cond TRIANGLE = P.plus(Q).lt(Term.of(1_000_000));
  private static final BigFraction MASS = new BigFraction(1_000_001, 2_000_000);

  private final ModelCounter counter = without();
  private final List<SlowCount> heard = new ArrayList<>();

  private static ModelCounter without(CountingStep... off) {
    return new ModelCounter(16 << 20, Set.of(off));
  }

  @Test
  void stepsCountWhatTheySettleAndNotWhatIsCached() {
    StepCounts start = counter.stepCounts();
    assertThat(exact(counter.all().and(TRIANGLE))).isEqualTo(MASS);
    StepCounts first = counter.stepCounts();
    assertThat(first.minus(start).settled()).isEqualTo(Map.of(CountingStep.POLYTOPE, 1L));
    assertThat(exact(counter.all().and(TRIANGLE))).isEqualTo(MASS);
    assertThat(counter.stepCounts().minus(first).settled()).isEmpty();
  }

  @Test
  void countersShareNeitherCachesNorSwitches() {
    ModelCounter other = without(CountingStep.POLYTOPE);
    assertThat(exact(counter.all().and(TRIANGLE))).isEqualTo(MASS);
    assertThat(exact(other.all().and(TRIANGLE))).isEqualTo(MASS);
    assertThat(other.stepCounts().settled()).isNotEmpty().doesNotContainKey(CountingStep.POLYTOPE);
  }

  @Test
  void aCounterWithoutMemoryCachesNothing() {
    ModelCounter forgetful = new ModelCounter(0, Set.of());
    assertThat(exact(forgetful.all().and(TRIANGLE))).isEqualTo(MASS);
    assertThat(exact(forgetful.all().and(TRIANGLE))).isEqualTo(MASS);
    assertThat(forgetful.stepCounts().of(CountingStep.POLYTOPE)).isEqualTo(2);
  }

  @Test
  void withoutAnyStepTheBoundsStillHold() {
    Bounds mass = without(CountingStep.values()).all().and(TRIANGLE).mass();
    assertThat(mass).isEqualTo(new Bounds(BigFraction.ZERO, BigFraction.ONE));
  }

  @ParameterizedTest
  @EnumSource
  void noStepIsNeededForTheOthersToBeRight(CountingStep step) {
    Set<CountingStep> off =
        EnumSet.of(step, CountingStep.SMALL_ENUMERATION, CountingStep.FULL_ENUMERATION);

    ModelCounter lacking = new ModelCounter(16 << 20, off);
    for (Problems.Style style : Problems.Style.values()) {
      Problem problem = new Problems(style, step.name().hashCode()).problem();
      Weight weight = lacking.newContext(100_000).count(problem);
      assertThat(BruteForceCounter.weight(problem)).isBetween(weight.lower(), weight.upper());
    }
    assertThat(lacking.stepCounts().of(step)).isZero();
  }

  @Test
  void aListenerHearsOfSlowCountsUntilItIsRemoved() {
    Consumer<SlowCount> listener = heard::add;
    counter.addListener(Duration.ZERO, listener);
    assertThat(exact(counter.all().and(TRIANGLE))).isEqualTo(MASS);
    counter.removeListener(listener);
    assertThat(counter.all().and(P.plus(Q).lt(Term.of(777_777)))).isNotNull();

    assertThat(heard).hasSize(1);
    SlowCount count = heard.get(0);
    assertThat(count.query()).isEqualTo(SlowCount.Query.WEIGHT);
    assertThat(count.ending()).isEqualTo(SlowCount.Ending.FINISHED);
    assertThat(count.steps()).isPositive();
    assertThat(count.stepNames()).startsWith("POLYTOPE");
    assertThat(count.variables()).isEqualTo(2);
    assertThat(count.thread()).isSameAs(Thread.currentThread());
  }

  @Test
  void aQuickCountIsReportedOnlyIfItGivesUp() {
    counter.addListener(Duration.ofDays(1), heard::add);
    assertThat(exact(counter.all().and(TRIANGLE))).isEqualTo(MASS);
    assertThat(counter.all().distribution(P, 10)).isEmpty();
    Term product = anyInt("p").times(anyInt("q")).wrap(32).times(anyInt("r")).wrap(32);
    counter.weigh(new Problem(product.variables(), List.of(product.gt(Term.ONE))), null, 100_000);

    assertThat(heard).extracting(SlowCount::ending).containsExactly(SlowCount.Ending.GAVE_UP);
    assertThat(heard.get(0).steps()).isGreaterThan(50_000);
  }

  @Test
  void aCancelledCountHasNotGivenUpAndIsNotCached() {
    counter.addListener(Duration.ZERO, heard::add);
    Thread.currentThread().interrupt();
    try {
      assertThat(counter.all().and(TRIANGLE)).isNotNull();
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(heard).extracting(SlowCount::ending).containsOnly(SlowCount.Ending.CANCELLED);
    assertThat(exact(counter.all().and(TRIANGLE))).isEqualTo(MASS);
  }
}
