package com.acme.threads;

/** A diner who needs both neighbouring forks, and picks up the one on the stronger side first. */
public final class Philosopher {
  private final Object first;
  private final Object second;
  private int meals;

  /** Seats a philosopher between two forks. */
  public Philosopher(Object leftFork, Object rightFork, boolean leftHanded) {
    first = leftHanded ? leftFork : rightFork;
    second = leftHanded ? rightFork : leftFork;
  }

  /** Eats one meal. */
  public void dine() {
    synchronized (first) {
      synchronized (second) {
        meals++;
      }
    }
  }

  /** Returns the number of meals eaten. */
  public int meals() {
    return meals;
  }
}
