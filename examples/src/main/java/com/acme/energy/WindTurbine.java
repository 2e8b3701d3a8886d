package com.acme.energy;

/** A turbine that shuts down in a storm. */
public final class WindTurbine implements Producer {
  @Override
  public int produce(int wind) {
    return wind <= 15 ? 20 * wind : 0;
  }
}
