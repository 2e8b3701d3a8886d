package io.github.junitreliability.analysis.tally;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.fraction.BigFraction;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class LedgerTest {
  @Test
  void sumAgreesWithFractionArithmetic() {
    Random random = new Random(1);
    MassSum sum = new MassSum();
    BigFraction expected = BigFraction.ZERO;
    for (int i = 0; i < 500; i++) {
      BigFraction mass = new BigFraction(random.nextInt(100) - 10, 1 + random.nextInt(60));
      sum.add(mass);
      expected = expected.add(mass);
      assertThat(sum.value()).isEqualTo(expected);
    }
  }

  @Test
  void fewRowsGiveTheExactMassUpToEachOfTheirDepths() {
    int deepest = 1 << 17;
    Ledger ledger = new Ledger();
    for (int depth = 1; depth <= deepest; depth++) {
      ledger.add(new PathMass(new BigFraction(1, deepest), List.of(), depth));
    }

    assertThat(ledger.depths()).hasSizeLessThan(200);
    BigFraction soFar = BigFraction.ZERO;
    for (int depth : new TreeSet<>(ledger.depths())) {
      soFar = soFar.add(ledger.atDepth(depth));
      assertThat(soFar).isEqualTo(new BigFraction(depth, deepest));
    }
  }

  @Test
  void heaviestKeepsTheEarliestOfEqualItems() {
    Heaviest<String> words = new Heaviest<>(3);
    for (String word : List.of("a", "bb", "cc", "ddd", "ee", "f")) {
      words.offer(word, word.length());
    }

    assertThat(words.items()).containsExactly("ddd", "bb", "cc");
  }
}
