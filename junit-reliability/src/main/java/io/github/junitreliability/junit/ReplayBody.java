package io.github.junitreliability.junit;

import io.github.junitreliability.analysis.Replay;
import io.github.junitreliability.analysis.task.Task;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/**
 * Runs the one input of {@code replay}. It never passes, so that it cannot be left in unnoticed.
 */
record ReplayBody(Declaration test) implements TestNode.Body {
  @Override
  public void run(ExtensionContext context) throws Throwable {
    Replay replay =
        ReliabilityExtension.namingTheTest(
            context,
            () -> {
              Task task = test.task(context);
              return Replay.of(task, Declaration.realTest(task, context), test.replay());
            });
    if (replay.thrown() != null) {
      throw replay.thrown();
    }
    String message = "The replay of " + test.replay() + " " + replay.summary();
    if (replay.failed()) {
      throw new AssertionFailedError(message);
    }
    throw new TestAbortedException(message + ". Remove replay to analyse every input again.");
  }
}
