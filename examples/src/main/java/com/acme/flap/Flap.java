package com.acme.flap;

/** A wing flap on a track, after the running example of Filieri, Păsăreanu and Visser (2013). */
public final class Flap {
  private static final int END_OF_TRACK = 15;

  private int position;

  /**
   * Moves the flap until it is within one step of the goal. Several actuators may do so at once.
   */
  public void moveTo(int goal, int strength, int wind) {
    while (true) {
      synchronized (this) {
        if (Math.abs(goal - position) <= strength) {
          return;
        }
        move(goal, strength, wind);
      }
    }
  }

  /** Takes one step towards the goal, which the wind lengthens or shortens. */
  public void move(int goal, int strength, int wind) {
    position += (goal > position ? strength : -strength) + wind;
    if (position < 0 || position > END_OF_TRACK) {
      throw new OverrunException(position);
    }
  }
}
