package io.github.junitreliability.benchmarks.domains;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;

/**
 * After a seeded shuffle, and now and then a cut, the card that a player takes should be no ace.
 */
final class Dealer {
  private static final int SEEDS = 25_000;
  private static final int CARDS = 24;
  private static final int HAND = 10;

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void test() {
    int seed = Usage.between(1, SEEDS);
    int cut = Usage.chance(0.3) ? Usage.between(1, CARDS - 1) : 0;
    assertTrue(isNoAce(seed, cut, Usage.between(0, HAND - 1)));
  }

  static Tally loop() {
    return Tally.NONE
        .plus(Fraction.of(7, 10), cuts(0, 0))
        .plus(Fraction.of(3, 10), cuts(1, CARDS - 1));
  }

  private static Tally cuts(int first, int last) {
    long successes = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
      for (int cut = first; cut <= last; cut++) {
        for (int pick = 0; pick < HAND; pick++) {
          successes += isNoAce(seed, cut, pick) ? 1 : 0;
        }
      }
    }
    return Tally.uniform((last - first + 1L) * SEEDS * HAND, successes);
  }

  private static boolean isNoAce(int seed, int cut, int place) {
    int[] deck = new int[CARDS];
    int noise = seed;
    for (int card = 0; card < CARDS; card++) {
      noise = noise * 1_103_515_245 + 12_345;
      int other = (noise >>> 16) * (card + 1) >>> 16;
      deck[card] = deck[other];
      deck[other] = card;
    }
    return deck[(cut + place) % CARDS] >= 4;
  }
}
