package com.acme.cash;

import java.util.function.Consumer;

/** A cash machine with a fault: its receipt has room for three withdrawals only. */
public final class CashMachine {
  /** What a customer can do. */
  public enum Action {
    INSERT,
    WRONG_PIN,
    RIGHT_PIN,
    BALANCE,
    WITHDRAW,
    EJECT
  }

  private final Consumer<String> journal;
  private final String[] receipt = new String[3];
  private int lines;
  private boolean authorised;

  /** Creates a machine that tells the journal of each payment. */
  public CashMachine(Consumer<String> journal) {
    this.journal = journal;
  }

  /** Does what the customer asks. */
  public void handle(Action action) {
    switch (action) {
      case INSERT, WRONG_PIN, EJECT -> authorised = false;
      case RIGHT_PIN -> authorised = true;
      case BALANCE -> requirePin();
      case WITHDRAW -> withdraw();
    }
  }

  private void withdraw() {
    requirePin();
    journal.accept("paid 50");
    receipt[lines++] = "withdrawal 50";
  }

  private void requirePin() {
    if (!authorised) {
      throw new IllegalStateException("Enter the PIN first");
    }
  }
}
