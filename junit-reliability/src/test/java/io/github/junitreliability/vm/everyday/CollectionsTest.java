package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.math.BigDecimal;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Collections, comparators and streams, as application code uses them. */
class CollectionsTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  static final class Account {
    final String name;
    BigDecimal balance;

    Account(String name, int balance) {
      this.name = name;
      this.balance = BigDecimal.valueOf(balance);
    }

    void withdraw(BigDecimal amount) {
      if (amount.compareTo(balance) > 0) {
        throw new IllegalArgumentException(
            String.format("%s lacks %s", name, amount.subtract(balance)));
      }
      balance = balance.subtract(amount);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Account account && name.equals(account.name);
    }

    @Override
    public int hashCode() {
      return Objects.hash(name);
    }

    @Override
    public String toString() {
      return "Account[" + name + ", " + balance + "]";
    }
  }

  enum Status {
    NEW,
    PAID,
    SHIPPED
  }

  record Order(String id, Status status, int amount) {}

  static class Fixtures {
    void richestAccountIsFound(@Domain(min = 0, max = 4) int x, @Domain(min = 0, max = 4) int y) {
      assertThat(
              Stream.of(new Account("a", x), new Account("b", y))
                  .max(
                      Comparator.comparing((Account account) -> account.balance)
                          .thenComparing(
                              account -> account.name,
                              Comparator.nullsFirst(Comparator.naturalOrder()))))
          .hasValueSatisfying(account -> assertEquals("a", account.name));
    }

    void inboxIsPartitioned(@Domain(maxLength = 3, min = 0, max = 3) List<Integer> ages) {
      Map<Boolean, Set<Integer>> parts =
          ages.stream()
              .collect(
                  Collectors.partitioningBy(
                      age -> age > 1,
                      Collectors.mapping(age -> age % 2, Collectors.toUnmodifiableSet())));
      assertThat(parts.get(true)).isSubsetOf(parts.get(false));
    }

    void repeatedMessagesAreDropped(@Domain(length = 3, min = 0, max = 3) List<Integer> ids) {
      Set<Integer> seen = ConcurrentHashMap.newKeySet();
      assertThat(ids.stream().filter(seen::add)).hasSameElementsAs(List.of(0, 1));
    }

    void historyCanBeUndone(@Domain(min = 0, max = 4) int steps) {
      ListIterator<String> history = new ArrayList<>(List.of("a", "b", "c")).listIterator(3);
      for (int i = 0; i < steps; i++) {
        history.previous();
      }
      history.set("x");
      assertThat(history).hasNext();
    }

    void transitionsAreAllowed(Thread.State from, Thread.State to) {
      Map<Thread.State, Set<Thread.State>> allowed =
          new EnumMap<>(
              Map.of(
                  Thread.State.NEW,
                  EnumSet.of(Thread.State.RUNNABLE),
                  Thread.State.RUNNABLE,
                  EnumSet.complementOf(EnumSet.of(Thread.State.NEW))));
      assertThat(allowed.getOrDefault(from, Set.of())).contains(to);
    }

    void shortestRouteIsFound(@Domain(min = 1, max = 6) int direct) {
      int[][] cost = {{0, 2, direct}, {9, 0, 2}, {9, 9, 0}};
      int[] best = new int[3];
      Arrays.fill(best, 1, 3, Integer.MAX_VALUE);
      Queue<Map.Entry<Integer, Integer>> open = new PriorityQueue<>(Map.Entry.comparingByValue());
      open.add(Map.entry(0, 0));
      while (!open.isEmpty()) {
        int at = open.poll().getKey();
        for (int to = 0; to < 3; to++) {
          if (best[at] + cost[at][to] < best[to]) {
            best[to] = best[at] + cost[at][to];
            open.add(Map.entry(to, best[to]));
          }
        }
      }
      assertEquals(4, best[2]);
    }

    void parcelFindsItsSlot(@Domain(min = 0, max = 9) int weight) {
      assertThat(Collections.binarySearch(new LinkedList<>(List.of(1, 3, 5, 8)), weight))
          .isNotNegative();
    }

    void recentPricesAreKept(@Domain(min = 0, max = 5) int time) {
      var prices = new ConcurrentSkipListMap<Integer, String>(Map.of(1, "a", 3, "b"));
      prices.headMap(time, true).clear();
      assertEquals("b", prices.descendingMap().lastEntry().getValue());
    }

    void columnsAreSorted(@Domain(maxLength = 2, chars = "aB_") String name) {
      Set<String> columns = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
      Collections.addAll(columns, "A", "b", name);
      assertEquals("A,b", String.join(",", columns));
    }

    void shiftsDoNotOverlap(
        @Domain(min = 6, max = 14) int start, @Domain(min = 1, max = 4) int hours) {
      LocalTime from = LocalTime.of(start, 30);
      assertThat(from.plusHours(hours)).isBeforeOrEqualTo(LocalTime.NOON);
    }

    void versionsAreOrdered(@Domain(min = 0, max = 11) int minor) {
      int[] mine =
          Pattern.compile("\\.")
              .splitAsStream("1." + minor + ".0")
              .mapToInt(Integer::parseInt)
              .toArray();
      assertThat(Arrays.compare(mine, new int[] {1, 9, 5})).isNegative();
    }

    void permissionsAreMasked(@Domain(min = 0, max = 15) int mask) {
      BitSet granted = BitSet.valueOf(new long[] {mask});
      granted.andNot(BitSet.valueOf(new byte[] {2}));
      assertEquals(2, granted.cardinality());
    }

    void dependenciesHaveNoCycle(
        @Domain(min = 0, max = 2) int from, @Domain(min = 0, max = 2) int to) {
      Map<Integer, Set<Integer>> edges =
          new HashMap<>(
              Map.of(0, new HashSet<>(Set.of(1)), 1, new HashSet<>(Set.of(2)), 2, new HashSet<>()));
      edges.get(from).add(to);
      while (edges.entrySet().removeIf(entry -> entry.getValue().isEmpty())) {
        edges.values().forEach(targets -> targets.retainAll(edges.keySet()));
      }
      assertThat(edges).isEmpty();
    }

    void listenersMayUnsubscribe(@Domain(min = 0, max = 3) int leaver) {
      List<Integer> listeners = new ArrayList<>(List.of(0, 1, 2));
      for (Integer each : listeners) {
        if (each == leaver) {
          listeners.remove(each);
        }
      }
      assertThat(new CopyOnWriteArrayList<>(listeners)).isSorted().startsWith(0);
    }

    void eventsAreSummarised(@Domain(maxLength = 3, min = 0, max = 3) List<Integer> sizes) {
      double spread =
          sizes.stream()
              .collect(
                  Collectors.teeing(
                      Collectors.maxBy(Integer::compare),
                      Collectors.averagingInt(x -> x),
                      (most, mean) -> most.orElse(0) - mean));
      assertThat(spread).isLessThan(1);
    }

    void seatIsBookedOnce(@Domain(length = 3, min = 1, max = 4) int[] seats) {
      Map<Integer, String> taken = new Hashtable<>();
      for (int seat : seats) {
        assertNull(taken.putIfAbsent(seat, "guest " + seat), "seat " + seat);
      }
    }

    void deckIsShuffledBySeed(@Domain(min = 0, max = 5) int seed) {
      List<Integer> deck =
          IntStream.range(0, 5).boxed().collect(Collectors.toCollection(ArrayList::new));
      Collections.shuffle(deck, new Random(seed));
      Collections.rotate(deck, 1);
      assertThat(deck).first().isEqualTo(4);
    }

    void boardHasAWinner(@Domain(min = 0, max = 2) int row, @Domain(min = 0, max = 2) int column) {
      char[][] board = {"xx.".toCharArray(), "oo.".toCharArray(), "...".toCharArray()};
      board[row][column] = 'x';
      assertThat(Arrays.deepToString(board)).contains("[x, x, x]");
    }

    void bracketsBalance(@Domain(maxLength = 4, chars = "()[") String text) {
      Stack<Character> open = new Stack<>();
      for (char each : text.toCharArray()) {
        if (each != ')') {
          open.push(each);
        } else {
          assertEquals('(', open.pop());
        }
      }
      assertTrue(open.empty());
    }

    void wordsAreCounted(@Domain(maxLength = 4, chars = "ab ") String text) {
      Map<String, Long> counts =
          Arrays.stream(text.split("\\s+"))
              .collect(
                  Collectors.groupingBy(Function.identity(), TreeMap::new, Collectors.counting()));
      assertThat(counts).hasEntrySatisfying("a", count -> assertThat(count).isOne());
    }

    void pagesAreSliced(@Domain(min = 0, max = 4) int page) {
      assertThat(
              Stream.iterate(1, n -> n + 1)
                  .limit(7)
                  .skip(page * 3L)
                  .takeWhile(n -> n <= page * 3 + 3))
          .hasSize(3);
    }

    void scoresAreFlattened(@Domain(maxLength = 3, min = 0, max = 2) List<Integer> counts) {
      IntSummaryStatistics scores =
          counts.stream()
              .flatMapToInt(n -> IntStream.rangeClosed(1, n))
              .sorted()
              .summaryStatistics();
      assertThat(scores.getSum()).isEven();
    }

    void rolesAreUnmodifiable(@Domain(min = 0, max = 2) int x) {
      Set<Integer> roles =
          Collections.unmodifiableSet(Collections.synchronizedSet(new TreeSet<>(Set.of(1))));
      assertThatIllegalStateException()
          .isThrownBy(
              () -> {
                if (x == 0) {
                  roles.clear();
                } else if (roles.contains(x)) {
                  throw new IllegalStateException();
                }
              })
          .withNoCause();
    }

    void metadataIsWeaklyHeld(@Domain(min = 0, max = 2) int x) {
      Object[] owners = {new Object(), new Object(), null};
      Map<Object, Integer> metadata = new WeakHashMap<>();
      metadata.put(owners[0], 1);
      metadata.put(owners[x], 2);
      assertEquals(2, metadata.size());
    }

    void groupsOrdersByStatus(Status a, Status b, @Domain(min = 1, max = 3) int amount) {
      Map<Status, Integer> sums =
          Stream.of(new Order("a", a, amount), new Order("b", b, 2))
              .collect(
                  Collectors.groupingBy(
                      Order::status,
                      () -> new EnumMap<>(Status.class),
                      Collectors.summingInt(Order::amount)));
      assertThat(sums).containsEntry(Status.PAID, 2);
    }

    void ranksOrders(@Domain(min = 0, max = 3) int x, @Domain(min = 0, max = 3) int y) {
      List<Order> orders =
          new ArrayList<>(
              List.of(
                  new Order("b", Status.NEW, x),
                  new Order("a", Status.NEW, y),
                  new Order("c", Status.NEW, 2)));
      orders.sort(Comparator.comparingInt(Order::amount).reversed().thenComparing(Order::id));
      assertThat(orders).extracting(Order::id).containsExactly("a", "c", "b");
    }

    void duplicateKeysAreRefused(@Domain(min = 0, max = 3) int x, @Domain(min = 0, max = 3) int y) {
      assertEquals(3, Stream.of(x, y, 2).collect(Collectors.toMap(k -> k, k -> "v" + k)).size());
    }

    void cacheEvictsTheEldest(@Domain(length = 3, min = 0, max = 2) int[] keys) {
      Map<Integer, Integer> cache =
          new LinkedHashMap<>(4, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) {
              return size() > 2;
            }
          };
      for (int key : keys) {
        cache.merge(key, 1, Integer::sum);
      }
      assertThat(cache).containsKey(0);
    }

    void taxBracketIsFound(@Domain(min = -10, max = 300) int income) {
      NavigableMap<Integer, Double> rates = new TreeMap<>(Map.of(0, 0.0, 100, 0.2, 200, 0.4));
      assertTrue(income * rates.floorEntry(income).getValue() < 100);
    }

    void urgentJobsComeFirst(@Domain(maxLength = 3, min = 0, max = 3) List<Integer> jobs) {
      Queue<Integer> queue = new PriorityQueue<>(Comparator.reverseOrder());
      queue.addAll(jobs);
      assertEquals(3, queue.remove());
    }
  }
}
