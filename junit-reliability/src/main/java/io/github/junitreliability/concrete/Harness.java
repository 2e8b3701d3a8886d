package io.github.junitreliability.concrete;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes one test method through its framework's life cycle, once for each input. */
public interface Harness {
  /** The class of the test, as the build loaded it. */
  Class<?> testClass();

  /**
   * Makes runs while there are any, on the classes that the thread's context class loader yields.
   * The class is never torn down, since that could take the fixture of the next test away.
   *
   * @param setUp whether those are copies, which must first be set up; if not, the runs use the
   *     present fixture
   * @throws Throwable what kept the class from being set up
   */
  void execute(Runs runs, boolean setUp) throws Throwable;

  /** Whether the exception says that an assumption failed. */
  boolean isFailedAssumption(Throwable thrown);

  /** A method of the test: its body, or one that runs before or after it. */
  interface Step {
    /** Calls the method. */
    void run() throws Throwable;
  }

  /** The runs to make. All calls come from the thread that called {@link #execute}. */
  interface Runs {
    /** Waits for an input and starts its run; false if there are no more. */
    boolean next();

    /** Whether the parameter at this position is an input, and not another extension's. */
    boolean supplies(int parameter);

    /**
     * The present input's arguments, built at the first call, which is made within a {@link Step}.
     * Each call throws what building them threw.
     */
    List<@Nullable Object> arguments() throws Throwable;

    /**
     * Calls a method that runs before or after the body.
     *
     * @param fixture the test instances
     * @param kept whether those outlive the run
     */
    void callFixture(Step step, List<Object> fixture, boolean kept) throws Throwable;

    /** Likewise calls the body; the fixture includes what other extensions pass to it. */
    void callBody(Step step, List<Object> fixture, boolean kept) throws Throwable;

    /** Ends the run, after the last callback of any extension. */
    void finish(@Nullable Throwable thrown);
  }
}
