package io.github.junitreliability.explore.threads;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.Scheduling;
import io.github.junitreliability.explore.Compiled;
import io.github.junitreliability.explore.Explored;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.ScheduleGraph;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Small random concurrent programs, against a naive enumeration of their interleavings. */
class RandomThreadsTest {
  private static final int INPUTS = 3;
  private static final String KINDS = "rrrrwwwwactg";
  private static final int PROGRAMS = Integer.getInteger("programs.count", 40);

  /**
   * One turn: read or write a field, add to an atomic or swap it, try to take a permit or give one,
   * or take or leave a lock. A guard skips it for one input.
   */
  private record Step(char kind, int target, int skippedFor) {}

  /**
   * Two fields, a register and a position for each of two threads, who holds two locks, the atomic
   * and the permits.
   */
  private record State(List<Integer> cells) {
    static final int REGISTER = 2;
    static final int POSITION = 4;
    static final int LOCK = 6;
    static final int ATOMIC = 8;
    static final int PERMITS = 9;

    int get(int cell) {
      return cells.get(cell);
    }

    State with(int cell, int value) {
      List<Integer> changed = new ArrayList<>(cells);
      changed.set(cell, value);
      return new State(changed);
    }
  }

  private record Model(List<List<Step>> threads, int residue) {
    static Model random(long seed) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      List<List<Step>> threads = new ArrayList<>();
      for (int thread = 0; thread < 2; thread++) {
        List<Step> steps = new ArrayList<>();
        for (int i = 2 + random.nextInt(3); i > 0; i--) {
          steps.add(
              new Step(
                  KINDS.charAt(random.nextInt(KINDS.length())),
                  random.nextInt(3) / 2,
                  random.nextInt(3 * INPUTS)));
        }
        int first = random.nextInt(2);
        for (int lock = 0, locks = random.nextInt(3); lock < locks; lock++) {
          steps.add(lock == 0 ? random.nextInt(2) : 0, new Step('l', first ^ lock, -1));
          steps.add(new Step('u', first ^ lock, -1));
        }
        threads.add(steps);
      }
      return new Model(threads, random.nextInt(3));
    }

    String source(long seed) {
      StringBuilder text =
          new StringBuilder(
              "void program" + seed + "(@Domain(min = 0, max = 2) int x) throws Exception {\n");
      for (int thread = 0; thread < 2; thread++) {
        text.append("Thread t").append(thread).append(" = new Thread(() -> { int r = x;\n");
        for (Step step : threads.get(thread)) {
          String guard = "if (x != " + step.skippedFor + ") ";
          text.append(
              switch (step.kind) {
                case 'r' -> guard + "r += f" + step.target + ";\n";
                case 'w' -> guard + "f" + step.target + " = r + " + (thread + 1) + ";\n";
                case 'a' -> guard + "r += atomic.getAndAdd(r);\n";
                case 'c' -> guard + "r += atomic.compareAndSet(0, 2) ? 1 : 0;\n";
                case 't' -> guard + "r += permits.tryAcquire() ? 1 : 0;\n";
                case 'g' -> guard + "permits.release();\n";
                case 'l' -> "synchronized (lock" + step.target + ") {\n";
                default -> "}\n";
              });
        }
        text.append("});\n");
      }
      return text
          + "t0.start(); t1.start(); t0.join(); t1.join(); assert (f0 + 2 * f1) % 3 != "
          + residue
          + ";\n}\n";
    }

    List<Step> steps(int thread, int input) {
      return threads.get(thread).stream().filter(step -> step.skippedFor != input).toList();
    }

    State start(int input) {
      return new State(List.of(0, 0, input, input, 0, 0, 0, 0, 0, 1));
    }

    /** The same state if the thread cannot run. */
    State turn(State state, int thread, int input) {
      int position = state.get(State.POSITION + thread);
      if (position == steps(thread, input).size()) {
        return state;
      }
      Step step = steps(thread, input).get(position);
      State next = state.with(State.POSITION + thread, position + 1);
      int register = state.get(State.REGISTER + thread);
      int atomic = state.get(State.ATOMIC);
      int permits = state.get(State.PERMITS);
      State rewarded = next.with(State.REGISTER + thread, register + 1);
      return switch (step.kind) {
        case 'a' ->
            next.with(State.REGISTER + thread, register + atomic)
                .with(State.ATOMIC, register + atomic);
        case 'c' -> atomic == 0 ? rewarded.with(State.ATOMIC, 2) : next;
        case 't' -> permits > 0 ? rewarded.with(State.PERMITS, permits - 1) : next;
        case 'g' -> next.with(State.PERMITS, permits + 1);
        case 'r' -> next.with(State.REGISTER + thread, register + state.get(step.target));
        case 'w' -> next.with(step.target, register + thread + 1);
        case 'l' ->
            state.get(State.LOCK + step.target) == 0
                ? next.with(State.LOCK + step.target, 1)
                : state;
        default -> next.with(State.LOCK + step.target, 0);
      };
    }

    boolean succeeded(State state, int input) {
      return state.get(State.POSITION) == steps(0, input).size()
          && state.get(State.POSITION + 1) == steps(1, input).size()
          && (state.get(0) + 2 * state.get(1)) % 3 != residue;
    }

    /** For each schedule, the inputs that succeed under it. */
    void enumerate(List<State> states, Set<Set<Integer>> results) {
      boolean moved = false;
      for (int thread = 0; thread < 2; thread++) {
        int chosen = thread;
        List<State> next =
            IntStream.range(0, INPUTS)
                .mapToObj(input -> turn(states.get(input), chosen, input))
                .toList();
        if (!next.equals(states)) {
          moved = true;
          enumerate(next, results);
        }
      }
      if (!moved) {
        results.add(
            IntStream.range(0, INPUTS)
                .filter(input -> succeeded(states.get(input), input))
                .boxed()
                .collect(Collectors.toSet()));
      }
    }

    /** The inputs that succeed under every, the worst, the best and some schedule. */
    List<Integer> measures() {
      Set<Set<Integer>> results = new HashSet<>();
      enumerate(IntStream.range(0, INPUTS).mapToObj(this::start).toList(), results);
      return List.of(
          (int)
              IntStream.range(0, INPUTS)
                  .filter(input -> results.stream().allMatch(good -> good.contains(input)))
                  .count(),
          results.stream().mapToInt(Set::size).min().orElseThrow(),
          results.stream().mapToInt(Set::size).max().orElseThrow(),
          (int) results.stream().flatMap(Set::stream).distinct().count());
    }
  }

  @Test
  void allFourMeasuresAgreeWithAndWithoutReductions() throws IOException, ClassNotFoundException {
    Class<?> generated =
        Compiled.of(
            "int f0, f1; final Object lock0 = new Object(), lock1 = new Object();\n"
                + "final java.util.concurrent.atomic.AtomicInteger atomic = new java.util.concurrent.atomic.AtomicInteger();\n"
                + "final java.util.concurrent.Semaphore permits = new java.util.concurrent.Semaphore(1);\n"
                + LongStream.range(0, PROGRAMS)
                    .mapToObj(seed -> Model.random(seed).source(seed))
                    .collect(Collectors.joining()));
    Set<List<Integer>> seen = new HashSet<>();
    for (long seed = 0; seed < PROGRAMS; seed++) {
      Method program = Explored.method(generated, "program" + seed);
      List<Integer> expected = Model.random(seed).measures();
      seen.add(expected);
      assertThat(measures(Explored.of(program)))
          .as(Model.random(seed).source(seed))
          .isEqualTo(expected);
      Explored reduced = Explored.reduced(program, Scheduling.EVERY);
      assertThat(
              List.of(
                  count(reduced, Outcome.Scheduled::every),
                  count(Explored.reduced(program, Scheduling.SOME), Outcome.Scheduled::some)))
          .isEqualTo(List.of(expected.get(0), expected.get(3)));
      for (LabelledPath path : reduced.paths) {
        if (Explored.outcome(path) instanceof Outcome.Failure failure) {
          assertThat(reduced.replay(reduced.example(path)))
              .isInstanceOfSatisfying(
                  Outcome.Failure.class,
                  again -> assertThat(again.kind()).isEqualTo(failure.kind()));
        }
      }
    }
    assertThat(seen)
        .as("the programs tell the measures apart")
        .anyMatch(m -> m.get(0) < m.get(1))
        .anyMatch(m -> m.get(2) < m.get(3));
  }

  private static List<Integer> measures(Explored explored) {
    return List.of(
        count(explored, Outcome.Scheduled::every),
        extreme(explored, Scheduling.WORST),
        extreme(explored, Scheduling.BEST),
        count(explored, Outcome.Scheduled::some));
  }

  private static int count(Explored explored, Function<Outcome.Scheduled, Outcome> measure) {
    return successes(
        explored,
        explored.paths.stream()
            .map(path -> measure.apply((Outcome.Scheduled) path.outcome()))
            .toList());
  }

  private static int extreme(Explored explored, Scheduling measure) {
    List<ScheduleGraph> graphs =
        explored.paths.stream().map(path -> ((Outcome.Scheduled) path.outcome()).graph()).toList();
    List<BigFraction> masses = explored.paths.stream().map(explored::mass).toList();
    return successes(
        explored,
        ExtremeSchedules.find(measure, graphs, masses, 1_000_000).orElseThrow().pessimistic());
  }

  private static int successes(Explored explored, List<Outcome> outcomes) {
    return IntStream.range(0, outcomes.size())
        .filter(i -> outcomes.get(i) instanceof Outcome.Success)
        .map(i -> explored.mass(explored.paths.get(i)).multiply(INPUTS).getNumerator().intValue())
        .sum();
  }
}
