package com.acme;

import java.util.function.IntUnaryOperator;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.stereotype.Service;

/** What cannot be copied: a static field that the start of the context sets, and a lambda. */
@Service
class Surcharge implements InitializingBean {
  private static int limit = Integer.MAX_VALUE;

  private final IntUnaryOperator doubled = x -> 2 * x;

  @Override
  public void afterPropertiesSet() {
    limit = 10;
  }

  boolean isFree(int kilograms) {
    return kilograms <= limit;
  }

  int express(int price) {
    return doubled.applyAsInt(price);
  }
}
