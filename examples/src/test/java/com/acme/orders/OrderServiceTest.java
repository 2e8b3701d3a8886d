package com.acme.orders;

import static com.acme.Exact.assertReliability;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.verify;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.extension.ExtendWith;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoExtension;

@ExtendWith(MockitoExtension.class)
class OrderServiceTest {
  private static final LocalDate SOME_DAY = LocalDate.of(2025, 3, 14);

  @Mock OrderRepository orders;
  @Mock PaymentGateway gateway;

  private OrderService serviceOn(LocalDate today) {
    Clock clock = Clock.fixed(today.atTime(10, 0).toInstant(ZoneOffset.UTC), ZoneOffset.UTC);
    return new OrderService(orders, gateway, clock);
  }

  @ReliabilityTest(minReliability = 0.95, minConfidence = 1)
  void chargesTheTotal(
      @Domain(
              fields = {
                "unitPrice : 0.01..50000 step 0.01",
                "quantity : 1..500",
                "customerSince : 2021-01-01..2023-12-31"
              })
          OrderRequest request)
      throws IOException {
    Order order = serviceOn(SOME_DAY).place(request);

    verify(gateway).charge(order.total().movePointRight(2).longValue());
  }

  @ReliabilityTest(minReliability = 0.999, minConfidence = 1)
  void savesTheOrderOnAnyDay(
      @Domain(range = "2000-01-01..2024-12-31") LocalDate since,
      @Domain(range = "2025-01-01..2028-12-31") LocalDate today) {
    Order order = serviceOn(today).place(new OrderRequest(BigDecimal.TEN, 1, since));

    assertTrue(order.due().isAfter(today));
    verify(orders).save(order);
  }

  @ReliabilityTest(minReliability = 0.99999, minConfidence = 1)
  void survivesAFlakyGateway(
      @Domain(from = 0.01, to = 1000, step = 0.01) BigDecimal price,
      @Domain(min = 1, max = 500) int quantity)
      throws IOException {
    doAnswer(call -> Usage.chance(0.001) ? timeOut() : null).when(gateway).charge(anyLong());

    serviceOn(SOME_DAY).place(new OrderRequest(price, quantity, SOME_DAY));

    verify(orders).save(any());
  }

  @AfterAll
  static void areExact(ReliabilityResults results) {
    assertReliability("1196059903/1250000000", results.get("chargesTheTotal"));
    // 7 of the 9,132 first days are leap days, and 1,095 of the 1,461 others lie in common years.
    assertReliability("13334187/13341852", results.get("savesTheOrderOnAnyDay"));
    assertReliability("999999/1000000", results.get("survivesAFlakyGateway"));
  }

  private static Object timeOut() throws IOException {
    throw new IOException("timed out");
  }
}
