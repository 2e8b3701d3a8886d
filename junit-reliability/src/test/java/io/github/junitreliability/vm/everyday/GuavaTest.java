package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.CaseFormat;
import com.google.common.base.CharMatcher;
import com.google.common.base.Joiner;
import com.google.common.base.MoreObjects;
import com.google.common.base.Preconditions;
import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.BiMap;
import com.google.common.collect.ComparisonChain;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.EvictingQueue;
import com.google.common.collect.HashBasedTable;
import com.google.common.collect.HashBiMap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableRangeMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.MoreCollectors;
import com.google.common.collect.Multimap;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Ordering;
import com.google.common.collect.Range;
import com.google.common.collect.RangeMap;
import com.google.common.collect.RangeSet;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import com.google.common.collect.Table;
import com.google.common.collect.TreeMultiset;
import com.google.common.collect.TreeRangeSet;
import com.google.common.eventbus.EventBus;
import com.google.common.eventbus.Subscribe;
import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import com.google.common.hash.BloomFilter;
import com.google.common.hash.Funnels;
import com.google.common.hash.Hashing;
import com.google.common.html.HtmlEscapers;
import com.google.common.io.BaseEncoding;
import com.google.common.math.IntMath;
import com.google.common.math.LongMath;
import com.google.common.math.Quantiles;
import com.google.common.net.HostAndPort;
import com.google.common.net.MediaType;
import com.google.common.primitives.Ints;
import com.google.common.primitives.UnsignedBytes;
import com.google.common.reflect.TypeToken;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.SettableFuture;
import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Guava, as application code uses it. */
class GuavaTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  record Booking(@Required String name, int guests) {}

  @Retention(RetentionPolicy.RUNTIME)
  @interface Required {}

  public static class Inbox {
    private int last;

    @Subscribe
    public void add(Integer value) {
      last += value;
    }
  }

  static class Fixtures {
    void immutableListIsSorted(@Domain(min = 0, max = 3) int x) {
      assertThat(ImmutableList.sortedCopyOf(List.of(2, x, 1)).reverse()).startsWith(2, 2);
    }

    void comparisonChainOrders(@Domain(min = 0, max = 2) int x, boolean urgent) {
      assertTrue(
          ComparisonChain.start().compareTrueFirst(urgent, true).compare(x, 1).result() <= 0);
    }

    void charMatcherCollapses(@Domain(maxLength = 4, chars = "a- ") String text) {
      assertEquals("a_a", CharMatcher.anyOf("- ").trimAndCollapseFrom(text, '_'));
    }

    void keyValuesAreSplit(@Domain(maxLength = 3, chars = "a=&") String text) {
      assertThat(Splitter.on('&').withKeyValueSeparator('=').split(text)).containsOnlyKeys("a");
    }

    void streamsAreZipped(@Domain(maxLength = 3, min = 0, max = 2) List<Integer> xs) {
      assertEquals(
          2,
          Streams.zip(xs.stream(), Stream.of(1, 2), (a, b) -> a * b)
              .collect(MoreCollectors.onlyElement()));
    }

    void rangeMapFindsTheZone(@Domain(min = 0, max = 12) int distance) {
      RangeMap<Integer, String> zones =
          ImmutableRangeMap.<Integer, String>builder()
              .put(Range.lessThan(3), "near")
              .put(Range.closed(5, 9), "far")
              .build();
      assertEquals("far", zones.get(distance));
    }

    void indexGroupsByLength(@Domain(maxLength = 2, chars = "ab") String word) {
      assertThat(Multimaps.index(List.of("a", "bb", word), String::length).asMap().get(1))
          .hasSize(2);
    }

    void mediaTypeIsParsed(
        @Domain(values = {"text/csv; charset=utf-8", "image/png", "text"}) String header) {
      assertTrue(MediaType.parse(header).is(MediaType.ANY_TEXT_TYPE));
    }

    void internerSharesInstances(@Domain(min = 0, max = 2) int x) {
      Interner<List<Integer>> interner = Interners.newWeakInterner();
      List<Integer> first = interner.intern(List.of(1));
      assertSame(first, interner.intern(List.of(x)));
    }

    void saturatedArithmeticClamps(@Domain(min = 29, max = 33) int shift) {
      assertEquals(
          Integer.MAX_VALUE, Ints.saturatedCast(LongMath.saturatedMultiply(1L << shift, 1)));
    }

    void memoisedSupplierRunsOnce(@Domain(min = 0, max = 3) int calls) {
      int[] runs = {0};
      Supplier<Integer> once = Suppliers.memoize(() -> ++runs[0]);
      IntStream.range(0, calls).forEach(i -> once.get());
      assertEquals(1, runs[0]);
    }

    void listsArePartitioned(@Domain(min = 0, max = 4) int size) {
      assertEquals(
          List.of(5),
          Iterables.getLast(Lists.partition(ContiguousSet.closed(1, 5).asList(), size)));
    }

    void powerSetDoubles(@Domain(maxLength = 3, min = 0, max = 2) List<Integer> xs) {
      assertThat(Sets.powerSet(Sets.newLinkedHashSet(xs))).hasSize(4);
    }

    void escaperEscapes(@Domain(maxLength = 2, chars = "a<&") String text) {
      assertEquals(text, HtmlEscapers.htmlEscaper().escape(text));
    }

    void base32RoundTrips(@Domain(min = 0, max = 40) byte value) {
      assertThat(BaseEncoding.base32().omitPadding().encode(new byte[] {value})).startsWith("A");
    }

    void evictingQueueKeepsTheNewest(@Domain(maxLength = 3, min = 0, max = 2) List<Integer> xs) {
      Queue<Integer> queue = EvictingQueue.create(2);
      queue.addAll(xs);
      assertEquals(1, Quantiles.median().compute(queue));
    }

    void toStringHelperOmitsNulls(boolean named) {
      assertEquals(
          "Booking{guests=1}",
          MoreObjects.toStringHelper(Booking.class)
              .omitNullValues()
              .add("name", named ? "a" : null)
              .add("guests", 1)
              .toString());
    }

    void tableHoldsCells(@Domain(min = 0, max = 2) int row, @Domain(min = 0, max = 2) int column) {
      Table<Integer, Integer, String> table = HashBasedTable.create();
      table.put(1, 1, "a");
      table.put(row, column, "b");
      assertThat(table.row(1)).hasSize(2);
    }

    void multisetCounts(@Domain(maxLength = 3, min = 0, max = 2) List<Integer> xs) {
      assertEquals(2, TreeMultiset.create(xs).count(1));
    }

    void mapsDiffer(@Domain(min = 0, max = 3) int x) {
      assertTrue(
          Maps.difference(ImmutableMap.of("a", x), ImmutableSortedMap.of("a", 2)).areEqual());
    }

    void orderingFindsTheLeast(@Domain(length = 3, min = 0, max = 2) int[] xs) {
      assertEquals(List.of(0, 1), Ordering.<Integer>natural().leastOf(Ints.asList(xs), 2));
    }

    void caseFormatConverts(@Domain(maxLength = 3, chars = "aB_") String name) {
      assertEquals(
          name.length(), CaseFormat.LOWER_CAMEL.to(CaseFormat.UPPER_UNDERSCORE, name).length());
    }

    void bloomFilterRemembers(@Domain(min = 0, max = 7) int x) {
      BloomFilter<Integer> filter = BloomFilter.create(Funnels.integerFunnel(), 10);
      filter.put(3);
      assertTrue(filter.mightContain(x));
    }

    void graphFindsCycles(@Domain(min = 0, max = 2) int from, @Domain(min = 0, max = 2) int to) {
      MutableGraph<Integer> graph = GraphBuilder.directed().build();
      graph.putEdge(0, 1);
      graph.putEdge(from, to);
      assertFalse(Graphs.hasCycle(graph));
    }

    void eventBusDelivers(@Domain(min = 0, max = 3) int x) {
      Inbox inbox = new Inbox();
      EventBus bus = new EventBus();
      bus.register(inbox);
      bus.post(x);
      assertEquals(2, inbox.last);
    }

    void hostAndPortParse(@Domain(min = 65533, max = 65537) int port) {
      assertEquals(65535, HostAndPort.fromString("shop.example:" + port).getPort());
    }

    void unsignedBytesCompare(@Domain(min = -2, max = 2) byte x) {
      assertTrue(
          UnsignedBytes.lexicographicalComparator().compare(new byte[] {x}, new byte[] {1}) > 0);
    }

    void typeTokensResolve(boolean list) {
      assertTrue(new TypeToken<ArrayList<String>>() {}.isSubtypeOf(list ? List.class : Set.class));
    }

    void fieldUtilsWrite(@Domain(min = 0, max = 3) int x) throws Exception {
      Inbox inbox = new Inbox();
      FieldUtils.writeField(inbox, "last", x, true);
      MethodUtils.invokeMethod(inbox, "add", 1);
      assertEquals(3, inbox.last);
    }

    void immutableSetDropsDuplicates(
        @Domain(min = 0, max = 3) int x, @Domain(min = 0, max = 3) int y) {
      assertThat(ImmutableSet.of(x, y, 1)).hasSize(2);
    }

    void multimapCollects(@Domain(min = 0, max = 3) int x) {
      Multimap<Integer, String> map = ArrayListMultimap.create();
      map.put(x, "a");
      map.put(2, "b");
      assertEquals(List.of("a", "b"), map.get(2));
    }

    void biMapRefusesAValueTwice(@Domain(min = 0, max = 3) int x) {
      BiMap<String, Integer> map = HashBiMap.create();
      map.put("a", 1);
      map.put("b", x);
      assertEquals("b", map.inverse().get(2));
    }

    void rangesCoalesce(@Domain(min = 0, max = 8) int x) {
      RangeSet<Integer> set = TreeRangeSet.create();
      set.add(Range.closed(2, 4));
      set.add(Range.closedOpen(x, 7));
      assertEquals(1, set.asRanges().size());
    }

    void splitterOmitsEmptyParts(@Domain(maxLength = 4, chars = "a, ") String text) {
      assertEquals(
          "a|a",
          Joiner.on('|').join(Splitter.on(',').trimResults().omitEmptyStrings().split(text)));
    }

    void preconditionsSpeak(@Domain(min = -3, max = 6) int x) {
      Preconditions.checkArgument(x >= 0, "negative: %s", x);
      Preconditions.checkElementIndex(x, 4);
    }

    void intMathIsChecked(@Domain(min = 0, max = 12) int x) {
      assertTrue(
          IntMath.checkedPow(x, 9) >= 0
              && IntMath.sqrt(x, RoundingMode.CEILING) < 4
              && IntMath.gcd(x, 12) < 6);
    }

    void cacheLoadsOnce(@Domain(min = 0, max = 2) int x, @Domain(min = 0, max = 2) int y) {
      AtomicInteger loads = new AtomicInteger();
      LoadingCache<Integer, Integer> cache =
          CacheBuilder.newBuilder()
              .maximumSize(10)
              .build(CacheLoader.from(key -> loads.incrementAndGet()));
      cache.getUnchecked(x);
      cache.getUnchecked(y);
      assertEquals(1, loads.get());
    }

    void murmurSpreads(@Domain(min = 0, max = 15) int x) {
      assertTrue(Hashing.murmur3_32_fixed().hashInt(x).asInt() > 0);
    }

    void settableFutureCompletes(@Domain(min = 0, max = 3) int x) throws Exception {
      SettableFuture<Integer> future = SettableFuture.create();
      future.set(x);
      assertEquals(
          4, Futures.transform(future, value -> value * 2, MoreExecutors.directExecutor()).get());
    }
  }
}
