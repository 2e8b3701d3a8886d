package io.github.junitreliability.vm.model.lang;

import io.github.junitreliability.mechanism.Mechanism;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.guest.ListedEntries;
import io.github.junitreliability.vm.heap.Fingerprintable;
import io.github.junitreliability.vm.heap.Obj;
import java.util.HashMap;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Hash tables of symbolic strings and integers, where all paths run together. All keys get the hash
 * zero, so the JDK's own code finds one by comparing it with each. The real order is then not
 * known: a walk takes a {@linkplain ListedEntries#shuffle free} one.
 */
public enum ListedKeys implements Fingerprintable {
  /** Marks such a table, whose entries are in the order of their arrival. */
  UNSHUFFLED,
  SHUFFLED;

  private static final Set<String> WALKS =
      Set.of(
          "forEach",
          "replaceAll",
          "keysToArray",
          "valuesToArray",
          "internalWriteEntries",
          "getFence",
          "forEachRemaining",
          "tryAdvance",
          "trySplit");

  @Override
  public void addTo(Hasher hasher) {
    hasher.add(ordinal());
  }

  /**
   * The model of a method of {@link HashMap} or of a class inside it, given what else models it.
   */
  public static @Nullable Intrinsic around(VmMethod method, @Nullable Intrinsic other) {
    Intrinsic usual = other != null ? other : NativeCall::proceed;
    boolean startsIterator =
        method.owner.name.endsWith("$HashIterator") && method.name.equals("<init>");
    if (startsIterator || WALKS.contains(method.name)) {
      return call -> {
        prepareWalk(call, startsIterator ? call.object(1) : tableOf(call.machine, call.object(0)));
        usual.run(call);
      };
    }
    return switch (method.signature.substring(0, method.signature.indexOf('(') + 2)) {
      case "hash(L" -> ListedKeys::hash;
      case "getNode(L", "putVal(I" ->
          call -> {
            if (lists(call, call.object(0))) {
              call.proceed();
            } else {
              usual.run(call);
            }
          };
      case "treeifyBin([" ->
          call -> (lists(call, call.object(0)) ? Intrinsic.NOTHING : usual).run(call);
      case "newNode(I" -> ListedKeys::arrive;
      default -> other;
    };
  }

  private static boolean lists(NativeCall call, @Nullable Obj table) {
    return table != null && call.heap.read(table).extra instanceof ListedKeys;
  }

  /** The table that an object is, or is a view of. */
  private static @Nullable Obj tableOf(Machine machine, @Nullable Object receiver) {
    if (!(receiver instanceof Obj object)) {
      return null;
    }
    if (object.type.isSubtypeOf(VmClass.of(HashMap.class))) {
      return object;
    }
    VmField link = object.type.findField("this$0");
    link = link != null ? link : object.type.findField("map");
    return link == null ? null : tableOf(machine, machine.load(object, link.slot()));
  }

  private static void hash(NativeCall call) {
    if (!call.machine.context.uses(Mechanism.LISTED_KEYS)) {
      call.proceed();
      return;
    }
    Obj table = Objects.requireNonNull(tableOf(call.machine, call.caller.refs[0]));
    Obj key = call.nullable(0);
    Obj contents = call.heap.read(table);
    // An empty table is not being walked, and has nothing to move.
    if (key != null
        && contents.extra == null
        && contents.get(call.method.owner.field("size").slot()) == null
        && HashTableIntrinsics.isSymbolic(call.heap, key)) {
      call.machine.listsKeys = true;
      call.heap.write(table).extra = UNSHUFFLED;
    }
    if (!lists(call, table)) {
      call.proceed();
    } else if (key == null || HashTableIntrinsics.isComparable(key.type)) {
      call.done();
    } else {
      throw call.unmodelled();
    }
  }

  private static void arrive(NativeCall call) {
    Obj table = call.object(0);
    if (lists(call, table)) {
      for (Frame frame = call.caller; frame != null; frame = frame.caller) {
        // Whether the walk would meet the new entry depends on its bucket.
        if (frame.method.owner.name.startsWith("java/util/HashMap")
            && WALKS.contains(frame.method.name)
            && tableOf(call.machine, frame.refs[0]) == table) {
          throw call.unmodelled();
        }
      }
      call.heap.write(table).extra = UNSHUFFLED;
    }
    call.proceed();
  }

  private static void prepareWalk(NativeCall call, @Nullable Obj table) {
    if (lists(call, table) && call.method.name.equals("trySplit")) {
      throw call.unmodelled();
    }
    if (table != null && call.heap.read(table).extra == UNSHUFFLED) {
      call.heap.write(table).extra = SHUFFLED;
      throw call.machine.first(Guest.method(ListedEntries.class, "shuffle"), table);
    }
  }
}
