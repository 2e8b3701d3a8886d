package io.github.junitreliability.concrete.sandbox;

import io.github.junitreliability.concrete.RealTest;
import io.github.junitreliability.concrete.rewrite.Influence;
import io.github.junitreliability.result.Assumption;
import java.io.PrintStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the runs of one test may do, and what they have been seen to do. All its copies share it.
 */
public final class RunPolicy {
  /** It runs the user's code only to read an exception's message. */
  final Thread analyst = Thread.currentThread();

  final PrintStream out = System.out;
  final PrintStream err = System.err;
  final boolean concurrent;
  final boolean freshFolders;
  final Set<String> presetFields;

  /** Whether what the runs print and log is dropped. */
  public volatile boolean quiet;

  /** Whether a run is stopped as soon as it hands work to another thread. */
  public volatile boolean stopsThreads;

  /** Whether a run that rests on an assumption decides nothing. */
  public volatile boolean strict;

  /** Why no run is beyond doubt, if that is known beforehand. */
  public volatile @Nullable Influence doubt;

  /** Whether a run is given up before it allocates an array that could fill the heap. */
  public volatile boolean frugal;

  /** Whether several threads make runs now. */
  public volatile boolean parallel;

  /** Whether the user's own {@code hashCode} has read that of an enum constant or a class. */
  volatile boolean hashesConstants;

  private final Map<String, Assumption> assumed =
      Collections.synchronizedMap(new LinkedHashMap<>());
  private volatile @Nullable Assumption ofEveryRun;
  private volatile boolean sideEffects;
  private volatile boolean serial;

  public RunPolicy(RealTest test) {
    concurrent = test.outer().concurrent();
    freshFolders = test.outer().freshFolders();
    presetFields = test.subject().presetFields();
    sideEffects = test.sideEffects();
    test.outer().assumes().forEach(this::assumeOfEveryRun);
  }

  /** Whether runs touch files, the network or other processes, or may do so unseen. */
  public boolean hasSideEffects() {
    return sideEffects;
  }

  /** Whether runs must be made one at a time. */
  public boolean isSerial() {
    return serial || sideEffects;
  }

  public void noteSideEffects() {
    sideEffects = true;
  }

  void noteSerial() {
    serial = true;
  }

  /** Adds something that all runs rest on, whatever they do. */
  public void assumeOfEveryRun(Assumption assumption) {
    ofEveryRun = assumption;
    assume(assumption);
  }

  @Nullable Assumption ofEveryRun() {
    return ofEveryRun;
  }

  void assume(Assumption assumption) {
    assumed.putIfAbsent(assumption.text(), assumption);
  }

  boolean assumes(RunAssumption assumption) {
    return assumed.containsKey(assumption.text);
  }

  /**
   * Whether runs have changed files or the like, so that an input may end otherwise a second time.
   */
  public boolean changesOutside() {
    return assumes(RunAssumption.OUTSIDE);
  }

  /** What some run so far has rested on. */
  public List<Assumption> assumptions() {
    synchronized (assumed) {
      return List.copyOf(assumed.values());
    }
  }
}
