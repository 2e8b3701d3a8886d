package io.github.junitreliability.vm.model.lang;

import io.github.junitreliability.mechanism.Mechanism;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.Lazy;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.guest.ListedEntries;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.model.host.HostValues;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link TreeMap} of symbolic strings or integers in their natural order, where all paths run
 * together. Its entries wait in a list until their order is needed. From then on its tree has the
 * one shape that suits its size, so that paths which differ in the order of the keys can be merged.
 */
public final class TreeIntrinsics {
  private static final VmClass MAP = VmClass.of(TreeMap.class);
  private static final VmClass ENTRY = VmClass.named("java/util/TreeMap$Entry");

  private TreeIntrinsics() {}

  private enum Mark implements Lazy {
    /** The root while the entries wait. */
    WAITING,
    /** The extra of a map whose tree has not the JDK's shape. */
    PLANTED;

    @Override
    public Object resolve(Machine machine, Obj map, int slot) {
      throw machine.first(Guest.method(ListedEntries.class, "placeAll"), map);
    }

    @Override
    public void addTo(Hasher hasher) {
      hasher.add(ordinal());
    }
  }

  public static @Nullable Intrinsic find(VmMethod method) {
    return switch (method
        .signature
        .replace("Ljava/lang/Object;", "O")
        .replace("Ljava/util/TreeMap$Entry;", "E")) {
      case "put(OO)O", "get(O)O", "containsKey(O)Z" -> TreeIntrinsics::byKey;
      case "clear()V", "clone()O" ->
          call -> {
            call.machine.load(call.object(0), MAP.field("root").slot());
            call.proceed();
          };
      case "fixAfterInsertion(E)V" -> TreeIntrinsics::rebalance;
      case "deleteEntry(E)V" ->
          call -> {
            // An inner entry takes over its successor's key, which shows if the program holds on to
            // it.
            if (call.heap.read(call.object(0)).extra == Mark.PLANTED
                && !call.caller.method.name.startsWith("poll")) {
              throw call.unmodelled();
            }
            call.proceed();
          };
      default -> null;
    };
  }

  /** The native methods of {@link ListedEntries}. */
  public static Intrinsic ofGuest(VmMethod method) {
    return switch (method.name) {
      case "either" -> call -> call.result(call.machine.context.freeOrder());
      case "treeEntry" -> call -> call.result(call.heap.allocate(ENTRY));
      default ->
          call -> {
            Obj entries = call.heap.read(call.object(1));
            plant(call, IntStream.range(0, entries.size()).mapToObj(entries::ref).toList());
          };
    };
  }

  private static void byKey(NativeCall call) {
    Obj map = call.heap.read(call.object(0));
    Obj key = call.nullable(1);
    int root = MAP.field("root").slot();
    Obj first = map.attachment();
    if (key != null
        && (first == null
            ? map.get(root) == null && call.method.name.equals("put") && suits(call, key)
            : HostValues.field(call.machine, first, "key") instanceof Obj other
                && other.type == key.type)) {
      call.heap.write(call.object(0)).set(root, Mark.WAITING);
      call.delegate(Guest.method(ListedEntries.class, call.method.name));
    } else {
      call.proceed();
    }
  }

  private static boolean suits(NativeCall call, Obj key) {
    return call.machine.context.uses(Mechanism.LISTED_KEYS)
        && call.heap.read(call.object(0)).get(MAP.field("comparator").slot()) == null
        && HashTableIntrinsics.isSymbolic(call.heap, key);
  }

  private static void rebalance(NativeCall call) {
    if (call.heap.read(call.object(0)).extra == Mark.PLANTED
        || suits(
            call, call.machine.nonNull(HostValues.field(call.machine, call.object(1), "key")))) {
      List<Obj> entries = new ArrayList<>();
      inOrder(call.machine, call.machine.load(call.object(0), MAP.field("root").slot()), entries);
      plant(call, entries);
    } else {
      call.proceed();
    }
  }

  private static void inOrder(Machine machine, @Nullable Object tree, List<Obj> entries) {
    if (tree instanceof Obj entry) {
      inOrder(machine, HostValues.field(machine, entry, "left"), entries);
      entries.add(entry);
      inOrder(machine, HostValues.field(machine, entry, "right"), entries);
    }
  }

  private static void plant(NativeCall call, List<Obj> entries) {
    int fullLevels = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(entries.size() + 1);
    Obj root = link(call.heap, entries, null, fullLevels);
    Obj map = call.heap.write(call.object(0));
    map.set(MAP.field("root").slot(), root);
    map.extra = Mark.PLANTED;
    call.done();
  }

  /** The full levels are black, and the rest is red. */
  private static @Nullable Obj link(
      Heap heap, List<Obj> entries, @Nullable Obj parent, int fullLevels) {
    if (entries.isEmpty()) {
      return null;
    }
    int middle = entries.size() / 2;
    Obj entry = entries.get(middle);
    Obj contents = heap.write(entry);
    contents.set(ENTRY.field("parent").slot(), parent);
    contents.set(ENTRY.field("color").slot(), fullLevels > 0 ? 1L : 0L);
    contents.set(
        ENTRY.field("left").slot(), link(heap, entries.subList(0, middle), entry, fullLevels - 1));
    contents.set(
        ENTRY.field("right").slot(),
        link(heap, entries.subList(middle + 1, entries.size()), entry, fullLevels - 1));
    return entry;
  }
}
