package io.github.junitreliability.junit;

import io.github.junitreliability.report.ReportFolder;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A folder's reports for as long as JUnit runs. Before 5.13 its store closes only its own type. */
@SuppressWarnings("deprecation")
record RunReports(ReportFolder folder)
    implements ExtensionContext.Store.CloseableResource, AutoCloseable {
  static synchronized ReportFolder of(Path path, ExtensionContext context) {
    ExtensionContext.Store store =
        context.getRoot().getStore(ExtensionContext.Namespace.create(RunReports.class));
    RunReports reports = store.get(path, RunReports.class);
    if (reports == null) {
      reports = new RunReports(new ReportFolder(path));
      store.put(path, reports);
    }
    return reports.folder;
  }

  @Override
  public void close() {
    folder.close();
  }
}
