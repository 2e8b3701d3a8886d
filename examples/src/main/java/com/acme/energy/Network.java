package com.acme.energy;

/** An energy network that stores its surplus, after the case study of the QuAC paper. */
public final class Network {
  private final Producer turbine;
  private final GasPlant reserve = new GasPlant();
  private int load;

  /** Creates an empty network that the given turbine feeds. */
  public Network(Producer turbine) {
    this.turbine = turbine;
  }

  /** Runs one cycle, or throws {@link BlackoutException}. */
  public void cycle(int wind, int sun, int demand) {
    load += turbine.produce(wind) + sun;
    if (load < demand) {
      load += reserve.burn();
    }
    if (demand > load) {
      throw new BlackoutException(demand - load);
    }
    load -= demand;
  }

  /** Whether no gas has been burnt. */
  public boolean hasFullReserve() {
    return reserve.isFull();
  }
}
