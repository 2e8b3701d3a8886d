package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.extension.ExtendWith;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoExtension;

@ExtendWith(MockitoExtension.class)
class MockitoTest {
  interface Stock {
    int available();
  }

  @Mock Stock stock;

  @ReliabilityTest(minReliability = 0.6)
  void hasAFreshMockForEachInput(@Domain(min = 1, max = 10) int ordered) {
    when(stock.available()).thenReturn(6);
    assertTrue(ordered <= stock.available());
    verify(stock).available();
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    assertEquals(Fraction.of(3, 5), results.get("hasAFreshMockForEachInput").success());
  }
}
