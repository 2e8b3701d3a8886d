package io.github.junitreliability.concrete.bulk;

import java.util.ArrayList;
import java.util.List;

/** The outcomes of exceptions that runs have thrown before, and that can be told at a glance. */
public final class KnownThrows {
  private static final int MOST = 16;

  /**
   * Either a class whose instances all have one outcome, or one instance that is thrown at a line.
   */
  private record Known(Object thrown, int line, short outcome) {}

  private final List<Known> known = new ArrayList<>();

  /** Notes the outcome of every exception of a class. */
  public void add(Class<?> type, short outcome) {
    add(new Known(type, -1, outcome));
  }

  /**
   * Notes the outcome of one of the instances that the JVM throws again and again from hot code.
   */
  public void add(Throwable instance, int line, short outcome) {
    add(new Known(instance, line, outcome));
  }

  private void add(Known entry) {
    if (known.size() < MOST && !known.contains(entry)) {
      known.add(entry);
    }
  }

  /** The code of the outcome, or -1 if the exception needs a closer look. */
  short outcomeOf(Throwable thrown, int line) {
    for (int i = 0; i < known.size(); i++) {
      Known each = known.get(i);
      if ((each.thrown == thrown && each.line == line)
          || (each.thrown == thrown.getClass() && thrown.getCause() == null)) {
        return each.outcome;
      }
    }
    return -1;
  }
}
