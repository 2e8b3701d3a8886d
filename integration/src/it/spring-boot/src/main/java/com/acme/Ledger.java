package com.acme;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Service;

@Service
class Ledger {
  private static final BigDecimal FEE = new BigDecimal("0.25");

  private final Logger log = LoggerFactory.getLogger(getClass());
  private final Map<String, Duration> delays = Map.of("standard", Duration.ofDays(3));
  private final List<BigDecimal> charges = new ArrayList<>(List.of(BigDecimal.ONE));
  private final Shipping shipping;

  Ledger(Shipping shipping) {
    this.shipping = shipping;
  }

  void book(int kilograms) {
    log.debug("books {} kg, due in {}", kilograms, delays.get("standard"));
    charges.add(BigDecimal.valueOf(shipping.price(kilograms)).add(FEE));
  }

  int entries() {
    return charges.size();
  }
}
