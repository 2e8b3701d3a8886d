package io.github.junitreliability.junit;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.analysis.explain.Conclusion;
import io.github.junitreliability.report.AllureReports;
import io.github.junitreliability.report.ReportFiles;
import io.github.junitreliability.report.ReportFolder;
import io.github.junitreliability.report.text.Messages;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.TestId;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** Publishes the result of one profile, and asserts its verdict. */
record ProfileBody(Declaration test, TestId id, SharedAnalysis analysis, int profile)
    implements TestNode.Body {

  @Override
  public void run(ExtensionContext context) throws InterruptedException {
    AllureReports.identify(id);
    Path folder = ReliabilityExtension.namingTheTest(context, test.configuration()::reportDir);
    boolean aborts =
        ReliabilityExtension.namingTheTest(context, test.configuration()::abortsIfUndecided);
    Conclusion conclusion = analysis.conclusion(profile, context);
    if (conclusion.isVacuous()) {
      throw new TestAbortedException("Assumptions removed every input");
    }
    Result result = conclusion.result();

    ReportFiles files = publish(conclusion, folder, context);
    if (result.verdict() == Verdict.UNDECIDED && aborts) {
      throw new TestAbortedException(Messages.failure(result, files.html()));
    }
    if (result.verdict() != Verdict.PASSED) {
      throw new AssertionFailedError(Messages.failure(result, files.html()), conclusion.cause());
    }
    System.out.println(Messages.pass(result));
  }

  /** An interrupted thread cannot use file channels, and its partial result is still wanted. */
  private ReportFiles publish(Conclusion conclusion, Path folder, ExtensionContext context) {
    Result result = conclusion.result();
    boolean interrupted = Thread.interrupted();
    try {
      ReportFiles files = RunReports.of(folder, context).publish(result);
      if (conclusion.trace() != null) {
        ReportFolder.publishTrace(conclusion.trace(), files);
      }
      context.publishReportEntry(Messages.entries(result));
      if (test.configuration().takesAttachments()) {
        Attachments.attach(context, files.json(), "application/json");
        Attachments.attach(context, files.html(), "text/html");
      }
      return files;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
