package io.github.junitreliability.junit.combined;

import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Scheduling;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.concrete.BruteForce;
import io.github.junitreliability.fraction.BigFraction;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;

/** Every run of a sample on the real JVM, with its mass under one profile. */
record BruteForceRuns(List<Run> runs) {
  /** A sample with threads has at most four steps, so three bits give their order. */
  private static final int ORDERS = 8;

  /** From the worst to the best. */
  enum End {
    FAILURE,
    UNCOVERED,
    CUT_OFF,
    REJECTED,
    SUCCESS
  }

  record Run(
      BigFraction mass, int scenario, End end, Throwable thrown, BruteForceArguments inputs) {
    Run weighing(BigFraction other) {
      return new Run(other, scenario, end, thrown, inputs);
    }
  }

  static boolean hasThreads(Method sample) {
    return List.of(sample.getExceptionTypes()).contains(InterruptedException.class);
  }

  /** The profile may be null. The draws of a sample with threads must not depend on the order. */
  static BruteForceRuns of(
      Method sample, UsageProfile profile, Scheduling measure, double leastMass) {
    List<BruteForceRuns> orders = new ArrayList<>();
    try {
      for (int order = 0; order < (hasThreads(sample) ? ORDERS : 1); order++) {
        SampleSupport.setOrder(order);
        orders.add(inOneOrder(sample, profile, leastMass));
      }
    } finally {
      SampleSupport.setOrder(-1);
    }
    Comparator<BruteForceRuns> bySuccess = Comparator.comparing(truth -> truth.mass(End.SUCCESS));
    Comparator<Run> byEnd = Comparator.comparing(Run::end);
    return switch (measure) {
      case WORST -> orders.stream().min(bySuccess).orElseThrow();
      case BEST -> orders.stream().max(bySuccess).orElseThrow();
      case EVERY -> least(orders, byEnd);
      case SOME -> least(orders, byEnd.reversed());
    };
  }

  private static BruteForceRuns least(List<BruteForceRuns> orders, Comparator<Run> order) {
    return new BruteForceRuns(
        IntStream.range(0, orders.get(0).runs.size())
            .mapToObj(i -> orders.stream().map(each -> each.runs.get(i)).min(order).orElseThrow())
            .toList());
  }

  private static BruteForceRuns inOneOrder(Method sample, UsageProfile profile, double leastMass) {
    List<Run> runs = new ArrayList<>();
    BruteForce.forEachRun(
        leastMass,
        odometer -> {
          try {
            BruteForceArguments inputs = new BruteForceArguments(sample, odometer);
            if (inputs.isValid()) {
              int scenario = inputs.scenario(profile);
              Throwable thrown = thrownBy(sample, inputs);
              BigFraction mass = inputs.weight(profile).multiply(odometer.mass());
              Throwable cause = thrown instanceof BruteForce.Ended ? thrown.getCause() : thrown;
              runs.add(new Run(mass, scenario, end(sample, thrown), cause, inputs));
            }
          } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(e);
          }
        });
    Map<Integer, BigFraction> sizes = new HashMap<>();
    runs.forEach(run -> sizes.merge(run.scenario, run.mass, BigFraction::add));
    String[] scenarios = profile == null ? new String[0] : profile.scenarios();
    runs.replaceAll(
        run -> {
          BigFraction share = run.mass.divide(sizes.get(run.scenario));
          return run.weighing(
              scenarios.length == 0
                  ? share
                  : share.multiply(BruteForceArguments.probability(scenarios[run.scenario])));
        });
    return new BruteForceRuns(runs);
  }

  private static Throwable thrownBy(Method sample, BruteForceArguments inputs)
      throws ReflectiveOperationException {
    Object fixture = sample.getDeclaringClass().getDeclaredConstructor().newInstance();
    try {
      sample.invoke(fixture, inputs.values.values().toArray());
      return null;
    } catch (InvocationTargetException e) {
      return e.getCause();
    }
  }

  private static End end(Method sample, Throwable thrown) {
    if (thrown instanceof BruteForce.Ended ended) {
      return ended.isCutOff()
          ? End.CUT_OFF
          : ended.getCause() == null ? End.UNCOVERED : End.FAILURE;
    }
    if (thrown instanceof TestAbortedException) {
      return End.REJECTED;
    }
    boolean allowed =
        Stream.of(sample.getAnnotation(ReliabilityTest.class).allowed())
            .anyMatch(type -> type.isInstance(thrown));
    return thrown == null || allowed ? End.SUCCESS : End.FAILURE;
  }

  /** The same runs, given one scenario. */
  BruteForceRuns given(int scenario) {
    BigFraction whole = mass(run -> run.scenario == scenario);
    return new BruteForceRuns(
        runs.stream()
            .filter(run -> run.scenario == scenario)
            .map(run -> run.weighing(run.mass.divide(whole)))
            .toList());
  }

  BigFraction mass(End end) {
    return mass(run -> run.end == end);
  }

  BigFraction mass(Predicate<Run> which) {
    return runs.stream().filter(which).map(Run::mass).reduce(BigFraction.ZERO, BigFraction::add);
  }

  /** The least that some runs' share of what is not rejected can be. */
  BigFraction least(Predicate<Run> which) {
    return mass(which).divide(BigFraction.ONE.subtract(mass(End.REJECTED)));
  }

  /** The most that it can be, whatever the runs that were cut off do. */
  BigFraction most(Predicate<Run> which) {
    return least(which.or(run -> run.end == End.CUT_OFF));
  }
}
