package com.acme.threads;

/** A bank account whose transfers take their two locks in no agreed order. */
public final class Account {
  private int balance;

  /** Moves an amount from this account to another. */
  public void transferTo(Account other, int amount) {
    synchronized (this) {
      synchronized (other) {
        balance -= amount;
        other.balance += amount;
      }
    }
  }

  /** Returns the sum of all transfers in, less those out. */
  public synchronized int balance() {
    return balance;
  }
}
