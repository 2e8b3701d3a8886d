package io.github.junitreliability.concrete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.analysis.Analysed;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.junit.Harnesses;
import io.github.junitreliability.result.Result;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real runs are exact where a random id is only kept, and grey where it may be read. */
class RandomIdsTest {
  record Order(UUID id, int cents) {}

  static class Samples {
    private static Order order(int cents) {
      return new Order(UUID.randomUUID(), cents);
    }

    @ReliabilityTest
    void kept(boolean x) {
      assertTrue(List.of(order(1)).get(0).id() != null && x);
    }

    @ReliabilityTest
    void asked(boolean x) {
      assertTrue(order(1).id().getLeastSignificantBits() != 0 && x);
    }

    @ReliabilityTest
    void hashedByItsRecord(boolean x) {
      assertTrue(Set.of(order(1), order(2), order(3)).size() == 3 && x);
    }

    @ReliabilityTest
    void passedAsAnObject(boolean x) {
      assertTrue(String.valueOf(x ? order(1).id() : (Object) order(2).id()).length() > 1);
    }

    @ReliabilityTest
    void throughAReference(boolean x) {
      assertTrue(
          Stream.of(order(1)).map(Order::id).map(Object::toString).toList().size() == 1 && x);
    }

    @ReliabilityTest
    void byReflection(boolean x) throws ReflectiveOperationException {
      assertTrue(Order.class.getDeclaredMethod("id").invoke(order(1)).toString().length() > 1 && x);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "kept, 0",
    "asked, 1",
    "hashedByItsRecord, 1",
    "passedAsAnObject, 1",
    "throughAReference, 1",
    "byReflection, 1"
  })
  void isGreyJustIfRead(String sample, int grey) {
    Result result =
        Analysed.of(
                Harnesses.task(Samples.class, sample, Duration.ofSeconds(30), 0, 1),
                true,
                Analysed::greyed)
            .get(0);

    assertThat(result.masses().grey()).isEqualTo(new BigFraction(grey));
  }
}
