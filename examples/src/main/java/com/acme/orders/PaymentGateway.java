package com.acme.orders;

import java.io.IOException;

/** Another company's service, which is not always there. */
public interface PaymentGateway {
  void charge(long cents) throws IOException;
}
