package io.github.junitreliability.junit.combined;

import static io.github.junitreliability.Usage.between;
import static io.github.junitreliability.Usage.chance;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Scheduling;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.junit.combined.CombinedMassesTest.Masses;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** Threads with profiles, draws, assumptions, structures and exceptions. */
class ThreadSamples {
  static final class Account {
    int balance;
    Account next;
  }

  private int total;
  private volatile boolean ready;

  private static void both(Runnable first, Runnable second) throws InterruptedException {
    Thread other = new Thread(first);
    other.start();
    second.run();
    other.join();
  }

  // Main's update can be lost unless it is 0, and the other's unless that is: 0.7 * 1/4.
  @Masses("7/40 33/40 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(scenarios = {"a == 0 : 0.7", "else : 0.3"})
  void lostUpdateUnderAProfile(@Domain(min = 0, max = 5) int a, @Domain(min = 0, max = 3) int b)
      throws InterruptedException {
    both(() -> total += a, () -> total += b);
    assert total == a + b;
  }

  @Masses("21/40 19/40 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void eachThreadDraws() throws InterruptedException {
    both(
        () -> {
          if (chance(0.3)) {
            total = 1;
          }
        },
        () -> {
          if (between(0, 3) == 0) {
            total = 2;
          }
        });
    assert total == 0;
  }

  // Of 12 unequal pairs, 10 have an element above 1.
  @Masses("5/6 1/6 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1, scheduling = Scheduling.SOME)
  void assumptionBeforeARace(@Domain(min = 0, max = 3) int a) throws InterruptedException {
    int b = between(0, 3);
    assumeTrue(a != b);
    both(() -> total = a, () -> total = b);
    assert total > 1;
  }

  // One schedule keeps a (above 1 with 9/10), the other b (1/2).
  @Masses("9/10 1/10 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1, scheduling = Scheduling.BEST)
  @UsageProfile(scenarios = {"a > 1 : 0.9", "else : 0.1"})
  void bestScheduleUnderAProfile(@Domain(min = 0, max = 3) int a, @Domain(min = 0, max = 3) int b)
      throws InterruptedException {
    both(() -> total = a, () -> total = b);
    assert total > 1;
  }

  @Masses("1/5 4/5 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1, scheduling = Scheduling.WORST)
  void worstScheduleWithADraw(@Domain(min = 0, max = 3) int a) throws InterruptedException {
    both(() -> total = chance(0.2) ? 2 : 0, () -> total = a);
    assert total > 1;
  }

  // The parity is odd with 1/3, and only then is an update at stake.
  @Masses("2/3 1/3 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void cycleBeforeThreads() throws InterruptedException {
    int odd = 0;
    while (chance(0.5)) {
      odd ^= 1;
    }
    int step = odd;
    both(() -> total += step, () -> total += step);
    assert total == 2 * step;
  }

  // Three or four heads of four: 5/16.
  @Masses("11/16 5/16 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void summaryBeforeThreads() throws InterruptedException {
    int heads = 0;
    for (int i = 0; i < 4; i++) {
      heads += between(0, 1);
    }
    int sum = heads;
    both(() -> total = sum, () -> total = 0);
    assert total < 3;
  }

  // The sum of three draws is 3 with 1/8.
  @Masses("7/8 1/8 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void loopsOfDrawsInBothThreads() throws InterruptedException {
    AtomicInteger sum = new AtomicInteger();
    both(
        () -> {
          for (int i = 0; i < 2; i++) {
            if (chance(0.5)) {
              sum.incrementAndGet();
            }
          }
        },
        () -> sum.addAndGet(between(0, 1)));
    assert sum.get() < 3;
  }

  @Masses("3/5 2/5 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void signalThatIsSometimesForgotten(@Domain(min = 0, max = 4) int x) throws InterruptedException {
    both(
        () -> ready = x > 1,
        () -> {
          while (!ready) {
            Thread.onSpinWait();
          }
        });
  }

  @Masses("3/4 1/4 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1, allowed = IllegalStateException.class)
  void allowedInAnotherThread(@Domain(min = 0, max = 3) int x) throws InterruptedException {
    both(
        () -> {
          if (x == 0) {
            throw new IllegalStateException();
          }
          total = 6 / (x - 1);
        },
        () -> ready = true);
  }

  // null, one node (next null or itself), two nodes (three ends): only two nodes can deadlock.
  @Masses("1/2 1/2 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void locksOfAStructure(@Domain(nodes = 2, min = 0, max = 0) Account from)
      throws InterruptedException {
    if (from != null && from.next != null) {
      both(() -> move(from, from.next), () -> move(from.next, from));
    }
  }

  private static void move(Account from, Account to) {
    synchronized (from) {
      synchronized (to) {
        from.balance--;
        to.balance++;
      }
    }
  }

  // Fails if the thread reads before the write, and its draw is 0.
  @Masses("2/3 1/3 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void rejectionAfterTheJoin(@Domain(min = 0, max = 3) int x) throws InterruptedException {
    both(() -> total = between(0, 2) + (ready ? 1 : 0), () -> ready = true);
    assumeTrue(x > 0);
    assert total > 0;
  }

  @Masses("0/1 1/1 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void builderLosesAnAppend(@Domain(min = 0, max = 3) int x) throws InterruptedException {
    StringBuilder log = new StringBuilder();
    both(() -> log.append(x), () -> log.append(x));
    assert log.length() == 2;
  }

  // Only 0 reads the same in both orders.
  @Masses("1/4 3/4 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void bufferKeepsAppendsInAnyOrder(@Domain(min = 0, max = 3) int x) throws InterruptedException {
    StringBuffer log = new StringBuffer();
    both(() -> log.append(x), () -> log.append(0));
    assert log.toString().equals("0" + x);
  }

  @Masses("1/4 3/4 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void stringCopiesASharedArray(@Domain(min = 0, max = 3) int x) throws InterruptedException {
    char[] digit = {'0'};
    both(
        () -> {
          digit[0] += (char) x;
          digit[0] = '0';
        },
        () -> {
          assert new String(digit).equals("0");
        });
  }

  static final class Leaky {
    static Leaky last;
    final int size;

    Leaky(int size) {
      last = this;
      this.size = size;
    }
  }

  @Masses("1/4 3/4 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void finalFieldSeenBeforeItIsSet(@Domain(min = 0, max = 3) int x) throws InterruptedException {
    both(
        () -> new Leaky(x),
        () -> {
          Leaky seen = Leaky.last;
          assert seen == null || seen.size == x;
        });
  }

  @Masses("1/4 3/4 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void concurrentCopyOfASharedList(@Domain(min = 0, max = 3) int x) throws InterruptedException {
    List<Integer> list = new ArrayList<>(List.of(0));
    both(
        () -> {
          list.set(0, x);
          list.set(0, 0);
        },
        () -> {
          assert new CopyOnWriteArrayList<>(list).contains(0);
        });
  }

  @Masses("1/4 3/4 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void reflectionReadsASharedField(@Domain(min = 0, max = 3) int x)
      throws ReflectiveOperationException {
    Field field = ThreadSamples.class.getDeclaredField("total");
    new Thread(
            () -> {
              total = x;
              total = 0;
            })
        .start();
    assert field.getInt(this) == 0;
  }
}
