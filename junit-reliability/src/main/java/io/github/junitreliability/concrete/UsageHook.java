package io.github.junitreliability.concrete;

import io.github.junitreliability.term.WeightFunction;
import org.jspecify.annotations.Nullable;

/** Connects {@code Usage} to the real run that is under way. Arguments are already checked. */
public abstract class UsageHook {
  private static final ThreadLocal<@Nullable UsageHook> CURRENT =
      new InheritableThreadLocal<>() {
        @Override
        protected @Nullable UsageHook childValue(@Nullable UsageHook parent) {
          return parent == null ? null : parent.forNewThread();
        }
      };

  public UsageHook() {}

  /** Makes this the hook of the calling thread, and the parent of those of the threads it makes. */
  public final void install() {
    CURRENT.set(this);
  }

  public static void uninstall() {
    CURRENT.remove();
  }

  public abstract UsageHook forNewThread();

  public abstract long draw(WeightFunction valueWeights);

  /** Returns the hook of the calling thread. */
  public static UsageHook current() {
    UsageHook hook = CURRENT.get();
    if (hook == null) {
      throw new IllegalStateException(
          "Usage was called outside a reliability test. Call it while a @ReliabilityTest method or"
              + " its @BeforeEach and @AfterEach methods run, not from a plain @Test, @BeforeAll,"
              + " a static initialiser, or a constructor or field initialiser of the test class.");
    }
    return hook;
  }

  /** Draws uniformly from an inclusive range. */
  public abstract long between(long min, long max);

  /** Draws true with the given probability. */
  public abstract boolean chance(double probability);

  /** Draws from a named distribution. */
  public abstract int draw(String distribution);

  /** Ends the run as grey. */
  public abstract void uncovered();

  /** Makes the run a failure, and lets it go on. */
  public abstract void recordFailure(Throwable failure);
}
