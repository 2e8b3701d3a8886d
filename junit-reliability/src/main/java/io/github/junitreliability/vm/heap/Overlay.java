package io.github.junitreliability.vm.heap;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable map from objects to their newer contents: a hash trie that copies one path. */
final class Overlay {
  static final Overlay EMPTY = new Overlay(null);

  private static final int BITS = 4;
  private static final int WIDTH = 1 << BITS;

  /** A chain of entries with one hash. */
  private record Entry(int hash, Obj key, Obj contents, @Nullable Entry next) {}

  /** An {@link Entry}, or an array of such nodes. */
  private final @Nullable Object root;

  private Overlay(@Nullable Object root) {
    this.root = root;
  }

  @Nullable Obj get(Obj key) {
    Object node = root;
    for (int hash = key.hashCode(); node instanceof Object[] children; hash >>>= BITS) {
      node = children[hash & (WIDTH - 1)];
    }
    for (Entry entry = (Entry) node; entry != null; entry = entry.next) {
      if (entry.key == key) {
        return entry.contents;
      }
    }
    return null;
  }

  Overlay with(Obj key, Obj contents) {
    return new Overlay(with(root, 0, new Entry(key.hashCode(), key, contents, null)));
  }

  private static Object with(@Nullable Object node, int shift, Entry added) {
    if (node == null) {
      return added;
    }
    @Nullable Object[] children;
    if (node instanceof Entry present) {
      if (present.hash == added.hash) {
        Entry chain = added;
        for (Entry each = present; each != null; each = each.next) {
          if (each.key != added.key) {
            chain = new Entry(each.hash, each.key, each.contents, chain);
          }
        }
        return chain;
      }
      children = new Object[WIDTH];
      children[present.hash >>> shift & (WIDTH - 1)] = present;
    } else {
      children = ((Object[]) node).clone();
    }
    int index = added.hash >>> shift & (WIDTH - 1);
    children[index] = with(children[index], shift + BITS, added);
    return children;
  }

  List<Obj> keys() {
    List<Obj> keys = new ArrayList<>();
    collect(root, keys);
    return keys;
  }

  private static void collect(@Nullable Object node, List<Obj> keys) {
    if (node instanceof Object[] children) {
      for (Object child : children) {
        collect(child, keys);
      }
    } else {
      for (Entry entry = (Entry) node; entry != null; entry = entry.next) {
        keys.add(entry.key);
      }
    }
  }
}
