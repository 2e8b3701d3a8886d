package io.github.junitreliability.vm.model.lang;

import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.SymbolicArrays;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.exec.Boxes;
import io.github.junitreliability.vm.guest.UnplacedEntry;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Strings;
import io.github.junitreliability.vm.model.host.HostValues;
import io.github.junitreliability.vm.model.host.PrimitiveTypes;
import io.github.junitreliability.vm.model.text.TextIntrinsics;
import io.github.junitreliability.vm.value.DeferredTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Symbolic strings and integers as keys of small hash tables. A key is found by comparing it with
 * each other one, and a new one stays {@link UnplacedEntry} until the order of the buckets is
 * needed. That gives what the JDK's code would, without a path for each bucket or a condition on a
 * hash.
 */
public final class HashTableIntrinsics {

  private static final int MOST_KEYS = 64;
  private static final Set<String> CALLING_BACK =
      Set.of(
          "forEach",
          "forEachRemaining",
          "replaceAll",
          "compute",
          "computeIfAbsent",
          "computeIfPresent",
          "merge");

  private HashTableIntrinsics() {}

  public static @Nullable Intrinsic find(VmMethod method) {
    return switch (method.name) {
      case "getNode" ->
          call -> {
            if (compares(call, 1)) {
              call.result(node(call, 1));
            } else {
              call.proceed();
            }
          };
      case "putVal" ->
          call -> {
            if (compares(call, 2) && !isTableHeld(call.caller)) {
              call.delegateWith(
                  Guest.method(UnplacedEntry.class, "put"),
                  call.object(0),
                  node(call, 2),
                  call.argument(1),
                  call.argument(2),
                  call.argument(3),
                  call.argument(4),
                  call.argument(5));
            } else {
              call.proceed();
            }
          };
      case "probe" -> HashTableIntrinsics::probe;
      default -> null;
    };
  }

  /**
   * Whether a method that is under way holds some map's buckets, and would miss an entry that is in
   * none.
   */
  private static boolean isTableHeld(Frame top) {
    for (Frame frame = top; frame != null; frame = frame.caller) {
      if (frame.method.owner.name.startsWith("java/util/HashMap")
          && CALLING_BACK.contains(frame.method.name)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a HashMap is small, no other thread may be using it, and comparing keys is of use. */
  private static boolean compares(NativeCall call, int argument) {
    Obj map = call.heap.read(call.object(0));
    if (call.machine.threads.size() > 1 || !(call.argument(argument) instanceof Obj key)) {
      return false;
    }
    boolean useful =
        isSymbolic(call.heap, key)
            || (map.extra != null && isDeferred(call) && isComparable(key.type));
    return useful
        && call.machine.concretise(map.get(call.method.owner.field("size").slot())) < MOST_KEYS;
  }

  static boolean isSymbolic(Heap heap, Obj key) {
    return key.type == Strings.TYPE ? Strings.concrete(heap, key) == null : Boxes.isSymbolic(key);
  }

  static boolean isComparable(VmClass key) {
    return key == Strings.TYPE
        || (PrimitiveTypes.isBox(key) && key.host != Float.class && key.host != Double.class);
  }

  private static int tableSlot() {
    return VmClass.of(HashMap.class).field("table").slot();
  }

  private static boolean isDeferred(NativeCall call) {
    return call.heap.read(call.object(0)).get(tableSlot()) == DeferredTable.MARK;
  }

  /** The native methods of {@link UnplacedEntry}. */
  public static Intrinsic ofGuest(VmMethod method) {
    if (method.name.equals("isDeferred")) {
      return call -> call.result(isDeferred(call));
    }
    return call -> {
      Obj map = call.heap.write(call.object(0));
      map.attach(call.nullable(1));
      Object mark = map.extra == null ? null : DeferredTable.MARK;
      map.set(tableSlot(), mark);
      map.set(VmClass.of(HashMap.class).field("threshold").slot(), mark);
      call.done();
    };
  }

  private static @Nullable Obj node(NativeCall call, int key) {
    Machine machine = call.machine;
    Obj map = call.heap.read(call.object(0));
    Object table = map.get(tableSlot());
    List<@Nullable Object> chains = new ArrayList<>();
    if (table == DeferredTable.MARK) {
      for (Object each = map.attachment();
          each instanceof Obj unplaced;
          each = HostValues.field(machine, unplaced, "earlier")) {
        chains.add(HostValues.field(machine, unplaced, "node"));
        table = HostValues.field(machine, unplaced, "table");
      }
    }
    if (table instanceof Obj buckets) {
      Collections.addAll(chains, SymbolicArrays.whole(machine, buckets).refs);
    }
    for (Object chain : chains) {
      for (Object each = chain;
          each instanceof Obj node;
          each = HostValues.field(machine, node, "next")) {
        if (isKey(machine, call.object(key), HostValues.field(machine, node, "key"))) {
          return node;
        }
      }
    }
    return null;
  }

  /**
   * For {@code Set.of} and {@code Map.of}; only their constructors ask where a missing key goes.
   */
  private static void probe(NativeCall call) {
    int stride = call.method.owner.name.endsWith("MapN") ? 2 : 1;
    Obj table =
        SymbolicArrays.whole(
            call.machine,
            call.machine.nonNull(
                HostValues.field(
                    call.machine, call.object(0), stride == 2 ? "table" : "elements")));
    if (call.caller.method.name.equals("<init>")
        || !isSymbolic(call.heap, call.object(1))
        || table.size() > 2 * stride * MOST_KEYS) {
      call.proceed();
      return;
    }
    for (int i = 0; i < table.size(); i += stride) {
      if (isKey(call.machine, call.object(1), table.get(i))) {
        call.result(i);
        return;
      }
    }
    call.result(-1);
  }

  private static boolean isKey(Machine machine, Obj key, @Nullable Object candidate) {
    if (!(candidate instanceof Obj other) || other.type != key.type) {
      return false;
    }
    return machine.decide(
        key.type == Strings.TYPE
            ? TextIntrinsics.sameText(machine, key, other)
            : machine
                .term(Boxes.unbox(machine, key))
                .eq(machine.term(Boxes.unbox(machine, other))));
  }
}
