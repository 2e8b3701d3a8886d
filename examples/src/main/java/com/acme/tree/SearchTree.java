package com.acme.tree;

import java.util.ArrayList;
import java.util.List;

/** A binary search tree whose {@link #delete} has a planted bug. */
public final class SearchTree {
  private static final class Node {
    int value;
    Node left;
    Node right;

    Node(int value) {
      this.value = value;
    }
  }

  private Node root;

  /** Adds a value, unless it is there already. */
  public void add(int value) {
    root = add(root, value);
  }

  private static Node add(Node node, int value) {
    if (node == null) {
      return new Node(value);
    }
    if (value < node.value) {
      node.left = add(node.left, value);
    } else if (value > node.value) {
      node.right = add(node.right, value);
    }
    return node;
  }

  /** Deletes a value. The bug: a leaf takes its place, and that need not be its successor. */
  public void delete(int value) {
    root = delete(root, value);
  }

  private static Node delete(Node node, int value) {
    if (node == null) {
      return null;
    }
    if (value < node.value) {
      node.left = delete(node.left, value);
    } else if (value > node.value) {
      node.right = delete(node.right, value);
    } else {
      return moveLeaf(node, node);
    }
    return node;
  }

  private static Node moveLeaf(Node node, Node target) {
    if (node.right != null) {
      node.right = moveLeaf(node.right, target);
    } else if (node.left != null) {
      node.left = moveLeaf(node.left, target);
    } else {
      target.value = node.value;
      return null;
    }
    return node;
  }

  /** Returns the values from left to right. */
  public List<Integer> inOrder() {
    List<Integer> values = new ArrayList<>();
    collect(root, values);
    return values;
  }

  private static void collect(Node node, List<Integer> values) {
    if (node != null) {
      collect(node.left, values);
      values.add(node.value);
      collect(node.right, values);
    }
  }
}
