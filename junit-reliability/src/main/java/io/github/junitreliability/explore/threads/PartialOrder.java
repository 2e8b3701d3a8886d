package io.github.junitreliability.explore.threads;

import io.github.junitreliability.mechanism.Mechanism;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Operation;
import io.github.junitreliability.vm.VmThread;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.fingerprint.StateFingerprint;
import io.github.junitreliability.vm.fingerprint.ThreadOrder;
import io.github.junitreliability.vm.heap.Touches;
import io.github.junitreliability.vm.threads.Blocking;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** What the {@link StubbornSet}s of one search share. */
final class PartialOrder {
  /** Calls whose waiters may as well have come later, since nothing depends on how they queue. */
  private static final Set<String> WAITS =
      Set.of(
          "ReentrantLock.lock()V",
          "ReentrantLock.lockInterruptibly()V",
          "CountDownLatch.await()V",
          "Semaphore.acquire()V",
          "Semaphore.acquireUninterruptibly()V",
          "FutureTask.get()Ljava/lang/Object;",
          "ArrayBlockingQueue.take()Ljava/lang/Object;",
          "LinkedBlockingQueue.take()Ljava/lang/Object;",
          "ArrayBlockingQueue.put(Ljava/lang/Object;)V",
          "LinkedBlockingQueue.put(Ljava/lang/Object;)V");

  /** The calls that can tell. */
  private static final Pattern SEES_QUEUE =
      Pattern.compile("(has|get)(Queue|Wait).*|drainPermits|reducePermits");

  final boolean postpones = Mechanism.POSTPONED_WAITS.isOn();
  final Map<Insn, Integer> alone = new IdentityHashMap<>();

  /** The slots of classes that some turn has changed. Reads of all others are left out. */
  private final Set<Long> changing = new HashSet<>();

  /** By a state's number, once all below it is known. */
  private final Map<Integer, @Nullable Futures> futures = new HashMap<>();

  private final Map<Futures, Futures> shared = new HashMap<>();

  /** Whether reads were left out that have since turned out to matter. */
  private boolean stale;

  /** The reductions that it was begun with, and those that have held so far. */
  final Reductions used;

  private Reductions holding;

  PartialOrder(Reductions used) {
    this.used = used;
    this.holding = used;
  }

  PartialOrder copy() {
    PartialOrder copy = learnt(used);
    copy.holding = holding;
    copy.futures.putAll(futures);
    copy.stale = stale;
    return copy;
  }

  /** For a search that starts again, with what this one has learnt. */
  PartialOrder renewed() {
    return learnt(holding);
  }

  void breakSymmetry() {
    holding = new Reductions(false, holding.pools());
  }

  void leaveSimplifiedPools() {
    holding = new Reductions(holding.symmetry(), used.pools().closerToReal());
  }

  /** Whether a reduction that it uses has turned out not to hold. */
  boolean isBroken() {
    return !holding.equals(used);
  }

  private PartialOrder learnt(Reductions reductions) {
    PartialOrder fresh = new PartialOrder(reductions);
    fresh.alone.putAll(alone);
    fresh.changing.addAll(changing);
    return fresh;
  }

  boolean isStale() {
    return stale;
  }

  Footprint footprint(Touches touches, Machine after, StateFingerprint before) {
    LongStream.Builder reads = LongStream.builder();
    LongStream.Builder changes = LongStream.builder();
    touches.forEach(
        after.heap,
        object -> object.serial != 0 || before.numberOf(object) != null,
        (object, slot, changed) -> {
          long kind =
              (long) object.type.id << Integer.SIZE
                  | (object.type.component != null ? Math.min(0, slot) : slot)
                      - Touches.LOWEST_SLOT;
          if (used.symmetry() && ThreadOrder.isName(slot) && ThreadOrder.isThread(object)) {
            breakSymmetry();
          }
          stale |= changed && changing.add(kind);
          if (changed || changing.contains(kind)) {
            (changed ? changes : reads).add(Footprint.place(before, object, slot));
          }
        });
    if (!after.thread.name.isEmpty() && after.thread.draws > 0) {
      breakSymmetry();
    }
    return new Footprint(reads.build().toArray(), changes.build().toArray());
  }

  /** Whether a turn that began with an operation has only come to wait in it. */
  static boolean onlyWaits(@Nullable Operation began, Machine after) {
    return began instanceof Operation.InCall call
        && call.verb().equals("calls")
        && after.thread.waits == VmThread.Wait.PARK
        && !Blocking.isReady(after, after.thread)
        && after.thread.pending instanceof Operation.InCall waiting
        && waiting.method() == call.method()
        && WAITS.contains(call.subject() + call.method().descriptor);
  }

  static boolean seesQueues(@Nullable Operation operation) {
    return operation instanceof Operation.InCall call
        && (SEES_QUEUE.matcher(call.method().name).matches()
            || (call.method().owner.host == Semaphore.class
                && call.method().descriptor.startsWith("(I")
                && !call.method().name.equals("release")));
  }

  boolean isClosed(int state) {
    return futures.containsKey(state);
  }

  /** Null for a state that takes all turns, or is still open and so lies on a cycle. */
  @Nullable Futures futuresOf(int state) {
    return futures.get(state);
  }

  void close(int state, @Nullable Futures own) {
    futures.put(state, own == null ? null : shared.computeIfAbsent(own, unused -> own));
  }
}
