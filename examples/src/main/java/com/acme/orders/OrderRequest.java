package com.acme.orders;

import java.math.BigDecimal;
import java.time.LocalDate;

/** What a customer asks for. The price is without tax. */
public record OrderRequest(BigDecimal unitPrice, int quantity, LocalDate customerSince) {}
