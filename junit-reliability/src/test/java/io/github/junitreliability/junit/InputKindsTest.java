package io.github.junitreliability.junit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import io.github.junitreliability.UsageModel;
import io.github.junitreliability.UsageProfile;
import java.util.HashSet;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of domain and profile, from its annotation to its report. */
class InputKindsTest {
  enum Tier {
    BASIC,
    SILVER,
    GOLD
  }

  record Span(@Domain(min = 0, max = 4) int from, @Domain(min = 0, max = 4) int to) {
    Span {
      if (from > to) {
        throw new IllegalArgumentException();
      }
    }
  }

  record Order(@Domain(min = 1, max = 6) int count, Tier tier, boolean rush) {
    boolean isBulk() {
      return count > 4;
    }
  }

  static final class Link {
    int key;
    Link next;
  }

  static final class Fork {
    Fork left;
    int key;
    Fork right;
  }

  sealed interface Sum {}

  record Plus(Sum left, Sum right) implements Sum {}

  record Bit(boolean set) implements Sum {}

  /** A comment gives the count behind each expected reliability. */
  static class Samples {
    // 7 of the 11 points, from 0.4.
    @ReliabilityTest(minReliability = 0)
    void grid(@Domain(from = 0, to = 1, step = 0.1) double x) {
      assert x * 3 > 0.9;
    }

    // NaN fails every comparison, and the square of 1e30 overflows: 2 of 4.
    @ReliabilityTest(minReliability = 0)
    void floats(@Domain(values = {"NaN", "-0.0", "1e30", "2.5"}) float x) {
      assert x * x < Float.POSITIVE_INFINITY;
    }

    // "ab" is in 1 of 4 strings of length 2 and 4 of 8 of length 3: 1 - (1/4 + 1/2) / 4.
    @ReliabilityTest(minReliability = 0)
    void text(@Domain(maxLength = 3, chars = "ab") String s) {
      assert !s.contains("ab");
    }

    // GET with 404 is 1 of 6.
    @ReliabilityTest(minReliability = 0)
    void listed(
        @Domain(values = {"GET", "PUT"}) String verb,
        @Domain(values = {"200", "404", "500"}) Integer code) {
      assert !(verb.equals("GET") && code == 404);
    }

    // Distinct with probability 1, 2/3 and 2/9 for lengths 1, 2 and 3.
    @ReliabilityTest(minReliability = 0)
    void list(@Domain(minLength = 1, maxLength = 3, min = 0, max = 2) List<Integer> values) {
      assert new HashSet<>(values).size() == values.size();
    }

    // 5 of the 15 spans that exist are empty.
    @ReliabilityTest(minReliability = 0)
    void checkedRecord(Span span) {
      assert span.from() < span.to();
    }

    // Bulk orders fail on 6 with GOLD, 1/2 * 1/2, and the others never: 1 - 0.2 / 4.
    @ReliabilityTest(minReliability = 0)
    @UsageProfile(
        scenarios = {"order.isBulk() : 0.2", "else : 0.8"},
        distributions = "order.tier ~ table(BASIC: 1, SILVER: 1, GOLD: 2)")
    void predicate(Order order) {
      assert order.count() < 6 || order.tier() != Tier.GOLD;
    }

    // a[1] == 1 has mass 1/6, all failing; the rest fails on length 2, (1/6) / (5/6).
    @ReliabilityTest(minReliability = 0)
    @UsageProfile(scenarios = {"a[1] == 1 : 0.5", "else : 0.5"})
    void missingElement(@Domain(maxLength = 2, min = 0, max = 1) int[] a) {
      assert a.length < 2;
    }

    // 2 of the 5 observations are above 5 together, and 1 is at 5 and fails with the flag.
    @ReliabilityTest(minReliability = 0)
    @UsageProfile("pairs.csv")
    void observed(@Domain(min = 0, max = 9) int x, @Domain(min = 0, max = 9) int y, boolean flag) {
      assert x + y + (flag ? 1 : 0) <= 5;
    }

    // Three heads in three tosses.
    @ReliabilityTest(minReliability = 0)
    void drawn() {
      assert Usage.draw("binomial(3, 0.5)") < 3;
    }

    // Lists of 0, 1, 2 and 3 nodes number 1, 2, 4 and 8; 1 of the 3 short ones is null.
    @ReliabilityTest(minReliability = 0)
    @UsageProfile(scenarios = {"size(list) <= 1 : 0.9", "else : 0.1"})
    void bySize(@Domain(nodes = 3, min = 0, max = 1, invariant = "acyclic") Link list) {
      assert list != null;
    }

    // Search trees over 3 keys: 1 + 3 + 3 * 2 + 5, of which 1 + 3 have no child.
    @ReliabilityTest(minReliability = 0)
    void searchTree(@Domain(nodes = 3, min = 1, max = 3, invariant = "sorted") Fork tree) {
      assert tree == null || (tree.left == null && tree.right == null);
    }

    // null, 2 bits, and a Plus with 0, 1 or 2 links to one more node, of 3 kinds: 1 + 3 * 3.
    @ReliabilityTest(minReliability = 0)
    void records(@Domain(nodes = 2) Sum sum) {
      assert sum instanceof Plus;
    }

    // A use has a second ADD with probability 1/3.
    @ReliabilityTest(minReliability = 0, minConfidence = 1)
    void logged(
        @UsageModel(file = "/io/github/junitreliability/input/shop.log") Iterable<String> use) {
      int items = 0;
      for (String step : use) {
        items += step.equals("ADD") ? 1 : 0;
        assert items < 2;
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "grid, 7/11",
    "floats, 1/2",
    "text, 13/16",
    "listed, 5/6",
    "list, 17/27",
    "checkedRecord, 2/3",
    "predicate, 19/20",
    "missingElement, 2/5",
    "observed, 1/2",
    "drawn, 7/8",
    "bySize, 7/10",
    "searchTree, 4/15",
    "records, 10/13",
    "logged, 2/3"
  })
  void hasTheReliabilityCountedByHand(String sample, String reliability) {
    assertThat(Execution.of(Samples.class, sample).passed(1).masses())
        .startsWith(reliability + " ")
        .endsWith(" 0/1");
  }
}
