package io.github.junitreliability.vm.guest;

import java.util.HashMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A node of a {@link HashMap} that is in no bucket yet, and those put before it. They are placed,
 * in order and as {@code put} would have, when the map's table is next read.
 */
public final class UnplacedEntry {
  private static final String NODE = "Ljava/util/HashMap$Node;";

  /** A bucket that holds this many nodes becomes a tree, or the table grows, at the next one. */
  private static final int LONGEST_CHAIN = 8;

  private static final int SMALLEST_WITH_TREES = 64;

  final @Nullable UnplacedEntry earlier;
  final Object node;

  /** The table as it was before any of them. */
  final Object @Nullable [] table;

  /** The size past which that table grows. */
  private final int threshold;

  private final int hash;

  /** The size of the map with this node. */
  private final int size;

  private UnplacedEntry(
      @Nullable UnplacedEntry earlier,
      Object node,
      Object @Nullable [] table,
      int threshold,
      int hash,
      int size) {
    this.earlier = earlier;
    this.node = node;
    this.table = table;
    this.threshold = threshold;
    this.hash = hash;
    this.size = size;
  }

  private static native boolean isDeferred(Object map);

  /** Gives a map these nodes in place of its table and threshold; with none, it has neither. */
  private static native void defer(Object map, @Nullable UnplacedEntry last);

  /** Models the method under {@code put}, given the key's node if it has one. */
  static @Nullable Object put(
      Object map,
      @Nullable Object present,
      int hash,
      Object key,
      @Nullable Object value,
      boolean onlyIfAbsent,
      boolean evict) {
    if (present != null) {
      Object old = Vm.get(present, "value");
      if (!onlyIfAbsent || old == null) {
        Vm.set(present, "value", value);
      }
      Vm.call(HashMap.class, "afterNodeAccess(" + NODE + ")V", map, present);
      return old;
    }
    Object node =
        Vm.call(
            HashMap.class,
            "newNode(ILjava/lang/Object;Ljava/lang/Object;" + NODE + ")" + NODE,
            map,
            hash,
            key,
            value,
            null);
    UnplacedEntry earlier = isDeferred(map) ? Vm.attachment(map) : null;
    Object[] table = earlier != null ? earlier.table : Vm.getIn(HashMap.class, map, "table");
    int threshold =
        earlier != null ? earlier.threshold : Vm.<Integer>getIn(HashMap.class, map, "threshold");
    int size = Vm.<Integer>getIn(HashMap.class, map, "size") + 1;
    defer(map, new UnplacedEntry(earlier, node, table, threshold, hash, size));
    Vm.setIn(HashMap.class, map, "size", size);
    Vm.setIn(HashMap.class, map, "modCount", Vm.<Integer>getIn(HashMap.class, map, "modCount") + 1);
    Vm.call(HashMap.class, "afterNodeInsertion(Z)V", map, evict);
    return null;
  }

  static void placeAll(Object map) {
    UnplacedEntry last = Objects.requireNonNull(Vm.<UnplacedEntry>attachment(map));
    defer(map, null);
    Vm.setIn(HashMap.class, map, "table", last.table);
    Vm.setIn(HashMap.class, map, "threshold", last.threshold);
    last.place(map);
  }

  private void place(Object map) {
    if (earlier != null) {
      earlier.place(map);
    }
    Object[] buckets = Vm.getIn(HashMap.class, map, "table");
    if (buckets == null) {
      buckets = resize(map);
    }
    int index = (buckets.length - 1) & hash;
    Object tail = buckets[index];
    if (tail == null) {
      buckets[index] = node;
    } else if (tail.getClass() != node.getClass()) {
      throw Vm.unmodelled("puts a symbolic key into a bucket that has become a tree");
    } else {
      int chain = 1;
      for (; Vm.get(tail, "next") != null; chain++) {
        tail = Vm.get(tail, "next");
      }
      Vm.set(tail, "next", node);
      if (chain >= LONGEST_CHAIN) {
        // A tree has new nodes, and the program may have used the old ones in the meantime.
        if (buckets.length >= SMALLEST_WITH_TREES) {
          throw Vm.unmodelled("puts a symbolic key into a bucket that becomes a tree");
        }
        resize(map);
      }
    }
    if (size > Vm.<Integer>getIn(HashMap.class, map, "threshold")) {
      resize(map);
    }
  }

  private static Object[] resize(Object map) {
    return Vm.call(HashMap.class, "resize()[" + NODE, map);
  }
}
