package io.github.junitreliability.analysis;

import io.github.junitreliability.analysis.explain.Conclusion;
import io.github.junitreliability.analysis.task.Progress;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.explore.BuiltInExplorer;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.junit.Harnesses;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.vm.Models;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Analyses a fixture's method without JUnit around it, with an explorer that holds back what it is
 * told to.
 */
public final class Analysed {
  private Analysed() {}

  /** The result where the explorer decides nothing, and a sample may give the verdict. */
  public static Result sampled(Class<?> fixture, String name, boolean direct) {
    return of(
            Harnesses.task(fixture, name, Duration.ofSeconds(30), 0.99, 2),
            direct,
            path -> greyed(path))
        .get(0);
  }

  /** The same inputs, as if the interpreter could not run them. */
  public static LabelledPath greyed(LabelledPath path) {
    Outcome grey =
        new Outcome.Grey(Undecided.NOT_MODELLED, "is held back", null, UsageContext.NONE);
    return new LabelledPath(path.region(), path.weight(), grey, path.depth(), path.origin());
  }

  /** The result of each profile. The function changes each path, or drops it by returning null. */
  public static List<Result> of(Task task, boolean direct, UnaryOperator<LabelledPath> change) {
    return Analysis.of(
            task,
            Harnesses.realTest(task, direct),
            new Progress(Duration.ofHours(1), snapshot -> {}),
            explorer ->
                (subject, limits, sink) -> {
                  Altered altered = new Altered(sink, change);
                  Explorer.Ending ending = explorer.explore(subject, limits, altered);
                  return altered.dropped && ending == Explorer.Ending.COMPLETE
                      ? Explorer.Ending.SETTLED
                      : ending;
                })
        .stream()
        .map(Conclusion::result)
        .toList();
  }

  /** The first result, with other models in the interpreter. */
  static Result withModels(Task task, Models models) {
    return Analysis.of(
            task,
            Harnesses.realTest(task, true),
            new Progress(Duration.ofHours(1), snapshot -> {}),
            usual -> new BuiltInExplorer(models))
        .get(0)
        .result();
  }

  /** The first result, while another thread asks without a pause which line the explorer is at. */
  static Result watched(Task task) {
    return Analysis.of(
            task,
            Harnesses.realTest(task, true),
            new Progress(Duration.ofHours(1), snapshot -> {}),
            explorer ->
                (subject, limits, sink) -> {
                  Thread watcher =
                      new Thread(
                          () -> {
                            while (!Thread.interrupted()) {
                              limits.control().threads().forEach(limits.control()::lineOf);
                            }
                          });
                  watcher.start();
                  try {
                    return explorer.explore(subject, limits, sink);
                  } finally {
                    watcher.interrupt();
                  }
                })
        .get(0)
        .result();
  }

  private static final class Altered implements PathSink {
    private final PathSink sink;
    private final UnaryOperator<LabelledPath> change;
    private boolean dropped;

    Altered(PathSink sink, UnaryOperator<LabelledPath> change) {
      this.sink = sink;
      this.change = change;
    }

    @Override
    public void accept(LabelledPath path) {
      LabelledPath changed = change.apply(path);
      dropped |= changed == null;
      if (changed != null) {
        sink.accept(changed);
      }
    }

    @Override
    public void support(List<InputSet> valid) {
      sink.support(valid);
    }

    @Override
    public void pass(PathEvent event) {
      sink.pass(event);
    }

    @Override
    public double priority(Region region) {
      return sink.priority(region);
    }

    @Override
    public boolean wouldBeSettledBy(BigFraction failure) {
      return sink.wouldBeSettledBy(failure);
    }

    @Override
    public boolean settled() {
      return false;
    }
  }
}
