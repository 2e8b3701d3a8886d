package io.github.junitreliability.benchmarks.bugs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import io.github.junitreliability.UsageModel;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntSupplier;

/** Bugs that take a sequence of calls to show. */
final class SequenceBugs {
  static final int STEPS = 20;
  static final int LAST_KEY = 999;

  private static final int CAPACITY = 8;

  enum Action {
    ADD,
    REMOVE,
    COUPON,
    PAY
  }

  @ReliabilityTest
  void ring() {
    useRing(() -> Usage.between(-999, 999));
  }

  /** A positive command is a value to add, and any other takes the oldest value out. */
  static void useRing(IntSupplier commands) {
    int[] slots = new int[CAPACITY];
    int head = 0;
    int tail = 0;
    Deque<Integer> expected = new ArrayDeque<>();
    for (int step = 0; step < STEPS; step++) {
      int command = commands.getAsInt();
      if (command > 0 && expected.size() < CAPACITY) {
        slots[tail] = command;
        tail = (tail + 1) % CAPACITY;
        expected.add(command);
      } else if (command <= 0) {
        Integer oldest = null;
        if (head != tail) {
          oldest = slots[head];
          head = (head + 1) % CAPACITY;
        }
        assertEquals(expected.poll(), oldest);
      }
    }
  }

  @ReliabilityTest
  void cache() {
    useCache(() -> Usage.between(0, LAST_KEY));
  }

  static void useCache(IntSupplier keys) {
    Map<String, Integer> cache = new LinkedHashMap<>();
    for (int step = 0; step < STEPS; step++) {
      int before = cache.size();
      if (before == CAPACITY) {
        cache.remove(cache.keySet().iterator().next());
      }
      cache.put("user:" + keys.getAsInt(), step);
      assertTrue(cache.size() >= before);
    }
  }

  @ReliabilityTest
  void cart(
      @UsageModel(
              transitions = {
                "shop -ADD-> shop : 0.5",
                "shop -REMOVE-> shop : 0.25",
                "shop -COUPON-> shop : 0.1",
                "shop -PAY-> done"
              })
          Iterable<Action> visit) {
    BigDecimal price = new BigDecimal("19.99");
    Deque<BigDecimal> items = new ArrayDeque<>();
    BigDecimal discount = BigDecimal.ZERO;
    for (Action action : visit) {
      BigDecimal goods = items.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
      switch (action) {
        case ADD -> items.push(price);
        case REMOVE -> items.poll();
        case COUPON -> discount = items.size() >= 3 ? goods.movePointLeft(1) : discount;
        case PAY -> assertTrue(goods.subtract(discount).signum() >= 0);
      }
    }
  }
}
