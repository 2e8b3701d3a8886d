package io.github.junitreliability.analysis.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.result.UsageStatistics;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The chain and the counts are the worked example of den Ouden's thesis, section 3. */
class TestingChainTest {
  private static final UsageChain USAGE =
      UsageChain.parse(
          List.of(
              "0 -a-> 1 : .6",
              "0 -b-> 2 : .1",
              "0 -c-> 3 : .3",
              "1 -b-> 2 : .7",
              "1 -d-> 4 : .3",
              "2 -b-> 2 : .1",
              "2 -c-> 3 : .6",
              "2 -d-> 4 : .3",
              "3 -a-> 1 : .4",
              "3 -b-> 2 : .3",
              "3 -d-> 4 : .3"));
  private static final int[] TIMES_TESTED = {4, 2, 3, 3, 5, 1, 9, 3, 4, 7, 1};

  private static TestingChain tested(int failuresOnFirstArc) {
    TestingChain chain = new TestingChain(USAGE);
    for (int arc = 0; arc < TIMES_TESTED.length; arc++) {
      for (int pass = 0; pass < TIMES_TESTED[arc]; pass++) {
        chain.pass(USAGE.arcs().get(arc), arc == 0 && pass < failuresOnFirstArc, false);
      }
    }
    return chain;
  }

  @Test
  void theStationaryDistributionIsTheThesis() {
    assertThat(tested(0).states().stream().mapToDouble(state -> state.stationary()).toArray())
        .containsExactly(
            new double[] {3 / 16.0, 141 / 736.0, 347 / 1472.0, 291 / 1472.0, 3 / 16.0},
            within(1e-14));
  }

  @Test
  void theDiscriminantIsTheThesis() {
    assertThat(tested(0).discriminant()).isCloseTo(0.158448, within(5e-7));
  }

  @Test
  void whittakersFiguresAreTheThesis() {
    assertThat(tested(2).reliability()).isCloseTo(7 / 9.0, within(1e-14));
    assertThat(tested(2).stepsBetweenFailures()).isCloseTo(137 / 6.0, within(1e-12));
  }

  @Test
  void withoutFailuresWhittakerClaimsOneAndMillerSayreDoesNot() {
    UsageChain line = UsageChain.parse(List.of("a -x-> b", "b -y-> c"));
    TestingChain chain = new TestingChain(line);
    for (int use = 0; use < 8; use++) {
      chain.add(line.arcs(), Set.of());
    }

    assertThat(chain.reliability()).isEqualTo(1);
    assertThat(chain.stepsBetweenFailures()).isInfinite();
    assertThat(chain.millerSayre()).isCloseTo(0.9 * 0.9, within(1e-14));
  }

  @Test
  void theDiscriminantWaitsForEveryArc() {
    TestingChain chain = new TestingChain(USAGE);
    chain.add(List.of(USAGE.arcs().get(0), USAGE.arcs().get(4)), Set.of());

    assertThat(chain.stateCoverage()).isEqualTo(3 / 5.0);
    assertThat(chain.arcCoverage()).isEqualTo(2 / 11.0);
    assertThat(chain.discriminant()).isInfinite();
  }

  @Test
  void aUseThatGoesOnAfterAFailureStillTestsItsLaterArcs() {
    UsageChain line = UsageChain.parse(List.of("a -x-> b", "b -y-> c"));
    TestingChain chain = new TestingChain(line);
    chain.add(line.arcs(), Set.of(1));
    chain.add(line.arcs(), Set.of());

    assertThat(chain.arcs())
        .extracting(UsageStatistics.Arc::passes, UsageStatistics.Arc::failures)
        .containsExactly(tuple(2L, 1L), tuple(2L, 0L));
    assertThat(chain.reliability()).isEqualTo(0.5);
    // Two uses of three steps each, the one back to the start included, and the failure state's.
    assertThat(chain.stepsBetweenFailures()).isCloseTo(7, within(1e-12));
  }
}
