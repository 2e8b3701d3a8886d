package com.acme.orders;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Clock;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.UUID;

/** Takes orders. It has two bugs, which its tests find. */
public final class OrderService {
  private static final BigDecimal WITH_TAX = new BigDecimal("1.19");
  private static final int ATTEMPTS = 2;

  private final OrderRepository orders;
  private final PaymentGateway gateway;
  private final Clock clock;

  /** A service that reads today's date from the clock. */
  public OrderService(OrderRepository orders, PaymentGateway gateway, Clock clock) {
    this.orders = orders;
    this.gateway = gateway;
    this.clock = clock;
  }

  /** Charges for an order and saves it. There is a gift on the customer's anniversary. */
  public Order place(OrderRequest request) {
    BigDecimal total =
        request
            .unitPrice()
            .multiply(BigDecimal.valueOf(request.quantity()))
            .multiply(WITH_TAX)
            .setScale(2, RoundingMode.HALF_UP);
    LocalDate today = LocalDate.now(clock);
    LocalDate since = request.customerSince();
    LocalDate anniversary =
        LocalDate.of(today.getYear(), since.getMonthValue(), since.getDayOfMonth());
    charge(total.movePointRight(2).intValue());
    Order order =
        new Order(
            UUID.randomUUID(), total, workingDay(today.plusDays(14)), today.equals(anniversary));
    orders.save(order);
    return order;
  }

  private void charge(long cents) {
    for (int attempt = 1; ; attempt++) {
      try {
        gateway.charge(cents);
        return;
      } catch (IOException e) {
        if (attempt == ATTEMPTS) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }

  private static LocalDate workingDay(LocalDate earliest) {
    LocalDate day = earliest;
    while (day.getDayOfWeek() == DayOfWeek.SATURDAY || day.getDayOfWeek() == DayOfWeek.SUNDAY) {
      day = day.plusDays(1);
    }
    return day;
  }
}
