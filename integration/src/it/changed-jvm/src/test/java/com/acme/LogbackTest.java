package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.read.ListAppender;
import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.slf4j.LoggerFactory;

public class LogbackTest {
  static final List<String> LOGGED = new ArrayList<>();

  public static class Memory extends AppenderBase<ILoggingEvent> {
    @Override
    protected void append(ILoggingEvent event) {
      LOGGED.add(event.getFormattedMessage());
    }
  }

  static class Refusal extends RuntimeException {
    private final String code;

    Refusal(String code) {
      this.code = code;
    }

    @Override
    public String getMessage() {
      return code.strip();
    }
  }

  @ReliabilityTest(minReliability = 0.7, minConfidence = 1)
  void configuredAppender(@Domain(min = 0, max = 9) int x) {
    if (x > 6) {
      LoggerFactory.getLogger("audit").error("refused {}", x);
    }
    assertTrue(LOGGED.isEmpty());
  }

  @ReliabilityTest(minReliability = 0.7, minConfidence = 1)
  void brokenMessage(@Domain(min = 0, max = 9) int x) {
    LoggerFactory.getLogger("orders").warn("refused", new Refusal(x > 6 ? null : "a"));
  }

  @ReliabilityTest(minReliability = 0.7, minConfidence = 1)
  void attachedAppender(@Domain(min = 0, max = 9) int x) {
    Logger logger = (Logger) LoggerFactory.getLogger("attached");
    assertFalse(logger.iteratorForAppenders().hasNext());
    ListAppender<ILoggingEvent> appender = new ListAppender<>();
    appender.start();
    logger.addAppender(appender);
    if (x > 6) {
      logger.info("large");
    }
    assertTrue(appender.list.isEmpty());
  }

  @AfterAll
  static void eachFailsFromSeven(ReliabilityResults results) {
    assertEquals(3, results.all().size());
    results.all().forEach(result -> assertEquals(Fraction.of(3, 10), result.failure()));
  }
}
