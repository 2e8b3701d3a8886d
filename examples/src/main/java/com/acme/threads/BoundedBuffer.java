package com.acme.threads;

/**
 * A blocking stack with a planted bug: {@code put} wakes the takers only when the buffer was empty,
 * and wakes only one of them.
 */
public final class BoundedBuffer {
  private final int[] items;
  private int size;

  /** Creates an empty buffer. */
  public BoundedBuffer(int capacity) {
    items = new int[capacity];
  }

  /** Adds an item, waiting for room. */
  public synchronized void put(int item) throws InterruptedException {
    while (size == items.length) {
      wait();
    }
    items[size++] = item;
    if (size == 1) {
      notify();
    }
  }

  /** Removes an item, waiting for one. */
  public synchronized int take() throws InterruptedException {
    while (size == 0) {
      wait();
    }
    if (size == items.length) {
      notifyAll();
    }
    return items[--size];
  }
}
