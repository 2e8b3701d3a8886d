package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import org.junit.jupiter.api.AfterAll;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

public class ListenerTest {
  static int limit = 100;

  public static class SetUp implements LauncherSessionListener {
    @Override
    public void launcherSessionOpened(LauncherSession session) {
      limit = 99;
    }
  }

  @ReliabilityTest(minReliability = 0.99)
  void staysBelowTheLimit(@Domain(min = 0, max = 99) int load) {
    assertTrue(load < limit);
  }

  @AfterAll
  static void seesWhatTheListenerSet(ReliabilityResults results) {
    assertEquals(Fraction.of(99, 100), results.get("staysBelowTheLimit").success());
  }
}
