package io.github.junitreliability.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectIteration;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import io.qameta.allure.Allure;
import io.qameta.allure.AllureLifecycle;
import io.qameta.allure.FileSystemResultsWriter;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The tests beside a reliability test must not notice its real runs. */
class OtherTestsTest {
  /** Counts across all copies of a class, in an object that none of them owns. */
  private static int count(String what, int more) {
    return ((AtomicInteger)
            System.getProperties()
                .computeIfAbsent("other.tests." + what, key -> new AtomicInteger()))
        .addAndGet(more);
  }

  @AfterEach
  void forgetCounts() {
    System.getProperties().keySet().removeIf(key -> key.toString().startsWith("other.tests."));
  }

  @TestMethodOrder(MethodOrderer.MethodName.class)
  static class FileFixture {
    static final Path FILE = Path.of("target", "rates.txt");
    static int nextId;

    @BeforeAll
    static void write() throws IOException {
      Files.writeString(FILE, "19", StandardOpenOption.CREATE_NEW);
    }

    @AfterAll
    static void remove() throws IOException {
      Files.delete(FILE);
    }

    @ReliabilityTest(minReliability = 0.9)
    void first(@Domain(min = 0, max = 99) int x) {
      System.out.println("a run prints");
      assertEquals(0, nextId++);
      assertNotEquals(7, x);
    }

    @Test
    void second() throws IOException {
      assertEquals("19", Files.readString(FILE));
      assertEquals(0, nextId);
    }
  }

  @Test
  void aFixtureOutsideTheJvmIsSetUpAndTornDownOnce() {
    Execution run = Execution.ofAll(FileFixture.class).passed(2);

    assertThat(run.masses()).isEqualTo("99/100 1/100 0/1");
    assertThat(run.assumes()).containsExactly("outside state");
    assertThat(run.output()).contains("share the present fixture").doesNotContain("a run prints");
  }

  /** Takes a port for its class, and hands it to each test. */
  static class Server implements BeforeAllCallback, AfterAllCallback, ParameterResolver {
    private ServerSocket socket;

    @Override
    public void beforeAll(ExtensionContext context) throws IOException {
      if (context.getRequiredTestClass() != PortFixture.class) {
        return;
      }
      socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
      count("started", 1);
      context.getStore(ExtensionContext.Namespace.GLOBAL).put("port", socket.getLocalPort());
    }

    @Override
    public void afterAll(ExtensionContext context) throws IOException {
      if (context.getRequiredTestClass() == PortFixture.class) {
        count("stopped", 1);
        socket.close();
      }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
      return parameter.getParameter().getType() == ServerSocket.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
      assertEquals(
          socket.getLocalPort(), context.getStore(ExtensionContext.Namespace.GLOBAL).get("port"));
      return socket;
    }
  }

  @ExtendWith(Server.class)
  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  static class PortFixture {
    final List<Integer> seen = new ArrayList<>();

    @BeforeAll
    void fill() {
      seen.add(-1);
    }

    @Nested
    class Inner {
      @ReliabilityTest(minReliability = 0.7)
      void serves(@Domain(min = 0, max = 9) int x, ServerSocket socket) {
        seen.add(x);
        assertTrue(!socket.isClosed() && seen.size() == 2 && x < 7);
      }
    }
  }

  @Test
  void runsUseWhatAnExtensionHasSetUpForTheClass() {
    assertThat(Execution.ofAll(PortFixture.class).passed(1).masses()).isEqualTo("7/10 3/10 0/1");
    assertThat(List.of(count("started", 0), count("stopped", 0))).containsExactly(1, 1);
  }

  static class Database implements BeforeAllCallback {
    @Override
    public void beforeAll(ExtensionContext context) {
      context
          .getRoot()
          .getStore(ExtensionContext.Namespace.GLOBAL)
          .getOrComputeIfAbsent("db", key -> count("started", 1));
    }
  }

  @ExtendWith(Database.class)
  static class OncePerRun {
    static int nextId;

    @AfterAll
    static void tearDown() {
      count("stopped", 1);
    }

    @ReliabilityTest
    void takesAnId(@Domain(min = 0, max = 199) int x) {
      assertEquals(0, nextId++);
    }
  }

  @Test
  void aResourceForTheWholeRunStartsOnce() {
    Execution run = Execution.ofAll(OncePerRun.class).passed(1);

    assertThat(run.output()).doesNotContain("present fixture");
    assertThat(List.of(count("started", 0), count("stopped", 0))).containsExactly(1, 1);
  }

  @org.junit.jupiter.api.parallel.Execution(ExecutionMode.CONCURRENT)
  static class ParallelProperties {
    @ReliabilityTest
    void changesItsOwn(boolean x) {
      assertEquals(null, System.getProperties().setProperty("other.tests.own", "set"));
      if (count("runs", 1) == 1) {
        while (count("set", 0) == 0) {
          Thread.onSpinWait();
        }
      }
    }

    @Test
    void keepsAnother() {
      while (count("runs", 0) == 0) {
        Thread.onSpinWait();
      }
      System.setProperty("other.tests.neighbour", "set");
      count("set", 1);
    }
  }

  @Test
  void onlyThePropertiesThatARunChangedArePutBack() {
    count("runs", 0);
    count("set", 0);

    Execution.ofAll(
            ParallelProperties.class,
            "junit.jupiter.execution.parallel.enabled",
            "true",
            "junit.jupiter.execution.parallel.config.strategy",
            "fixed",
            "junit.jupiter.execution.parallel.config.fixed.parallelism",
            "3")
        .passed(2);

    assertThat(System.getProperty("other.tests.neighbour")).isEqualTo("set");
    assertThat(System.getProperty("other.tests.own")).isNull();
  }

  static class TwoProfiles {
    @ReliabilityTest(minReliability = 0.5)
    @UsageProfile(name = "even")
    @UsageProfile(
        name = "low",
        scenarios = {"x == 0 : 0.1", "else : 0.9"})
    void run(@Domain(min = 0, max = 3) int x) {
      assertTrue(x > 0);
    }

    @AfterAll
    static void figures(ReliabilityResults results) {
      assertEquals(Fraction.of(9, 10), results.get("run", "low").success());
    }
  }

  @Test
  void aRerunOfOneProfileHasTheResultsOfAll() {
    assertThat(
            Execution.of(selectIteration(selectMethod(TwoProfiles.class, "run", int.class), 0))
                .passed(1)
                .nodes())
        .containsExactly("even");
  }

  static class Attaching {
    @ReliabilityTest
    void attaches(@Domain(min = 0, max = 9) int x) {
      Allure.addAttachment("request", "x = " + x);
    }
  }

  @Test
  void realRunsLeaveNoAllureAttachments(@TempDir Path results) {
    AllureLifecycle usual = Allure.getLifecycle();
    Allure.setLifecycle(new AllureLifecycle(new FileSystemResultsWriter(results)));
    try {
      assertThat(Execution.ofAll(Attaching.class).passed(1).masses()).isEqualTo("1/1 0/1 0/1");
      assertThat(results).isEmptyDirectory();
      Allure.addAttachment("of an ordinary test", "text");
      assertThat(results).isNotEmptyDirectory();
    } finally {
      Allure.setLifecycle(usual);
    }
  }

  @TestMethodOrder(MethodOrderer.MethodName.class)
  static class SharedCounter {
    static int counter;

    @Test
    void a() {
      counter = 5;
    }

    @ReliabilityTest
    void b(@Domain(min = 0, max = 9) int x) {
      assertEquals(0, counter);
    }

    @ReliabilityTest
    void c(@Domain(min = 0, max = 9) int x) {
      counter += x + 1;
    }

    @Test
    void d() {
      assertEquals(5, counter);
    }
  }

  @Test
  void validationNeitherMindsNorChangesWhatAnotherTestLeftInStaticState() {
    assertThat(Execution.ofAll(SharedCounter.class).passed(4).output())
        .doesNotContain("WARNING", "assumes");
  }
}
