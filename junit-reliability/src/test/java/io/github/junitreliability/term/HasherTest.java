package io.github.junitreliability.term;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Terms and states are equal when their digests are, so different sequences must not collide. */
class HasherTest {
  @Test
  void equalSequencesHaveEqualDigests() {
    assertThat(hasher().add(7).add("a").add(BigInteger.TEN.pow(40)).digest())
        .isEqualTo(hasher().add(7).add("a").add(BigInteger.TEN.pow(40)).digest());
  }

  @Test
  void tagKindOrderAndLengthAllCount() {
    assertDistinct(
        hasher(),
        new Hasher('u'),
        hasher().add(0),
        hasher().add(0).add(0),
        hasher().add(1, 0),
        hasher().add(0, 1),
        hasher().add(1).add(2),
        hasher().add(2).add(1));
  }

  @Test
  void textsKeepTheirBoundaries() {
    assertDistinct(
        hasher().add("ab").add("c"),
        hasher().add("a").add("bc"),
        hasher().add("abc").add(""),
        hasher().add("abc"));
  }

  @Test
  void textsOfOneHashCodeDiffer() {
    assertDistinct(hasher().add("Aa"), hasher().add("BB"));
  }

  @Test
  void everyBitAndTheSignOfALargeNumberCount() {
    Set<BigInteger> numbers = new HashSet<>();
    for (int top = 0; top < 200; top++) {
      for (int bit = 0; bit <= top; bit++) {
        BigInteger number = BigInteger.ONE.shiftLeft(top).flipBit(bit);
        numbers.add(number);
        numbers.add(number.negate());
      }
    }
    Set<Digest> digests = new HashSet<>(Set.of(hasher().add((BigInteger) null).digest()));
    numbers.forEach(number -> digests.add(hasher().add(number).digest()));
    assertThat(digests.size()).isEqualTo(numbers.size() + 1);
  }

  @Test
  void neitherHalfCollidesOnSmallPairs() {
    Set<Long> halves = new HashSet<>();
    for (int a = -100; a < 100; a++) {
      for (int b = -100; b < 100; b++) {
        Digest digest = hasher().add(a).add(b).digest();
        halves.add(digest.high());
        halves.add(digest.low());
      }
    }
    assertThat(halves.size()).isEqualTo(2 * 200 * 200);
  }

  private static Hasher hasher() {
    return new Hasher('t');
  }

  private static void assertDistinct(Hasher... hashers) {
    assertThat(Arrays.stream(hashers).map(Hasher::digest)).doesNotHaveDuplicates();
  }
}
