package com.acme.list;

/** A node of a singly linked list. */
public final class Node {
  int elem;
  Node next;

  /** Puts the smaller of the first two nodes first. The bug: there may be no second node. */
  public Node swapNode() {
    if (elem > next.elem) {
      Node second = next;
      next = second.next;
      second.next = this;
      return second;
    }
    return this;
  }
}
