package com.acme.tree;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/** A red-black tree with Okasaki's insertion, and a planted bug that few trees and keys reach. */
public final class RedBlackTree {
  static final class Node {
    int key;
    boolean red;
    Node left;
    Node right;
  }

  private Node root;

  /** Adds a key, unless it is there already. */
  public void insert(int key) {
    root = insert(root, key);
    root.red = false;
  }

  private static Node insert(Node node, int key) {
    if (node == null) {
      Node leaf = new Node();
      leaf.key = key;
      leaf.red = true;
      return leaf;
    }
    if (key < node.key) {
      node.left = insert(node.left, key);
    } else if (key > node.key) {
      node.right = insert(node.right, key);
    }
    return node.red ? node : balance(node);
  }

  private static Node balance(Node node) {
    if (isRed(node.left) && isRed(node.left.right)) {
      node.left = rotateLeft(node.left);
    }
    if (isRed(node.left) && isRed(node.left.left)) {
      node.left.left.red = false;
      return rotateRight(node);
    }
    // The bug: keys two apart are taken to leave no room for a grandchild between them.
    if (isRed(node.right) && isRed(node.right.left) && node.right.key - node.key > 2) {
      node.right = rotateRight(node.right);
    }
    if (isRed(node.right) && isRed(node.right.right)) {
      node.right.right.red = false;
      return rotateLeft(node);
    }
    return node;
  }

  private static Node rotateLeft(Node node) {
    Node top = node.right;
    node.right = top.left;
    top.left = node;
    return top;
  }

  private static Node rotateRight(Node node) {
    Node top = node.left;
    node.left = top.right;
    top.right = node;
    return top;
  }

  private static boolean isRed(Node node) {
    return node != null && node.red;
  }

  /** Whether this is a tree with a black root, the red-black colouring and ascending keys. */
  public boolean repOK() {
    return !isRed(root)
        && isTree(root, Collections.newSetFromMap(new IdentityHashMap<>()))
        && blackHeight(root) >= 0
        && isOrdered(root, Long.MIN_VALUE, Long.MAX_VALUE);
  }

  private static boolean isTree(Node node, Set<Node> seen) {
    return node == null || (seen.add(node) && isTree(node.left, seen) && isTree(node.right, seen));
  }

  /** Returns the number of black nodes on each path down, or -1 if the colouring is broken. */
  private static int blackHeight(Node node) {
    if (node == null) {
      return 0;
    }
    if (node.red && (isRed(node.left) || isRed(node.right))) {
      return -1;
    }
    int height = blackHeight(node.left);
    if (height < 0 || height != blackHeight(node.right)) {
      return -1;
    }
    return node.red ? height : height + 1;
  }

  private static boolean isOrdered(Node node, long above, long below) {
    return node == null
        || (above < node.key
            && node.key < below
            && isOrdered(node.left, above, node.key)
            && isOrdered(node.right, node.key, below));
  }
}
