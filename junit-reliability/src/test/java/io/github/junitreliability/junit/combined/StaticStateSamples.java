package io.github.junitreliability.junit.combined;

import static io.github.junitreliability.Usage.between;
import static io.github.junitreliability.Usage.chance;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.junit.combined.CombinedMassesTest.Masses;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** Fixtures, static state and the order in which classes are initialised. */
class StaticStateSamples {
  private static final List<Integer> LOG = new ArrayList<>();
  private int level;
  private boolean strict;

  @BeforeAll
  static void open() {
    LOG.add(0);
  }

  @BeforeEach
  void fill() {
    level = LOG.size();
    LOG.add(level);
  }

  @AfterEach
  void audit() {
    assert !strict || level + between(0, 1) < 4;
  }

  static final class Hen {
    static final int AGE = Egg.AGE + 1;
  }

  static final class Egg {
    static final int AGE = Hen.AGE + 1;
  }

  static final class Plugin {
    static {
      LOG.add(7);
    }

    static void load() {}
  }

  static final class Broken {
    static final int SIZE = Integer.parseInt("x");
  }

  static final class Frozen {
    static final int SIZE = LOG.size();
  }

  enum Meter {
    MAIN {
      private int ticks;

      @Override
      int tick() {
        return ++ticks;
      }
    };

    abstract int tick();
  }

  static final class Ticket {
    static final int NUMBER = Meter.MAIN.tick();
  }

  // Whichever class is touched first sees the other as 1, and becomes 2.
  @Masses("3/10 7/10 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void initialisersInACycle(@Domain(min = 0, max = 9) int x) {
    int first = x < 3 ? Hen.AGE : Egg.AGE;
    assert first == 2 && Hen.AGE == 2;
  }

  @Masses("3/5 2/5 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void initialiserWithASideEffect(@Domain(min = 0, max = 9) int x) {
    if (x > 5) {
      Plugin.load();
    }
    assert LOG.size() == 2;
  }

  // The second touch throws another error than the first.
  @Masses("3/10 7/10 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1, allowed = NoClassDefFoundError.class)
  void initialiserThatThrows() {
    if (chance(0.3)) {
      try {
        level = Broken.SIZE;
      } catch (ExceptionInInitializerError e) {
        level = 0;
      }
    }
    level = Broken.SIZE;
  }

  // Frozen before the third addition: 1 - 0.8 * 0.8.
  @Masses("9/25 16/25 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void initialiserSeesTheMoment() {
    for (int i = 0; i < 4; i++) {
      if (chance(0.2)) {
        level = Frozen.SIZE;
      }
      LOG.add(i);
    }
    assert Frozen.SIZE < 4;
  }

  @Masses("2/5 3/5 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void initialiserReadsAConstantsBody(@Domain(min = 0, max = 9) int x) {
    if (x > 3) {
      Meter.MAIN.tick();
    }
    assert Ticket.NUMBER == 1;
  }

  @Masses("3/5 2/5 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void initialiserWritesAConstantsBody(@Domain(min = 0, max = 9) int x) {
    if (x > 5) {
      level = Ticket.NUMBER;
    }
    assert Meter.MAIN.tick() == 1;
  }

  // Two heads leave level 3, and the audit's draw fails half of those; three heads always fail.
  @Masses("11/16 5/16 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void cleanUpDrawsToo() {
    strict = true;
    for (int i = 0; i < 3; i++) {
      if (chance(0.5)) {
        level++;
      }
    }
  }

  // 0 and 1 are rejected, half of 2 too; the audit fails the rest, also after a rejection.
  @Masses("0/1 1/1 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void cleanUpFailsAfterARejection(@Domain(min = 0, max = 3) int x) {
    strict = true;
    level += x;
    assumeTrue(false);
  }

  @Masses("1/2 1/2 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1, allowed = IllegalStateException.class)
  void cleanUpFailsAfterAnAllowedException(@Domain(min = 0, max = 4) int x) {
    strict = true;
    level += x;
    throw new IllegalStateException();
  }

  static final class Shout {
    static final String TITLE = "i".toUpperCase();
  }

  static final class Alarm {
    static final boolean RANG = Thread.interrupted();
  }

  enum Tag {
    ONE,
    TWO;
    final String label = name().toLowerCase();
  }

  @Masses("3/4 1/4 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void initialiserReadsTheLocale(@Domain(min = 0, max = 3) int x) {
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(x == 0 ? Locale.forLanguageTag("tr") : Locale.ROOT);
      assert Shout.TITLE.equals("I");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Masses("3/4 1/4 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void initialiserReadsItsThread(@Domain(min = 0, max = 3) int x) {
    if (x == 0) {
      Thread.currentThread().interrupt();
    }
    assert !Alarm.RANG;
  }

  @Masses("1/2 1/2 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void enumThatEachPathInitialises(Tag tag) {
    assert tag.label.equals("one");
  }
}
