package io.github.junitreliability.vm.model.shortcut;

import io.github.junitreliability.mechanism.Mechanism;
import io.github.junitreliability.vm.Concretely;
import io.github.junitreliability.vm.Lazy;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.MaybeCached;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Strings;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The conditions under which the models of tables, trees and sorts let the JDK's code run. */
public final class CollectionShortcuts {
  private static final int ROOT = VmClass.of(TreeMap.class).field("root").slot();
  private static final int KEY = VmClass.named("java/util/TreeMap$Entry").field("key").slot();

  private CollectionShortcuts() {}

  private static boolean isPlain(Heap heap, @Nullable Obj key) {
    return key == null
        || (key.type == Strings.TYPE
            ? TextShortcuts.bytesOrNull(heap, key) != null
            : !(key.extra instanceof MaybeCached));
  }

  public static void requireNoListedKeys(Machine machine) {
    Concretely.require(!machine.listsKeys);
  }

  public static void requirePlainHash(Machine machine, @Nullable Obj key) {
    Concretely.require(!machine.listsKeys && isPlain(machine.heap, key));
  }

  public static void requirePlainKey(Heap heap, Obj map, @Nullable Obj key) {
    Concretely.require(Concretely.read(heap, map).extra == null && isPlain(heap, key));
  }

  public static void requirePlainPut(Heap heap, Obj map, int unusedHash, @Nullable Obj key) {
    requirePlainKey(heap, map, key);
  }

  /** For a hash table, a view of one, or a set around one. */
  public static void requirePlainWalk(Machine machine, Obj walked) {
    Obj contents = Concretely.read(machine.heap, walked);
    Concretely.require(!machine.listsKeys && !contents.unordered);
    for (Object part : contents.refs) {
      Concretely.require(
          part == null
              || (part instanceof Obj table && !Concretely.read(machine.heap, table).unordered));
    }
  }

  public static void requirePlainTree(Heap heap, Obj map) {
    Obj contents = Concretely.read(heap, map);
    Concretely.require(contents.extra == null && !(contents.refs[ROOT] instanceof Lazy));
  }

  public static void requirePlainEntry(Heap heap, Obj map, Obj entry) {
    Concretely.require(
        Concretely.read(heap, map).extra == null
            && Concretely.read(heap, entry).refs[KEY] instanceof Obj key
            && isPlain(heap, key));
  }

  public static void requireNoNetworks(Machine machine) {
    Concretely.require(!machine.context.uses(Mechanism.SORTING_NETWORKS));
  }
}
