package io.github.junitreliability.junit.spf;

import io.github.junitreliability.junit.Execution;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Leaves each sample's paths under target/samples, from where the recorded ones are renewed. */
@EnabledIfSystemProperty(named = SpfLiveTest.SITE, matches = ".+")
class SpfLiveTest extends SpfCases {
  static final String SITE = "reliability.spf.site";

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
        "reliability.timeBudget",
        "5m",
        SITE,
        System.getProperty(SITE),
        "reliability.spf.crossCheck",
        String.valueOf(crossCheck));
  }
}
