package io.github.junitreliability.junit;

import io.github.junitreliability.analysis.Analysis;
import io.github.junitreliability.analysis.explain.Conclusion;
import io.github.junitreliability.analysis.task.Progress;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.report.format.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The one analysis of a test. The first profile's node to need it runs it, and the others wait. */
final class SharedAnalysis {
  private final Declaration test;
  private final Lock lock = new ReentrantLock();
  private @Nullable List<Conclusion> conclusions;

  SharedAnalysis(Declaration test) {
    this.test = test;
  }

  Conclusion conclusion(int profile, ExtensionContext node) throws InterruptedException {
    lock.lockInterruptibly();
    try {
      if (conclusions == null) {
        conclusions = ReliabilityExtension.namingTheTest(node, () -> analyse(node));
        // A rerun of one profile still has the results of all.
        conclusions.stream()
            .filter(it -> !it.isVacuous())
            .forEach(it -> ClassResults.add(node, it.result()));
      }
      return conclusions.get(profile);
    } finally {
      lock.unlock();
    }
  }

  private List<Conclusion> analyse(ExtensionContext node) {
    Progress progress =
        new Progress(test.configuration().progressInterval(), SharedAnalysis::print);
    Task task = test.task(node);
    List<Conclusion> tracked = new ArrayList<>();
    for (Conclusion each : Analysis.of(task, Declaration.realTest(task, node), progress)) {
      tracked.add(
          new Conclusion(test.tracked(each.result(), tracked.size()), each.cause(), each.trace()));
    }
    return tracked;
  }

  private static void print(Progress.Snapshot now) {
    System.out.printf(
        Locale.ROOT,
        "%s%s: reliability %s to %s so far, %,d paths, %d s left%n",
        now.id().name(),
        now.id().profile() == null ? "" : " (profile " + now.id().profile() + ")",
        Figures.lowerBound(now.masses().success()),
        Figures.upperBound(now.masses().upperBound()),
        now.paths(),
        now.timeLeft().toSeconds());
  }
}
