package com.acme.flap;

/** The flap has left its track. */
public final class OverrunException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  OverrunException(int position) {
    super("The flap overran to " + position);
  }
}
