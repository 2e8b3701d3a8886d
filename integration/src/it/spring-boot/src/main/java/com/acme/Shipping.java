package com.acme;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Service;

@Service
class Shipping {
  private final int heaviest;

  Shipping(@Value("${shipping.heaviest}") int heaviest) {
    this.heaviest = heaviest;
  }

  int price(int kilograms) {
    if (kilograms > heaviest) {
      throw new IllegalArgumentException("too heavy: " + kilograms);
    }
    return 4 + kilograms;
  }
}
