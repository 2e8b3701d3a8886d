package io.github.junitreliability.report;

import java.nio.file.Path;

/** Where the reports of one result are. */
public record ReportFiles(Path json, Path html) {}
