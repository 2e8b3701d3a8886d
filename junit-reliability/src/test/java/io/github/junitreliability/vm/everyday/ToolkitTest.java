package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.CaseFormat;
import com.google.common.collect.HashBasedTable;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Maps;
import com.google.common.collect.Ordering;
import com.google.common.collect.Table;
import com.google.common.collect.TreeMultiset;
import com.google.common.eventbus.EventBus;
import com.google.common.eventbus.Subscribe;
import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import com.google.common.hash.BloomFilter;
import com.google.common.hash.Funnels;
import com.google.common.net.HostAndPort;
import com.google.common.primitives.Ints;
import com.google.common.primitives.UnsignedBytes;
import com.google.common.reflect.TypeToken;
import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.commons.lang3.reflect.MethodUtils;
import org.apache.commons.lang3.tuple.Pair;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.Precision;
import org.hamcrest.MatcherAssert;
import org.hamcrest.Matchers;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** More tests of the kind that Guava, Commons Lang, Commons Math and Hamcrest have. */
class ToolkitTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  public static class Inbox {
    private int last;

    @Subscribe
    public void add(Integer value) {
      last += value;
    }
  }

  static class Fixtures {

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

    void validateChecksBounds(@Domain(min = 0, max = 6) int x) {
      Validate.inclusiveBetween(1, 5, x);
      Validate.isTrue(x % 2 == 0, "odd: %d", x);
    }

    void pairsCompare(@Domain(min = 0, max = 2) int x, @Domain(min = 0, max = 2) int y) {
      assertThat(Pair.of(x, y)).isLessThan(Pair.of(1, 1));
    }

    void fieldUtilsWrite(@Domain(min = 0, max = 3) int x) throws Exception {
      Inbox inbox = new Inbox();
      FieldUtils.writeField(inbox, "last", x, true);
      MethodUtils.invokeMethod(inbox, "add", 1);
      assertEquals(3, inbox.last);
    }

    void exceptionUtilsFindTheRoot(@Domain(min = 0, max = 3) int x) {
      assertEquals(
          "IOException: 2",
          ExceptionUtils.getRootCauseMessage(new IllegalStateException(new IOException("" + x))));
    }

    void regressionHasASlope(@Domain(min = 0, max = 5) int y) {
      SimpleRegression regression = new SimpleRegression();
      regression.addData(new double[][] {{0, 0}, {1, 1}, {2, y}});
      assertEquals(1, regression.getSlope(), 0.5);
    }

    void complexRootsSquareBack(@Domain(min = -2, max = 2) int real) {
      assertTrue(Complex.equals(new Complex(real, 1).sqrt().pow(2), new Complex(1, 1), 1e-9));
    }

    void binomialsGrow(@Domain(min = 0, max = 10) int n) {
      assertTrue(CombinatoricsUtils.binomialCoefficient(n, 3) < 50);
    }

    void precisionRounds(@Domain(from = 0, to = 0.1, step = 0.005) double x) {
      assertEquals(0.05, Precision.round(x, 2));
    }

    void mersenneTwisterRepeats(@Domain(min = 0, max = 3) int seed) {
      assertTrue(new MersenneTwister(seed).nextInt(10) % 2 == 0);
    }

    void hamcrestMatchesMaps(@Domain(min = 0, max = 3) int x) {
      MatcherAssert.assertThat(
          Map.of("k", "v" + x),
          Matchers.hasEntry(
              Matchers.is("k"),
              Matchers.either(Matchers.endsWith("1")).or(Matchers.containsString("2"))));
    }

    void hamcrestMatchesInAnyOrder(@Domain(maxLength = 2, min = 0, max = 2) List<Integer> xs) {
      MatcherAssert.assertThat(xs, Matchers.containsInAnyOrder(1, 2));
    }
  }
}
