package io.github.junitreliability.concrete;

import io.github.junitreliability.input.Draws;
import io.github.junitreliability.input.distribution.DrawDistributions;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.term.WeightFunction;

/** The draws of one thread of a run. */
final class ThreadDraws extends UsageHook {
  private final RunRecorder trial;
  private final String thread;
  private int draws;
  private int children;

  ThreadDraws(RunRecorder trial, String thread) {
    this.trial = trial;
    this.thread = thread;
  }

  @Override
  long draw(WeightFunction law) {
    return trial.draw(Draws.name(thread, draws++), law);
  }

  @Override
  UsageHook forNewThread() {
    children++;
    return new ThreadDraws(trial, thread.isEmpty() ? "" + children : thread + "." + children);
  }

  @Override
  public long between(long min, long max) {
    return draw(WeightFunction.uniform(min, max));
  }

  @Override
  public boolean chance(double probability) {
    return draw(DrawDistributions.chance(probability)) == 1;
  }

  @Override
  public int draw(String distribution) {
    try {
      return (int) draw(DrawDistributions.of(distribution));
    } catch (ConfigurationException mistake) {
      throw trial.stop(mistake);
    }
  }

  @Override
  public void uncovered() {
    throw trial.stop(
        Ending.Cause.UNCOVERED,
        "is not covered by a stand-in",
        "Widen the region that the stand-in covers, or call the real service.");
  }

  @Override
  public void recordFailure(Throwable failure) {
    trial.fail(failure);
  }
}
