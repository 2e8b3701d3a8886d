package io.github.junitreliability.path;

import io.github.junitreliability.result.SourceLine;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets other threads pace an exploration and see what it does. Neither changes what it finds. */
public final class ExplorationControl {
  /** While this is set, the explorer's threads leave the cores to others. */
  public final AtomicBoolean throttled = new AtomicBoolean();

  private static final int FEW_FORKS = 8;

  /** Whether the last quantum of work had no symbolic value. */
  private volatile boolean concreteNow;

  public final LineCounts forks;
  public final LineCounts merges;

  private final Map<Thread, Supplier<@Nullable SourceLine>> running = new ConcurrentHashMap<>();
  private volatile boolean begun;
  private long workLimit = Long.MAX_VALUE;

  /** The work up to the last long concrete code, which does not count toward the limit. */
  private long uncounted;

  private boolean waiting;
  private volatile @Nullable Thread director;

  /** A control that counts forks and merges, and also by line if it is detailed. */
  public ExplorationControl(boolean detailed) {
    forks = new LineCounts(detailed);
    merges = new LineCounts(detailed);
  }

  /** Makes the explorer wait once it has done so many instructions of work. */
  public synchronized void limitWork(long instructions) {
    workLimit = instructions;
    waiting = false;
    notifyAll();
  }

  /** Hears of a quantum of work, and whether it was used up without meeting a symbolic value. */
  public void ran(boolean concrete) {
    if (!begun) {
      begun = true;
    }
    if (concreteNow != concrete) {
      concreteNow = concrete;
    }
  }

  /** Whether it has done a first quantum. Before that it starts the JDK and sets the class up. */
  public boolean hasBegun() {
    return begun;
  }

  /** Whether just a few paths are running long concrete code, which no other decider would skip. */
  public boolean isOnConcreteCode() {
    return concreteNow && forks.total() < FEW_FORKS;
  }

  /** Whether the explorer waits at that limit. */
  public synchronized boolean isWaiting() {
    return waiting;
  }

  /**
   * The processor time that the thread which directs the exploration has had; 0 if that is not
   * known.
   */
  public double directorSeconds() {
    Thread thread = director;
    return thread == null
        ? 0
        : Math.max(0, ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId())) / 1e9;
  }

  /** Names the calling thread as the one that directs the exploration. */
  public void directs() {
    director = Thread.currentThread();
  }

  /** Called by the explorer between rounds. It returns early if the thread is interrupted. */
  public synchronized void awaitLeave(long work) {
    try {
      uncounted = isOnConcreteCode() ? work : uncounted;
      while (work - uncounted >= workLimit) {
        waiting = true;
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Tells how to find the user's line that the calling thread interprets; null if it has none. */
  public void runs(@Nullable Supplier<@Nullable SourceLine> line) {
    if (line == null) {
      running.remove(Thread.currentThread());
    } else {
      running.put(Thread.currentThread(), line);
    }
  }

  /** The threads that interpret now. */
  public Set<Thread> threads() {
    return running.keySet();
  }

  /**
   * The line that a thread interprets. It is read while the thread goes on, so it may not be found.
   */
  public @Nullable SourceLine lineOf(Thread thread) {
    Supplier<@Nullable SourceLine> line = running.get(thread);
    try {
      return line == null ? null : line.get();
    } catch (RuntimeException torn) {
      return null;
    }
  }
}
