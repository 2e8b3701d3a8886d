package io.github.junitreliability.concrete;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.term.Law;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.opentest4j.TestAbortedException;

/** Runs a test method on every input and every sequence of draws, like an odometer. */
public final class BruteForce extends UsageHook {
  private static final int SUCCESS = 0;
  private static final int FAILURE = 1;
  private static final int GREY = 2;
  private static final int REJECTED = 3;

  /** For each choice of the present run, the option taken and the number of options. */
  private final List<int[]> wheels = new ArrayList<>();

  private int next;
  private BigFraction mass;
  private Integer settled;

  private BruteForce() {}

  /** Success, failure and grey, as a report writes them. */
  public static String masses(Method test) throws IllegalAccessException {
    BigFraction[] sums = {BigFraction.ZERO, BigFraction.ZERO, BigFraction.ZERO, BigFraction.ZERO};
    BruteForce hook = new BruteForce();
    test.setAccessible(true);
    hook.install();
    try {
      do {
        int outcome = hook.run(test);
        sums[outcome] = sums[outcome].add(hook.mass);
      } while (hook.advance());
    } finally {
      uninstall();
    }
    BigFraction kept = BigFraction.ONE.subtract(sums[REJECTED]);
    return String.join(
        " ",
        Stream.of(sums)
            .limit(REJECTED)
            .map(sum -> sum.divide(kept))
            .map(share -> share.getNumerator() + "/" + share.getDenominator())
            .toList());
  }

  private int run(Method test) throws IllegalAccessException {
    next = 0;
    mass = BigFraction.ONE;
    settled = null;
    int outcome = SUCCESS;
    try {
      Object[] arguments = Stream.of(test.getParameters()).map(this::argument).toArray();
      test.invoke(test.getDeclaringClass().getDeclaredConstructor().newInstance(), arguments);
    } catch (InvocationTargetException e) {
      Throwable thrown = e.getCause();
      boolean allowed =
          Stream.of(test.getAnnotation(ReliabilityTest.class).allowed())
              .anyMatch(type -> type.isInstance(thrown));
      outcome = thrown instanceof TestAbortedException ? REJECTED : allowed ? SUCCESS : FAILURE;
    } catch (InstantiationException | NoSuchMethodException e) {
      throw new IllegalArgumentException(e);
    }
    return settled == null ? outcome : settled;
  }

  private Object argument(Parameter parameter) {
    Domain domain = parameter.getAnnotation(Domain.class);
    Class<?> type = parameter.getType();
    if (type.isEnum()) {
      return type.getEnumConstants()[uniform(type.getEnumConstants().length)];
    }
    if (type == String.class) {
      StringBuilder text = new StringBuilder();
      for (int left = uniform(domain.maxLength() + 1); left > 0; left--) {
        text.append(domain.chars().charAt(uniform(domain.chars().length())));
      }
      return text.toString();
    }
    return (int) between(domain.min(), domain.max());
  }

  private boolean advance() {
    while (!wheels.isEmpty()) {
      int[] last = wheels.get(wheels.size() - 1);
      if (++last[0] < last[1]) {
        return true;
      }
      wheels.remove(wheels.size() - 1);
    }
    return false;
  }

  private int turn(int options) {
    if (next == wheels.size()) {
      wheels.add(new int[] {0, options});
    }
    return wheels.get(next++)[0];
  }

  private int uniform(int options) {
    mass = mass.divide(options);
    return turn(options);
  }

  @Override
  public long between(long min, long max) {
    return min + uniform(Math.toIntExact(max - min + 1));
  }

  @Override
  public boolean chance(double probability) {
    BigDecimal typed = BigDecimal.valueOf(probability);
    BigFraction p = new BigFraction(typed.unscaledValue(), BigInteger.TEN.pow(typed.scale()));
    boolean drawn = turn(2) == 1;
    mass = mass.multiply(drawn ? p : BigFraction.ONE.subtract(p));
    return drawn;
  }

  @Override
  public void uncovered() {
    settled = settled == null ? Integer.valueOf(GREY) : settled;
  }

  @Override
  public void recordFailure(Throwable failure) {
    settled = settled == null ? FAILURE : settled;
  }

  @Override
  public int draw(String distribution) {
    throw new UnsupportedOperationException();
  }

  @Override
  long draw(Law law) {
    throw new UnsupportedOperationException();
  }

  @Override
  UsageHook forNewThread() {
    return this;
  }
}
