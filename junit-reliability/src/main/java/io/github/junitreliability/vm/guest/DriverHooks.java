package io.github.junitreliability.vm.guest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** What the generated driver of a test tells and asks the explorer. */
public final class DriverHooks {
  private DriverHooks() {}

  /** The test or a lifecycle method has thrown; says whether that aborts, if the run goes on. */
  public static native boolean threw(Throwable thrown);

  /** A structure's invariant does not hold. */
  public static native void invalid();

  /** Marks a field, static if there is no holder, as one that another extension sets. */
  public static native void foreign(Object holder, Class<?> owner, String field);

  /** The value; forks over all that it can have. */
  public static native int fixed(int value);

  /** Stores in an array the first slot of a holder, without resolving it if it is lazy. */
  public static native void place(Object array, int index, Object cell);

  /** The string in a cell, which is not read until its characters are. */
  public static String lazyString(Object[] cell) {
    return Text.later(false, () -> (String) cell[0]);
  }

  /** A list of the elements, none of which is read. */
  public static List<Object> list(Object[] elements) {
    return new ArrayList<>(Arrays.asList(elements));
  }

  /** Leaves the path grey, for a reason that reads after "the test". */
  public static native Object unmodelled(String reason);

  /** The input does not exist. */
  public static native void reject();

  /** The result of one of the profiles' predicates. */
  public static native void answer(int predicate, long result);

  /** The invariants hold and the predicates have answered. */
  public static native void ready();

  /** The test and its lifecycle methods have ended. */
  public static native void finished(boolean aborted);

  /** Draws one of the arcs out of a state of a parameter's usage model. */
  static native int step(int parameter, int state);

  static native Object stimulus(int parameter, int state, int arc);

  static native int target(int parameter, int state, int arc);

  static native boolean isEnd(int parameter, int state);

  /** The stimuli of a parameter's usage model; each iterator is one use. */
  public static Iterable<Object> uses(int parameter) {
    return () -> new Use(parameter);
  }

  private static final class Use implements Iterator<Object> {
    private final int parameter;
    private int state;

    Use(int parameter) {
      this.parameter = parameter;
    }

    @Override
    public boolean hasNext() {
      return !isEnd(parameter, state);
    }

    @Override
    public Object next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      int arc = step(parameter, state);
      Object stimulus = stimulus(parameter, state, arc);
      state = target(parameter, state, arc);
      return stimulus;
    }
  }

  /** Gives the heap what the static {@code @BeforeAll} methods do; false if they must be run. */
  public static native boolean takeOverSetUp();
}
