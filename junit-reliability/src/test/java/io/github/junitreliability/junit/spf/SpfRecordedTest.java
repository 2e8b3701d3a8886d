package io.github.junitreliability.junit.spf;

import io.github.junitreliability.junit.Execution;

class SpfRecordedTest extends SpfCases {
  static final String RECORDED = "src/test/resources/recorded-paths";

  @Override
  Execution run(String sample, boolean crossCheck) {
    return Execution.of(
        SpfSamples.class,
        sample,
        "reliability.probes",
        "false",
        "reliability.workers",
        "1",
        "reliability.engine",
        "spf",
        "reliability.spf.pathsDir",
        RECORDED,
        "reliability.spf.crossCheck",
        String.valueOf(crossCheck));
  }
}
