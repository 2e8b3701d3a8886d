package io.github.junitreliability.report;

import io.github.junitreliability.report.allure.AllureAdapter;
import io.github.junitreliability.report.allure.AllureEnvironment;
import io.github.junitreliability.report.allure.AllureWriterFilter;
import io.github.junitreliability.report.index.Index;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.TestId;
import java.util.function.BooleanSupplier;

/** Passes results on to Allure, if that is on the class path. */
public final class AllureReports {
  private static final boolean HAS_ALLURE = hasAllure();

  private AllureReports() {}

  /**
   * Gives the current thread's Allure test ids that are stable from run to run. Does nothing
   * without Allure.
   */
  public static void identify(TestId id) {
    if (HAS_ALLURE) {
      tellAllure(() -> AllureAdapter.identify(id));
    }
  }

  /** Attaches a result to the Allure test that this thread runs, if any. */
  static void attach(Result result, String json) {
    if (HAS_ALLURE) {
      tellAllure(() -> AllureAdapter.attach(result, json));
    }
  }

  /** Puts the suite's figures on the first page of Allure's report. */
  static void summarise(Index index) {
    if (HAS_ALLURE) {
      tellAllure(() -> AllureEnvironment.update(index.facts()));
    }
  }

  /** Keeps Allure from writing files for threads that belong to none of its tests. */
  public static void dropAttachmentsWhile(BooleanSupplier inRealRun) {
    if (HAS_ALLURE) {
      tellAllure(() -> AllureWriterFilter.install(inRealRun));
    }
  }

  /** Ignores an incompatible version of Allure, which must not change the test's verdict. */
  private static void tellAllure(Runnable call) {
    try {
      call.run();
    } catch (LinkageError e) {
      System.err.println(
          "WARNING: junit-reliability cannot add its report to this version of Allure ("
              + e
              + "). Use allure-jupiter 2.35; the report files are written as usual.");
    }
  }

  private static boolean hasAllure() {
    try {
      Class<?> allure =
          Class.forName("io.qameta.allure.Allure", false, AllureReports.class.getClassLoader());
      // Allure may be on the class path while this library is on the module path.
      AllureReports.class.getModule().addReads(allure.getModule());
      return true;
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }
}
