package io.github.junitreliability.explore.threads;

import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.result.Concurrency;
import io.github.junitreliability.vm.Operation;
import io.github.junitreliability.vm.VmThread;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a failing run as a reader wants them. In a long one, those that do not matter are
 * folded.
 */
final class Story {
  private static final int LONGEST_UNFOLDED = 14;
  private static final int LEAST_FOLDED = 2;
  private static final int MOST_RIVALS = 3;
  private static final int LAST_STEPS = 2;

  /**
   * @param operation null for a thread's start
   * @param preempts whether the thread before it could have gone on
   */
  record Turn(
      String thread, @Nullable Operation operation, Concurrency.Step step, boolean preempts) {
    boolean synchronises() {
      return operation instanceof Operation.OnMonitor
          || (operation instanceof Operation.InCall call && call.verb().equals("calls"));
    }

    boolean meets(Turn other) {
      return (synchronises() || operation instanceof Operation.OnMemory)
          && operation != null
          && other.operation != null
          && operation.target() != null
          && operation.target() == other.operation.target()
          && !(operation instanceof Operation.OnMemory own
              && other.operation instanceof Operation.OnMemory its
              && (own.slot() != its.slot() || !(own.writes() || its.writes())));
    }
  }

  private Story() {}

  static List<Concurrency.Step> of(List<Turn> turns, Outcome.Failure failure) {
    BitSet matters = mattering(turns, failure);
    List<Concurrency.Step> steps = new ArrayList<>();
    for (int from = 0; from < turns.size(); ) {
      int to = matters.nextSetBit(from) < 0 ? turns.size() : matters.nextSetBit(from);
      boolean folds = turns.size() > LONGEST_UNFOLDED && to - from >= LEAST_FOLDED;
      steps.add(folds ? folded(turns.subList(from, to)) : turns.get(from).step);
      from = folds ? to : from + 1;
    }
    steps.add(ending(turns.isEmpty() ? "" : turns.get(turns.size() - 1).thread, failure));
    return steps;
  }

  static Concurrency.Step ending(String thread, Outcome.Failure failure) {
    String type = failure.exception().substring(failure.exception().lastIndexOf('.') + 1);
    return failure.detail().isEmpty()
        ? new Concurrency.Step(
            VmThread.title(thread), type.isEmpty() ? "fails" : "throws " + type, failure.at())
        : new Concurrency.Step(
            VmThread.title(thread),
            failure.kind() == Outcome.Failure.Kind.RACE ? "races" : "is stuck with the others",
            null);
  }

  private static Concurrency.Step folded(List<Turn> turns) {
    List<String> threads = turns.stream().map(Turn::thread).distinct().toList();
    return threads.size() == 1
        ? new Concurrency.Step(
            VmThread.title(threads.get(0)), "takes " + turns.size() + " other steps", null)
        : new Concurrency.Step(
            threads.size() + " threads", "take " + turns.size() + " other steps", null);
  }

  /**
   * The steps on both sides of each preemption, with the first and the last of the others between
   * them that touch the same; the last steps, with those that they saw; and in a deadlock, how each
   * thread last synchronised.
   */
  private static BitSet mattering(List<Turn> turns, Outcome.Failure failure) {
    BitSet matters = new BitSet();
    for (int i = 1; i < turns.size(); i++) {
      if (turns.get(i).preempts) {
        Turn before = turns.get(i - 1);
        int resumed =
            IntStream.range(i, turns.size())
                .filter(k -> turns.get(k).thread.equals(before.thread))
                .findFirst()
                .orElse(turns.size());
        int[] rivals =
            IntStream.range(i, resumed)
                .filter(
                    k ->
                        turns.get(k).meets(before)
                            || (resumed < turns.size() && turns.get(k).meets(turns.get(resumed))))
                .toArray();
        if (rivals.length > 0) {
          IntStream.concat(IntStream.of(i - 1, resumed), IntStream.of(rivals).limit(MOST_RIVALS))
              .forEach(matters::set);
          IntStream.of(rivals).max().ifPresent(matters::set);
        }
      }
    }
    if (failure.kind() == Outcome.Failure.Kind.DEADLOCK) {
      Map<String, Integer> lastLocks = new HashMap<>();
      IntStream.range(0, turns.size())
          .filter(i -> turns.get(i).synchronises())
          .forEach(i -> lastLocks.put(turns.get(i).thread, i));
      lastLocks.values().forEach(matters::set);
    }
    for (int i = Math.max(0, turns.size() - LAST_STEPS); i < turns.size(); i++) {
      Turn seeing = turns.get(i);
      matters.set(i);
      IntStream.range(0, i).filter(k -> turns.get(k).meets(seeing)).max().ifPresent(matters::set);
    }
    matters.clear(turns.size());
    return matters;
  }
}
