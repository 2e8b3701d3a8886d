package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.UsageHook;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.term.WeightFunction;

/** The draws of one thread of a run. */
final class ThreadDraws extends UsageHook {
  private final RunRecorder recorder;
  private final String thread;
  private final DrawMemo memo;
  private int draws;
  private int children;

  ThreadDraws(RunRecorder recorder, String thread, DrawMemo memo) {
    this.memo = memo;
    this.recorder = recorder;
    this.thread = thread;
  }

  @Override
  public long draw(WeightFunction valueWeights) {
    return recorder.draw(thread, draws++, valueWeights);
  }

  @Override
  public UsageHook forNewThread() {
    children++;
    return new ThreadDraws(
        recorder, thread.isEmpty() ? "" + children : thread + "." + children, new DrawMemo());
  }

  @Override
  public long between(long min, long max) {
    return draw(memo.uniform(min, max));
  }

  @Override
  public boolean chance(double probability) {
    return draw(memo.chance(probability)) == 1;
  }

  @Override
  public int draw(String distribution) {
    try {
      return (int) draw(memo.named(distribution));
    } catch (ConfigurationException mistake) {
      throw recorder.stop(mistake);
    }
  }

  @Override
  public void uncovered() {
    throw recorder.stop(
        Ending.Cause.UNCOVERED,
        "is not covered by a stub",
        "Widen the region that the stub covers, or call the real service.");
  }

  @Override
  public void recordFailure(Throwable failure) {
    recorder.fail(failure);
  }
}
