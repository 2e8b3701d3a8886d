package io.github.junitreliability.path;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.fraction.BigFraction;
import java.util.List;

/** Receives what an explorer finds. Calls come one at a time, in an order that is repeatable. */
public interface PathSink {
  /**
   * Receives, before any path, the inputs for which the invariants hold, with the results of the
   * profiles' predicates. If those cannot be decided for every input this is never called, and all
   * that follows is one grey path that says why. The one exception is a test that {@linkplain
   * #wouldBeSettledBy is settled by} some failing paths: it may get all inputs here, and then only
   * those paths.
   */
  void support(List<InputSet> valid);

  void accept(LabelledPath path);

  /** Receives inputs that do something on their way; these overlap each other and the paths. */
  void pass(PathEvent event);

  /** The logarithm of a region's greatest mass under any profile, to order the search. */
  double priority(Region region);

  /** Whether every verdict is settled. Asked often. */
  boolean settled();

  /** Whether it has use for an exact answer on all inputs at once, from {@link #supersede}. */
  default boolean wantsWholeAnswer() {
    return false;
  }

  /**
   * Offers paths that cover all inputs, in place of all others. It may be called by any thread.
   *
   * @return whether they were taken
   */
  default boolean supersede(List<LabelledPath> paths) {
    return false;
  }

  /** Whether every verdict is settled if at least this share of equally likely inputs fails. */
  default boolean wouldBeSettledBy(BigFraction failure) {
    return false;
  }
}
