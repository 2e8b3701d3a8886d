package io.github.junitreliability.count;

import io.github.junitreliability.count.SlowCount.Ending;
import io.github.junitreliability.count.SlowCount.Query;
import io.github.junitreliability.count.core.Cancellation;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.pipeline.StepPipeline;
import io.github.junitreliability.count.pipeline.WorkLog;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The listeners of one counter. A count is timed and logged only while there is one. */
final class CountListeners {
  private record Registration(Duration threshold, Consumer<SlowCount> listener) {}

  private final List<Registration> registrations = new CopyOnWriteArrayList<>();
  private final StepPipeline pipeline;

  CountListeners(StepPipeline pipeline) {
    this.pipeline = pipeline;
  }

  void add(Duration threshold, Consumer<SlowCount> listener) {
    registrations.add(new Registration(threshold, listener));
  }

  void remove(Consumer<SlowCount> listener) {
    registrations.removeIf(registration -> registration.listener().equals(listener));
  }

  /** Starts a top-level count. */
  Observation begin(Query query, Problem problem) {
    return new Observation(query, problem, registrations.isEmpty() ? null : new WorkLog());
  }

  /** One top-level count, from its start to its end. */
  final class Observation {
    private final Query query;
    private final Problem problem;
    private final @Nullable WorkLog log;
    private final long start;

    private Observation(Query query, Problem problem, @Nullable WorkLog log) {
      this.query = query;
      this.problem = problem;
      this.log = log;
      start = log == null ? 0 : System.nanoTime();
    }

    /** The pipeline that the count must use. */
    StepPipeline pipeline() {
      return log == null ? pipeline : pipeline.loggingTo(log);
    }

    /** Tells the listeners for which the count was slow, or all if it gave up. */
    void end(boolean answered) {
      if (log == null) {
        return;
      }
      Duration duration = Duration.ofNanos(System.nanoTime() - start);
      Ending ending =
          answered
              ? Ending.FINISHED
              : Cancellation.isRequested() ? Ending.CANCELLED : Ending.GAVE_UP;
      for (Registration registration : registrations) {
        if (ending == Ending.GAVE_UP || duration.compareTo(registration.threshold()) >= 0) {
          SlowCount count =
              new SlowCount(
                  query,
                  ending,
                  duration,
                  log.spent(),
                  log.stepNames(),
                  problem.variables().size(),
                  Thread.currentThread());
          registration.listener().accept(count);
        }
      }
    }
  }
}
