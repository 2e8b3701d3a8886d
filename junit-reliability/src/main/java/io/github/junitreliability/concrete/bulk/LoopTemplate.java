package io.github.junitreliability.concrete.bulk;

import io.github.junitreliability.concrete.Points;
import io.github.junitreliability.concrete.sandbox.RunnerThread;
import io.github.junitreliability.concrete.state.RoutineReset;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * The code of a {@link BulkLoop}. It is never loaded as it is: each copy of a test gets a hidden
 * class made of it, whose handles are constants. So the JIT inlines the whole run into the loop.
 */
final class LoopTemplate implements BulkLoop {
  private static final boolean CLEANS_UP = part(0, Boolean.class);

  /** Makes the test instance; for a nested class, an array of it and those around it. */
  private static final MethodHandle CONSTRUCT = part(1, MethodHandle.class);

  /** Builds the arguments, and calls the methods before the test and the test itself. */
  private static final MethodHandle TEST = part(2, MethodHandle.class);

  private static final MethodHandle CLEAN_UP = part(3, MethodHandle.class);

  /** Cleans up after something was thrown, and returns what ends the run. */
  private static final MethodHandle CLEAN_UP_AFTER = part(4, MethodHandle.class);

  private @Nullable Throwable thrown;
  private int skipped;

  private static <T> T part(int index, Class<T> type) {
    try {
      return MethodHandles.classDataAt(MethodHandles.lookup(), "_", type, index);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public int run(
      RunnerThread thread,
      KnownThrows known,
      @Nullable RoutineReset reset,
      Points points,
      short[] outcomes,
      int from,
      int to) {
    long[] codes = points.codes;
    skipped = 0;
    for (int i = from; i < to; i++) {
      if (outcomes[i] == 0) {
        thread.outcome = 0;
        try {
          once(codes);
        } catch (Throwable e) {

          short outcome =
              thread.notable || thread.outcome != 0 || thread.failedSite >= 0
                  ? -1
                  : known.outcomeOf(e, thread.line);
          if (outcome < 0) {
            thrown = e;
            return i;
          }
          thread.outcome = outcome;
        }
        if (thread.notable) {
          return i;
        }
        outcomes[i] = thread.outcome;
        if (reset != null) {
          reset.run();
        }
      } else {
        skipped++;
      }
      points.advance();
    }
    return to;
  }

  private static void once(long[] codes) throws Throwable {
    Object instances = (Object) CONSTRUCT.invokeExact();
    if (!CLEANS_UP) {
      TEST.invokeExact(instances, codes);
      return;
    }
    try {
      TEST.invokeExact(instances, codes);
    } catch (Throwable e) {
      throw e instanceof Rejection ? e : (Throwable) CLEAN_UP_AFTER.invokeExact(instances, e);
    }
    CLEAN_UP.invokeExact(instances);
  }

  @Override
  public int skipped() {
    return skipped;
  }

  @Override
  public @Nullable Throwable takeThrown() {
    Throwable last = thrown;
    thrown = null;
    return last;
  }
}
