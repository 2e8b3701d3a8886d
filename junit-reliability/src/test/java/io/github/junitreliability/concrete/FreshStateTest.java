package io.github.junitreliability.concrete;

import static io.github.junitreliability.analysis.enumerate.WholeDomain.enumerate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.analysis.enumerate.WholeDomain;
import java.lang.reflect.Field;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestInstancePostProcessor;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fixture fails on any run that sees what an earlier run left behind. */
class FreshStateTest {
  @ParameterizedTest
  @ValueSource(
      classes = {
        StaticField.class,
        StaticCollection.class,
        StaticObjectGraph.class,
        StaticSeededRandom.class,
        StaticLibraryObject.class,
        StaticThreadLocal.class,
        LateHolder.class,
        EnumField.class,
        SetUpState.class,
        StaticMock.class,
        OneInstance.class,
        InjectedBean.class,
        JvmSettings.class,
        InitialiserReadsAProperty.class,
        InitialiserReadsAWriteThatIsUndone.class,
        InitialiserReadsAScalarLate.class,
        ToggledTable.class,
        WrittenByReflection.class,
        GrownHashTable.class,
        AccessOrderedMap.class,
        LazySingleton.class,
        LeftInterrupted.class
      })
  void noRunSeesTheWritesOfAnother(Class<?> fixture) {
    assertThat(enumerate(fixture, "run")).isEqualTo("{success=1}");
  }

  @Test
  void aFailedInitialiserFailsEachRunAlike() {
    assertThat(enumerate(FailedInitialiser.class, "run"))
        .isEqualTo("{ExceptionInInitializerError=1}");
  }

  @Test
  void theClassIsSetUpOnceWhileNoRunWritesToIt() {
    AtomicInteger setUps = new AtomicInteger();
    System.getProperties().put(ReadsOnly.SET_UPS, setUps);
    try {
      try (WholeDomain domain = new WholeDomain(ReadsOnly.class, "run")) {
        assertThat(domain.enumerate()).isEqualTo("{success=1}");
      }
    } finally {
      System.getProperties().remove(ReadsOnly.SET_UPS);
    }
    assertThat(setUps).hasValue(1);
  }

  @Test
  void tearingDownACopyLeavesTheOriginalSetUp() {
    SetsAProperty.set();
    try {
      assertThat(enumerate(SetsAProperty.class, "run")).isEqualTo("{success=1}");
      assertThat(System.getProperty(SetsAProperty.KEY)).isEqualTo("test");
    } finally {
      SetsAProperty.clear();
    }
  }

  static class StaticField {
    static int calls;

    @ReliabilityTest
    void run(@Domain(min = 0, max = 2) int x) {
      assertEquals(1, ++calls);
    }
  }

  static class StaticCollection {
    static final Map<String, List<Integer>> SEEN = Map.of("all", new ArrayList<>());

    @ReliabilityTest
    void run(@Domain(min = 0, max = 2) int x) {
      SEEN.get("all").add(x);
      assertEquals(1, SEEN.get("all").size());
    }
  }

  static class Counter {
    final int[][] counts = new int[2][2];

    int next() {
      return ++counts[1][1];
    }
  }

  static class StaticObjectGraph {
    static final Counter COUNTER = new Counter();
    static final IntSupplier NEXT = new AtomicInteger()::incrementAndGet;

    @ReliabilityTest
    void run(@Domain(min = 0, max = 3) int x) {
      assertEquals(1, x < 2 ? COUNTER.next() : NEXT.getAsInt());
    }
  }

  static class StaticSeededRandom {
    static final Random RANDOM = new Random(1);

    @ReliabilityTest
    void run(@Domain(min = 0, max = 2) int x) {
      assertEquals(new Random(1).nextLong(), RANDOM.nextLong());
    }
  }

  static class StaticLibraryObject {
    static final Multiset<String> SEEN = HashMultiset.create();

    @ReliabilityTest
    void run(@Domain(min = 0, max = 2) int x) {
      assertEquals(0, SEEN.add("run", 1));
    }
  }

  static class StaticThreadLocal {
    static final ThreadLocal<Integer> LAST = new ThreadLocal<>();

    @ReliabilityTest
    void run(@Domain(min = 0, max = 2) int x) {
      assertNull(LAST.get());
      LAST.set(x);
    }
  }

  static class LateHolder {
    interface Holder {
      StringBuilder LOG = new StringBuilder();
    }

    @ReliabilityTest
    void run(@Domain(min = 0, max = 3) int x) {
      if (x > 0) {
        assertEquals(1, Holder.LOG.append(x).length());
      }
    }
  }

  static class EnumField {
    enum Registry {
      INSTANCE;
      int uses;
    }

    @ReliabilityTest
    void run(Registry registry, boolean x) {
      assertEquals(1, ++registry.uses);
    }
  }

  static class SetUpState {
    static List<Integer> stock;

    @BeforeAll
    static void fill() {
      stock = new ArrayList<>(List.of(7));
    }

    @ReliabilityTest
    void run(@Domain(min = 0, max = 2) int x) {
      assertEquals(7, stock.remove(0));
    }
  }

  static class StaticMock {
    static final Counter COUNTER = mock(Counter.class);

    @ReliabilityTest
    void run(@Domain(min = 0, max = 2) int x) {
      COUNTER.next();
      verify(COUNTER).next();
    }
  }

  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  static class OneInstance {
    int calls;

    @ReliabilityTest
    void run(@Domain(min = 0, max = 2) int x) {
      assertEquals(1, ++calls);
    }
  }

  /** Stands for a container, which keeps its singletons from one test to the next. */
  static class Container implements TestInstancePostProcessor {
    private final Counter singleton = new Counter();

    @Override
    public void postProcessTestInstance(Object instance, ExtensionContext context) {
      ((InjectedBean) instance).bean = singleton;
    }
  }

  @ExtendWith(Container.class)
  static class InjectedBean {
    Counter bean;

    @ReliabilityTest
    void run(@Domain(min = 0, max = 2) int x) {
      assertEquals(1, bean.next());
    }
  }

  static class JvmSettings {
    @ReliabilityTest
    void run(@Domain(min = 0, max = 2) int x) {
      assertNull(System.setProperty("fresh.state.test", "set"));
      assertNotEquals(Locale.KOREA, Locale.getDefault());
      Locale.setDefault(Locale.KOREA);
    }
  }

  static class InitialiserReadsAProperty {
    interface Settings {
      int SIZE = Integer.getInteger("fresh.state.size");
    }

    @ReliabilityTest
    void run(@Domain(min = 0, max = 2) int x) {
      System.setProperty("fresh.state.size", String.valueOf(x));
      assertEquals(x, Settings.SIZE);
    }
  }

  static class InitialiserReadsAWriteThatIsUndone {
    static final List<Integer> SIZES = new ArrayList<>();

    interface Settings {
      int SIZE = SIZES.get(0);
    }

    @ReliabilityTest
    void run(@Domain(min = 0, max = 2) int x) {
      SIZES.add(x);
      assertEquals(x, Settings.SIZE);
      SIZES.clear();
    }
  }

  static class InitialiserReadsAScalarLate {
    static int size;

    interface Settings {
      int SIZE = Math.abs(size);
    }

    @ReliabilityTest
    void run(@Domain(min = 0, max = 44) int x) {
      size = x;
      assertTrue(x < 42 || x == Settings.SIZE);
    }
  }

  /** An even number of runs leaves it as it was. */
  static class ToggledTable {
    static final boolean[][] FLAGS = new boolean[2][2];

    @ReliabilityTest
    void run(@Domain(min = 0, max = 3) int x) {
      boolean[] row = FLAGS[1];
      row[0] ^= true;
      assertTrue(FLAGS[1][0]);
    }
  }

  static class WrittenByReflection {
    static int calls;

    @ReliabilityTest
    void run(boolean x) throws ReflectiveOperationException {
      Field field = WrittenByReflection.class.getDeclaredField("calls");
      field.setInt(null, field.getInt(null) ^ 1);
      assertEquals(1, calls);
    }
  }

  static class GrownHashTable {
    static final Set<Integer> SEEN = new HashSet<>();

    @ReliabilityTest
    void run(@Domain(min = 0, max = 2) int x) {
      SEEN.addAll(List.of(1, 16));
      assertEquals(16, SEEN.iterator().next());
      IntStream.range(0, 100).forEach(SEEN::add);
    }
  }

  static class AccessOrderedMap {
    static final Map<Integer, String> RECENT = new LinkedHashMap<>(4, 1, true);

    static {
      RECENT.put(0, "a");
      RECENT.put(1, "b");
    }

    @ReliabilityTest
    void run(boolean reads) {
      assertEquals(reads ? "a" : "{0=a, 1=b}", reads ? RECENT.get(0) : RECENT.toString());
    }
  }

  static class LazySingleton {
    static Counter instance;

    @ReliabilityTest
    void run(boolean x) {
      instance = instance == null ? new Counter() : instance;
      assertEquals(1, instance.next());
    }
  }

  static class LeftInterrupted {
    @ReliabilityTest
    void run(boolean x) {
      assertEquals(false, Thread.currentThread().isInterrupted());
      Thread.currentThread().interrupt();
    }
  }

  static class SetsAProperty {
    static final String KEY = "fresh.state.mode";

    @BeforeAll
    static void set() {
      System.setProperty(KEY, "test");
    }

    @AfterAll
    static void clear() {
      System.clearProperty(KEY);
    }

    @ReliabilityTest
    void run(boolean x) {
      assertEquals("test", System.getProperty(KEY));
    }
  }

  static class FailedInitialiser {
    static class Settings {
      static final int PORT = Integer.parseInt("none");
    }

    @ReliabilityTest
    void run(@Domain(min = 0, max = 2) int x) {
      assertEquals(x, Settings.PORT);
    }
  }

  static class ReadsOnly {
    static final String SET_UPS = "fresh.state.setUps";
    static final Map<Integer, LocalDate> DAYS = new HashMap<>(Map.of(0, LocalDate.EPOCH));
    static final Counter IDLE = new Counter();
    static int limit;

    @BeforeAll
    static void start() {
      limit = 10;
      ((AtomicInteger) System.getProperties().get(SET_UPS)).incrementAndGet();
    }

    @ReliabilityTest
    void run(@Domain(min = 0, max = 9) int x) {
      assertTrue(x < limit + IDLE.counts[0][0] && DAYS.containsKey(0));
    }
  }
}
