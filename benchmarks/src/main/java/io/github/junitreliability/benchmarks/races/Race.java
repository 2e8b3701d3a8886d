package io.github.junitreliability.benchmarks.races;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;

/** Each scenario has its bug unless it is mended. */
public enum Race {
  LOST_UPDATE(Race::lostUpdate),
  CHECK_THEN_PUT(Race::checkThenPut),
  LOCK_ORDER(Race::lockOrder),
  LOST_WAKE_UP(Race::lostWakeUp),
  WAIT_WITHOUT_LOOP(Race::waitWithoutLoop),
  PUBLISHED_TOO_EARLY(Race::publishedTooEarly),
  OVERDRAFT(Race::overdraft),
  LIST_WITHOUT_LOCK(Race::listWithoutLock),
  SPIN_LOCK_WITHOUT_SWAP(Race::spinLockWithoutSwap),
  REUSED_NODE(Race::reusedNode),
  TORN_READ(Race::tornRead),
  DEQUE_DISAGREES(Race::dequeDisagrees);

  private final Consumer<Boolean> scenario;

  Race(Consumer<Boolean> scenario) {
    this.scenario = scenario;
  }

  /** Throws if it goes wrong. */
  public void run(boolean mended) {
    scenario.accept(mended);
  }

  /** Runs each task on a thread, and throws what one of them threw. */
  private static void together(Runnable... tasks) {
    Throwable[] thrown = new Throwable[tasks.length];
    List<Thread> threads = new ArrayList<>();
    for (Runnable task : tasks) {
      int index = threads.size();
      threads.add(
          new Thread(
              () -> {
                try {
                  task.run();
                } catch (RuntimeException | AssertionError e) {
                  thrown[index] = e;
                }
              }));
      threads.get(index).start();
    }
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    assertArrayEquals(new Throwable[tasks.length], thrown);
  }

  private static void await(Object monitor) {
    try {
      monitor.wait();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void lostUpdate(boolean mended) {
    AtomicInteger hits = new AtomicInteger();
    Runnable hit = mended ? hits::incrementAndGet : () -> hits.set(hits.get() + 1);
    together(hit, hit, hit);
    assertEquals(3, hits.get());
  }

  private static void checkThenPut(boolean mended) {
    Map<String, Object> sessions = new ConcurrentHashMap<>();
    Object[] got = new Object[2];
    IntConsumer open =
        i -> {
          if (mended) {
            sessions.putIfAbsent("user", new Object());
          } else if (!sessions.containsKey("user")) {
            sessions.put("user", new Object());
          }
          got[i] = sessions.get("user");
        };
    together(() -> open.accept(0), () -> open.accept(1));
    assertSame(got[0], got[1]);
  }

  private static void lockOrder(boolean mended) {
    Object savings = new Object();
    Object current = new Object();
    int[] moves = {0};
    BiConsumer<Object, Object> transfer =
        (from, to) -> {
          synchronized (from) {
            synchronized (to) {
              moves[0]++;
            }
          }
        };
    together(
        () -> transfer.accept(savings, current),
        () -> transfer.accept(mended ? savings : current, mended ? current : savings));
    assertEquals(2, moves[0]);
  }

  private static void lostWakeUp(boolean mended) {
    AtomicBoolean ready = new AtomicBoolean();
    together(
        () -> {
          if (!ready.get()) {
            synchronized (ready) {
              if (!mended || !ready.get()) {
                await(ready);
              }
            }
          }
        },
        () -> {
          synchronized (ready) {
            ready.set(true);
            ready.notifyAll();
          }
        });
  }

  private static void waitWithoutLoop(boolean mended) {
    Deque<Integer> items = new ArrayDeque<>();
    Runnable take =
        () -> {
          synchronized (items) {
            for (boolean first = true; items.isEmpty() && (first || mended); first = false) {
              await(items);
            }
            items.pop();
          }
        };
    Runnable put =
        () -> {
          synchronized (items) {
            items.push(1);
            items.notifyAll();
          }
        };
    together(
        take,
        take,
        () -> {
          put.run();
          put.run();
        });
  }

  private static void publishedTooEarly(boolean mended) {
    AtomicReference<int[]> limits = new AtomicReference<>();
    together(
        () -> {
          int[] made = {mended ? 10 : 0};
          limits.set(made);
          if (!mended) {
            made[0] = 10;
          }
        },
        () -> {
          int[] seen = limits.get();
          assertTrue(seen == null || seen[0] == 10);
        });
  }

  private static void overdraft(boolean mended) {
    AtomicInteger balance = new AtomicInteger(100);
    Runnable withdraw =
        () -> {
          if (mended) {
            balance.updateAndGet(left -> left >= 60 ? left - 60 : left);
          } else if (balance.get() >= 60) {
            balance.addAndGet(-60);
          }
        };
    together(withdraw, withdraw, withdraw);
    assertEquals(40, balance.get());
  }

  private static void listWithoutLock(boolean mended) {
    List<Integer> log =
        mended ? Collections.synchronizedList(new ArrayList<>()) : new ArrayList<>();
    together(() -> log.add(1), () -> log.add(2));
    assertTrue(log.containsAll(List.of(1, 2)));
  }

  private static void spinLockWithoutSwap(boolean mended) {
    AtomicBoolean held = new AtomicBoolean();
    int[] inside = {0};
    Runnable enter =
        () -> {
          while (mended ? !held.compareAndSet(false, true) : held.get()) {
            Thread.onSpinWait();
          }
          held.set(true);
          assertEquals(1, ++inside[0]);
          inside[0]--;
          held.set(false);
        };
    together(enter, enter);
  }

  private static void reusedNode(boolean mended) {
    // A free list of three slots. The mended head also counts its changes.
    AtomicInteger head = new AtomicInteger();
    AtomicIntegerArray next = new AtomicIntegerArray(new int[] {1, 2, 3, 3});
    IntBinaryOperator changed = (old, slot) -> (mended ? (old & ~3) + 4 : 0) + slot;
    IntSupplier pop =
        () -> head.getAndUpdate(old -> changed.applyAsInt(old, next.get(old & 3))) & 3;
    IntConsumer push =
        slot ->
            head.updateAndGet(
                old -> {
                  next.set(slot, old & 3);
                  return changed.applyAsInt(old, slot);
                });
    int[] kept = new int[2];
    together(
        () -> kept[0] = pop.getAsInt(),
        () -> {
          int first = pop.getAsInt();
          kept[1] = pop.getAsInt();
          push.accept(first);
        });
    assertEquals(3, new HashSet<>(List.of(kept[0], kept[1], pop.getAsInt())).size());
  }

  private static void tornRead(boolean mended) {
    AtomicInteger version = new AtomicInteger();
    AtomicIntegerArray point = new AtomicIntegerArray(2);
    together(
        () -> {
          version.incrementAndGet();
          point.set(0, 1);
          point.set(1, 1);
          version.incrementAndGet();
        },
        () -> {
          int before = version.get();
          boolean agree = point.get(0) == point.get(1);
          assertTrue(agree || version.get() != before || (mended && before % 2 == 1));
        });
  }

  private static void dequeDisagrees(boolean mended) {
    Deque<Integer> deque = mended ? new LinkedBlockingDeque<>() : new ConcurrentLinkedDeque<>();
    deque.add(1);
    Integer[] seen = new Integer[2];
    together(
        () -> seen[0] = deque.pollFirst(),
        () -> {
          deque.addFirst(0);
          seen[1] = deque.peekLast();
        });
    assertFalse(seen[0] == 1 && seen[1] == 1);
  }
}
