package com.acme.orders;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.UUID;

/** An order that has been paid for. */
public record Order(UUID id, BigDecimal total, LocalDate due, boolean withGift) {}
