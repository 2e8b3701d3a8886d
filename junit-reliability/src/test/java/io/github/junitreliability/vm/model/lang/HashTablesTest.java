package io.github.junitreliability.vm.model.lang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import io.github.junitreliability.explore.Explored;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Hash tables with symbolic keys, whose order must be the JVM's own. */
class HashTablesTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  @Test
  void distinctKeysCostAPathOnlyWhereTheyMayBeEqual() {
    Explored explored = Explored.of(Wide.class, "distinct");
    assertThat(explored.paths).hasSizeLessThan(20);
    assertThat(explored.masses()).isEqualTo("497005497/500000000 2994503/500000000 0");
  }

  /** A small number that tells most orders apart. */
  private static int fingerprint(Collection<Integer> values) {
    int hash = 0;
    for (int value : values) {
      hash = (hash * 5 + Math.abs(value)) % 101;
    }
    return hash % 2;
  }

  static class Wide {
    void distinct(@Domain(length = 4, min = 1, max = 1000) List<Integer> xs) {
      assertThat(new HashSet<>(xs)).hasSize(4);
    }
  }

  static class Fixtures {

    void visitsAKeyThatIsPutMeanwhile(@Domain(min = 0, max = 9) int x) {
      Map<Integer, Integer> map = new HashMap<>(Map.of(1, 1, 4, 2));
      int[] visits = {0};
      try {
        map.forEach(
            (key, value) -> {
              visits[0]++;
              map.put(x, 0);
            });
      } catch (ConcurrentModificationException e) {
        assertThat(visits[0]).isEqualTo(2);
      }
    }

    void looksUpSymbolicKeys(
        @Domain(maxLength = 2, chars = "aAB") String s, @Domain(min = 0, max = 20) int x) {
      Map<Object, Integer> map =
          new LinkedHashMap<>(Map.of("Aa", 1, "BB", 2, 3, 3, 19, 4, 3L, 5, "n7", 6));
      assertEquals(map.getOrDefault(s, 0) + map.getOrDefault(x, 0), map.getOrDefault("n" + x, 4));
      assertFalse(Set.of("a", "BB", 19).contains(s) || Map.of(3, 19, 4, 5).containsKey(x));
    }

    void iteratesInTheOrderOfBuckets(
        @Domain(min = -1, max = 17) int x, @Domain(min = 0, max = 3) int y) {
      Set<Integer> set = new HashSet<>(List.of(16, x, 1, y * 16, 2));
      assertEquals(1, fingerprint(set));
    }

    void growsAsItWouldHave(@Domain(min = 0, max = 40) int x, @Domain(min = 0, max = 5) int more) {
      Map<Object, Integer> map = new HashMap<>(2);
      map.put(33, 0);
      map.put(x, 1);
      for (int i = 0; i < more; i++) {
        map.putIfAbsent(i * 8, i);
      }
      map.put(List.of(), 9);
      map.put("k" + more, 7);
      assertEquals(1, fingerprint(map.values()));
    }

    void mergesAfterAPut(@Domain(min = 0, max = 40) int x, @Domain(min = 0, max = 2) int way) {
      Map<Integer, Integer> map = new HashMap<>();
      map.put(x, 1);
      switch (way) {
        case 0 -> map.merge(5, 1, Integer::sum);
        case 1 -> map.computeIfAbsent(5, key -> 1);
        default -> map.compute(5, (key, old) -> 1);
      }
      assertEquals(5, map.keySet().iterator().next());
    }

    void growsForALongChain(@Domain(min = 0, max = 12) int x) {
      Set<Integer> set = new HashSet<>();
      set.add(x * 16);
      for (int i = 0; i < 10; i++) {
        set.add(i * 16);
      }
      assertEquals(1, fingerprint(set));
    }

    void keepsAccessOrderAndEvicts(
        @Domain(min = 0, max = 3) int x, @Domain(min = 0, max = 3) int y) {
      Map<Integer, Integer> map =
          new LinkedHashMap<>(4, 0.75f, true) {
            final int size = 2;

            @Override
            protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) {
              return size() > size;
            }
          };
      map.put(x, 1);
      map.put(2, 2);
      map.put(y, 3);
      map.get(x);
      assertEquals(1, fingerprint(map.values()));
    }

    void clonesAndNoticesChanges(@Domain(min = 0, max = 3) int x, @Domain(min = 0, max = 3) int y) {
      HashMap<Integer, Integer> map = new HashMap<>();
      map.put(x, 1);
      Map<?, ?> copy = (Map<?, ?>) map.clone();
      map.put(1, 2);
      assertEquals(1, copy.size());
      for (int key : map.keySet()) {
        map.put(y, key);
      }
      map.merge(y, 1, Integer::sum);
      assertEquals(1, fingerprint(map.values()));
    }
  }
}
