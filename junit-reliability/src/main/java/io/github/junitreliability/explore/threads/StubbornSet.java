package io.github.junitreliability.explore.threads;

import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.VmThread;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.fingerprint.StateFingerprint;
import io.github.junitreliability.vm.heap.Touches;
import io.github.junitreliability.vm.threads.Blocking;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the turns of one state that stand for all (Valmari's stubborn sets). A set is enough if
 * no other thread can ever do what depends on one of its turns, or let one of its blocked threads
 * go on. What threads can ever do is learnt from the states below, as in the stateful dynamic
 * reduction of Yang and others (2008). Where a cycle lies below, every turn is taken, which keeps
 * fairness exact.
 */
final class StubbornSet {
  static final int MOST_THREADS = Long.SIZE;

  private static final int MEMORY = 8;

  private final Machine machine;
  private final StateFingerprint state;
  private final List<VmThread> threads;
  private final long runnable;

  /**
   * Null once something follows whose order with other turns places do not tell, so that all are
   * taken.
   */
  private @Nullable Futures futures = Futures.NONE;

  private final @Nullable Footprint[] turns;
  private long taken;

  /**
   * The threads whose turn ends the run. That hides what the others would do, so it is no start of
   * a set.
   */
  private long ending;

  /** The threads that would only begin to wait. They count as blocked while any other can run. */
  private long postponed;

  private boolean postpones;

  StubbornSet(Machine machine, StateFingerprint state, List<VmThread> runnable, boolean postpones) {
    this.machine = machine;
    this.state = state;
    this.threads = state.threads();
    this.runnable = runnable.stream().mapToLong(this::bitOf).reduce(0, (a, b) -> a | b);

    this.turns = new Footprint[state.threads().size()];
    this.postpones = postpones;
    if (threads.stream().anyMatch(thread -> thread.waitsBriefly)) {
      takeAll();
    }
  }

  StubbornSet(StubbornSet other) {
    this.machine = other.machine;
    this.state = other.state;
    this.threads = other.threads;
    this.runnable = other.runnable;
    this.futures = other.futures;
    this.turns = other.turns.clone();
    this.taken = other.taken;
    this.ending = other.ending;
    this.postponed = other.postponed;
    this.postpones = other.postpones;
  }

  StateFingerprint state() {
    return state;
  }

  /**
   * The bit of a thread here. One that has not started yet is a part of the thread that leads to
   * it.
   */
  private long bitOf(VmThread thread) {
    for (String name = thread.name;
        ;
        name = name.substring(0, Math.max(0, name.lastIndexOf('.')))) {
      for (int i = 0; i < threads.size(); i++) {
        if (threads.get(i).name.equals(name)) {
          return 1L << i;
        }
      }
    }
  }

  private static int indexOf(long bit) {
    return Long.numberOfTrailingZeros(bit);
  }

  void takeAll() {
    futures = null;
    postponeNone();
  }

  private void postponeNone() {
    postpones = false;
    postponed = 0;
  }

  /** Takes a turn for one that need not be made here, if it may; says whether it has. */
  boolean postpone(VmThread thread, Footprint turn) {
    if (postpones) {
      postponed |= bitOf(thread);
      turns[indexOf(bitOf(thread))] =
          new Footprint(
              LongStream.concat(LongStream.of(turn.reads()), LongStream.of(turn.changes()))
                  .toArray(),
              new long[0]);
    }
    return postpones;
  }

  /** Keeps the threads postponed that the turn which led here has done nothing for. */
  void inherit(StubbornSet earlier, VmThread mover) {
    Footprint move = Objects.requireNonNull(earlier.turns[indexOf(earlier.bitOf(mover))]);
    for (long rest = earlier.postponed; rest != 0; rest &= rest - 1) {
      long[] reads = Objects.requireNonNull(earlier.turns[indexOf(rest)]).reads();
      if (!move.changesAnyOf(reads)) {
        long[] here =
            LongStream.of(reads)
                .map(place -> Footprint.renumbered(place, earlier.state, state))
                .toArray();
        postpone(earlier.threads.get(indexOf(rest)), new Footprint(here, new long[0]));
      }
    }
  }

  void took(VmThread thread, Footprint turn) {
    long bit = bitOf(thread);
    taken |= bit;
    turns[indexOf(bit)] = turn;
    add(Futures.of(turn, bit));
  }

  private void add(Futures more) {
    futures = futures == null ? null : futures.plus(more);
  }

  /** Hears that a turn has ended the run. The threads that wait for a monitor wanted to go on. */
  void ended(Machine last) {
    ending |= bitOf(last.thread);
    for (VmThread thread : last.threads) {
      if (thread.waitsOn != null && thread.waits != VmThread.Wait.JOIN) {
        int slot = thread.waits == VmThread.Wait.MONITOR ? Touches.LOCK : Touches.WAITERS;
        add(
            Futures.of(
                new Footprint(
                    new long[0], new long[] {Footprint.place(state, thread.waitsOn, slot)}),
                bitOf(thread)));
      }
    }
  }

  /** Takes in what can happen from a state that one of its turns leads to. */
  void leadsTo(StateFingerprint itsState, @Nullable Futures itsFutures) {
    if (itsFutures == null) {
      takeAll();
    } else if (futures != null) {
      long[] bits = new long[itsState.threads().size()];
      Arrays.setAll(bits, i -> bitOf(itsState.threads().get(i)));
      add(
          itsFutures.renamed(
              place -> Footprint.renumbered(place, itsState, state), some -> renamed(some, bits)));
    }
  }

  private static long renamed(long threads, long[] bits) {
    long renamed = 0;
    for (long rest = threads; rest != 0; rest &= rest - 1) {
      renamed |= bits[indexOf(rest)];
    }
    return renamed;
  }

  @Nullable Futures futures() {
    return futures;
  }

  /**
   * The thread whose turn is still needed; null if those that were taken are enough.
   *
   * @param alone for places in the code, how much more often than not a turn from there was enough
   *     by itself
   */
  @Nullable VmThread next(Map<Insn, Integer> alone) {
    if (postponed == runnable) {
      postponeNone();
    }
    long open = runnable & ~taken & ~postponed;
    long wanted = open;
    for (long seeds = futures == null ? 0 : taken & ~ending; seeds != 0; seeds &= seeds - 1) {
      long needed = closure(Long.lowestOneBit(seeds)) & open;

      wanted = Long.bitCount(needed) < Long.bitCount(wanted) ? needed : wanted;
    }
    if (wanted != 0) {
      return threads.get(likeliestAlone(wanted, alone));
    }
    for (long rest = futures == null || Long.bitCount(runnable) == 1 ? 0 : taken;
        rest != 0;
        rest &= rest - 1) {
      long seed = Long.lowestOneBit(rest);
      alone.merge(
          siteOf(indexOf(seed)),
          (closure(seed) & runnable & ~postponed) == seed ? 1 : -1,
          (a, b) -> Math.max(-MEMORY, Math.min(MEMORY, a + b)));
    }
    return null;
  }

  private Insn siteOf(int thread) {
    return Objects.requireNonNull(threads.get(thread).top).instruction();
  }

  /** The test's own thread comes first, and then the one that it waits for. */
  private int likeliestAlone(long candidates, Map<Insn, Integer> alone) {
    long hopeful = 0;
    for (long rest = candidates; rest != 0; rest &= rest - 1) {
      hopeful |= alone.getOrDefault(siteOf(indexOf(rest)), 0) >= 0 ? Long.lowestOneBit(rest) : 0;
    }
    long choice = hopeful == 0 ? candidates : hopeful;
    long awaited = (runnable & 1) == 1 || !threads.get(0).isAlive() ? 0 : enablers(0) & choice;
    return indexOf(awaited == 0 ? choice : awaited);
  }

  private long closure(long seed) {
    Futures futures = Objects.requireNonNull(this.futures);
    long set = seed;
    for (long done = 0; done != set; ) {
      long bit = Long.lowestOneBit(set & ~done);
      done |= bit;
      if ((bit & taken) != 0) {
        set |= futures.dependingOn(Objects.requireNonNull(turns[indexOf(bit)]));
      } else if ((bit & postponed) != 0) {
        set |= futures.changing(Objects.requireNonNull(turns[indexOf(bit)]).reads());
      } else if ((bit & runnable) == 0) {
        set |= enablers(indexOf(bit));
      }
    }
    return set;
  }

  /**
   * Threads of which one must have a turn before a blocked one can. Time does not pass while any
   * can run.
   */
  private long enablers(int blocked) {
    Futures futures = Objects.requireNonNullElse(this.futures, Futures.NONE);
    VmThread thread = threads.get(blocked);
    long signallers = futures.changing(Footprint.place(state, thread.key(), Touches.SIGNAL));
    return switch (thread.waits) {
      case NONE -> 0;
      case MONITOR -> bitOf(Objects.requireNonNull(Blocking.holder(machine, thread.waitsOn)));
      case JOIN ->
          signallers | bitOf(Objects.requireNonNull(Blocking.threadOf(machine, thread.waitsOn)));
      case NOTIFY ->
          signallers
              | futures.changing(
                  Footprint.place(state, Objects.requireNonNull(thread.waitsOn), Touches.WAITERS));
      case PARK, SLEEP -> signallers;
    };
  }
}
