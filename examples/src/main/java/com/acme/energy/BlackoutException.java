package com.acme.energy;

/** The network could not meet the demand. */
public final class BlackoutException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BlackoutException(int shortfall) {
    super("Short of " + shortfall + " units");
  }
}
