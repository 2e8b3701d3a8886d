package io.github.junitreliability.vm.guest;

import java.util.HashMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Maps of symbolic keys, where all paths run together. Their shape depends only on their size. */
public final class ListedEntries {
  private ListedEntries() {}

  private static native Object treeEntry();

  /** Makes a map's tree of entries that are in their order. */
  private static native void plant(Object map, Object[] entries);

  /** True or false, where the answer must not depend on which. */
  private static native boolean either();

  /** An entry of a {@link TreeMap} that is not in its tree yet. */
  private static final class Waiting {
    final Object key;
    @Nullable Object value;
    @Nullable Waiting next;

    Waiting(Object key, @Nullable Object value) {
      this.key = key;
      this.value = value;
    }
  }

  /** Gives the entries of a hash table's first bucket any order. */
  static void shuffle(Object map) {
    Object[] nodes = new Object[Vm.<Integer>getIn(HashMap.class, map, "size")];
    if (nodes.length < 2) {
      return;
    }
    Object[] table = Vm.getIn(HashMap.class, map, "table");
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = table[0];
      table[0] = Vm.get(nodes[i], "next");
      Vm.set(nodes[i], "next", null);
    }
    for (int i = 1; i < nodes.length; i++) {
      for (int j = i; j > 0; j--) {
        if (either()) {
          Object moved = nodes[j];
          nodes[j] = nodes[j - 1];
          nodes[j - 1] = moved;
        }
      }
    }
    for (Object node : nodes) {
      Vm.set(node, "next", table[0]);
      table[0] = node;
    }
  }

  private static @Nullable Waiting find(Object map, Object key) {
    Waiting each = Vm.attachment(map);
    while (each != null && !each.key.equals(key)) {
      each = each.next;
    }
    return each;
  }

  static @Nullable Object get(Object map, Object key) {
    Waiting found = find(map, key);
    return found == null ? null : found.value;
  }

  static boolean containsKey(Object map, Object key) {
    return find(map, key) != null;
  }

  static @Nullable Object put(Object map, Object key, @Nullable Object value) {
    Waiting found = find(map, key);
    if (found != null) {
      Object old = found.value;
      found.value = value;
      return old;
    }
    Waiting last = Vm.attachment(map);
    if (last == null) {
      Vm.attach(map, new Waiting(key, value));
    } else {
      while (last.next != null) {
        last = last.next;
      }
      last.next = new Waiting(key, value);
    }
    Vm.setIn(TreeMap.class, map, "size", Vm.<Integer>getIn(TreeMap.class, map, "size") + 1);
    Vm.setIn(TreeMap.class, map, "modCount", Vm.<Integer>getIn(TreeMap.class, map, "modCount") + 1);
    return null;
  }

  /** Sorts the waiting entries into a tree. */
  @SuppressWarnings("unchecked") // They are strings or boxes of one class.
  static void placeAll(Object map) {
    Object[] entries = new Object[Vm.<Integer>getIn(TreeMap.class, map, "size")];
    Waiting[] sorted = new Waiting[entries.length];
    for (int i = 0; i < sorted.length; i++) {
      Waiting first = Objects.requireNonNull(Vm.<Waiting>attachment(map));
      Vm.attach(map, first.next);
      first.next = null;
      sorted[i] = first;
    }
    for (int i = 1; i < sorted.length; i++) {
      for (int j = i; j > 0; j--) {
        if (((Comparable<Object>) sorted[j - 1].key).compareTo(sorted[j].key) > 0) {
          Waiting moved = sorted[j];
          sorted[j] = sorted[j - 1];
          sorted[j - 1] = moved;
        }
      }
    }
    for (int i = 0; i < entries.length; i++) {
      entries[i] = treeEntry();
      Vm.set(entries[i], "key", sorted[i].key);
      Vm.set(entries[i], "value", sorted[i].value);
    }
    plant(map, entries);
  }
}
