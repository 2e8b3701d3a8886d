package io.github.junitreliability.vm.exec;

import io.github.junitreliability.vm.Alias;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A method that asks whether a set or a map holds an object, and changes nothing if it does. For an
 * {@link Alias} the answer is read from the hash table directly, which saves a path for each object
 * that the alias may be.
 */
enum Membership {
  ADD(0),
  CONTAINS(1);

  /** What the method returns for a member. */
  final long answer;

  Membership(long answer) {
    this.answer = answer;
  }

  static @Nullable Membership find(VmMethod method) {
    return switch (method.owner.name) {
      case "java/util/HashSet", Layout.VIEW ->
          method.name.equals("add") ? ADD : method.name.equals("contains") ? CONTAINS : null;
      case "java/util/HashMap", "java/util/IdentityHashMap" ->
          method.name.equals("containsKey") ? CONTAINS : null;
      default -> null;
    };
  }

  /** A test that only members pass. Whatever fails it is left to the collection's own code. */
  static Predicate<Obj> in(Heap heap, Obj collection) {
    Class<?> type = collection.type.host;
    boolean isSet = type == HashSet.class || type == LinkedHashSet.class;
    boolean isView = !isSet && collection.type.name.equals(Layout.VIEW);
    Object map =
        isSet || isView
            ? heap.read(collection).get(isSet ? Layout.MAP : Layout.VIEWED)
            : collection;
    if (map instanceof Obj plain && (isSet || plain.type.host == HashMap.class)) {
      return new Keys(heap, heap.read(plain).get(Layout.TABLE), false, isView);
    }
    Object table =
        map instanceof Obj other && other.type.host == IdentityHashMap.class
            ? heap.read(other).get(Layout.IDENTITY_TABLE)
            : null;
    return new Keys(heap, table, true, isView);
  }

  /** Where the JDK keeps things. */
  private static final class Layout {
    static final String VIEW = "java/util/Collections$SetFromMap";
    static final int VIEWED = VmClass.named(VIEW).field("m").slot();
    static final int MAP = VmClass.of(HashSet.class).field("map").slot();
    static final int TABLE = VmClass.of(HashMap.class).field("table").slot();
    static final int IDENTITY_TABLE = VmClass.of(IdentityHashMap.class).field("table").slot();
    static final VmClass NODE = VmClass.named("java/util/HashMap$Node");
    static final int KEY = NODE.field("key").slot();
    static final int VALUE = NODE.field("value").slot();
    static final int NEXT = NODE.field("next").slot();
    static final VmField TRUE = VmClass.of(Boolean.class).field("TRUE");
    static final VmMethod HASH_CODE = VmClass.of(Object.class).method("hashCode()I");
    static final VmMethod EQUALS = VmClass.of(Object.class).method("equals(Ljava/lang/Object;)Z");
  }

  /** The keys of one table. */
  private static final class Keys implements Predicate<Obj> {
    private final Heap heap;
    private final @Nullable Object[] table;
    private final boolean byIdentity;

    /** The value that a view would put, so that only keys which have it are left unchanged. */
    private final @Nullable Object wanted;

    /** The last class that was seen to have no equality of its own. */
    private @Nullable VmClass plain;

    Keys(Heap heap, @Nullable Object table, boolean byIdentity, boolean isView) {
      this.heap = heap;
      this.table = table instanceof Obj array ? heap.read(array).refs : new Object[0];
      this.byIdentity = byIdentity;
      this.wanted =
          isView
              ? heap.read(Layout.TRUE.owner().members().statics()).get(Layout.TRUE.slot())
              : null;
    }

    @Override
    public boolean test(Obj key) {
      if (table.length == 0) {
        return false;
      }
      int hash = heap.read(key).identity;
      return byIdentity ? probe(key, hash) : isPlain(key.type) && walk(key, hash);
    }

    private boolean isPlain(VmClass type) {
      if (type != plain
          && type.select(Layout.HASH_CODE) == Layout.HASH_CODE
          && type.select(Layout.EQUALS) == Layout.EQUALS) {
        plain = type;
      }
      return type == plain;
    }

    private boolean walk(Obj key, int hash) {
      Object next = table[(hash ^ hash >>> Short.SIZE) & (table.length - 1)];
      while (next instanceof Obj node) {
        @Nullable Object[] fields = heap.read(node).refs;
        if (fields[Layout.KEY] == key) {
          return wanted == null || fields[Layout.VALUE] == wanted;
        }
        next = fields[Layout.NEXT];
      }
      return false;
    }

    /** Keys and values alternate, and a table is never full. */
    private boolean probe(Obj key, int hash) {
      int mask = table.length - 1;
      for (int at = ((hash << 1) - (hash << 8)) & mask; table[at] != null; at = (at + 2) & mask) {
        if (table[at] == key) {
          return wanted == null || table[at + 1] == wanted;
        }
      }
      return false;
    }
  }
}
