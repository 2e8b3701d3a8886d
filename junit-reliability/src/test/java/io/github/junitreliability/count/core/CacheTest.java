package io.github.junitreliability.count.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import org.junit.jupiter.api.Test;

class CacheTest {
  private static Digest key(int number) {
    return new Hasher('k').add(number).digest();
  }

  @Test
  void keepsWhatIsReadAndDropsTheRest() {
    Cache<Integer> cache = new Cache<>(20_000);
    for (int i = 0; i < 1000; i++) {
      cache.put(key(i), i, 1000);
      assertThat(cache.get(key(0))).isZero();
    }
    assertThat(cache.get(key(999))).isEqualTo(999);
    assertThat(cache.get(key(900))).isNull();
  }
}
