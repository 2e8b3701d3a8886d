package com.acme.energy;

/** A service that turns the weather into energy. */
public interface Producer {
  /** Returns the energy of one cycle, given the strength of the wind or the sun. */
  int produce(int weather);
}
