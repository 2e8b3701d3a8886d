package com.acme.orders;

/** Where orders are kept. */
public interface OrderRepository {
  void save(Order order);
}
