package io.github.junitreliability.vm.exec;

import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Obj;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * The orders that differ from one start of the JVM to the next: those of {@code Set.of} and {@code
 * Map.of}, and of hash tables whose keys have identity hash codes. A machine takes one order, or
 * its exact reverse, and tells its observer when the program could notice.
 */
public final class UnspecifiedOrder {
  private static final String IMMUTABLE = "java/util/ImmutableCollections";

  /** Flipping these bits of a hash reverses the buckets of any table of up to that size. */
  private static final int BUCKET_BITS = 0xFFFF;

  private static final Set<Class<?>> TABLES =
      Set.of(
          HashMap.class,
          ConcurrentHashMap.class,
          Hashtable.class,
          IdentityHashMap.class,
          WeakHashMap.class);

  /** The methods of a table, or of a view of it, that begin to go through it. */
  private static final Set<String> WALKS =
      Set.of("iterator", "spliterator", "forEach", "toArray", "toString", "keys", "elements");

  /** What the JDK's collections do in any order with the same result. */
  private static final Set<String> BLIND =
      Set.of(
          "equals",
          "hashCode",
          "contains",
          "containsAll",
          "containsValue",
          "removeAll",
          "retainAll");

  private static final Set<String> FILLING = Set.of("<init>", "addAll", "putAll", "copyOf");
  private static final Set<String> ASSERTING =
      Set.of("org/junit/", "org/assertj/", "org/hamcrest/");
  private static final Pattern ASSERTS_ORDER =
      Pattern.compile(
          "(contains|satisfies)Exactly(ElementsOf|EntriesOf)?|contains(Sub)?[sS]equence|(starts|ends)With"
              + "|first|last|elements?|isSorted.*|hasToString|asString|zipSatisfy|assertIterableEquals");

  private UnspecifiedOrder() {}

  /** Whether it is one of the two fields by which the JDK shuffles its immutable collections. */
  static boolean isDecidedBy(VmField field) {
    return field.owner().name.equals(IMMUTABLE)
        && (field.name().equals("REVERSE") || field.name().equals("SALT32L"));
  }

  /** The value of such a field. Together they walk a table from one end, or from the other. */
  static Long read(Machine machine, Frame reader, VmField field) {
    if (!hasOneElement(machine, reader)) {
      walk(machine);
    }
    return !machine.reversesOrder ? 0 : field.name().equals("REVERSE") ? 1 : 0xFFFF_FFFFL;
  }

  private static boolean hasOneElement(Machine machine, Frame reader) {
    if (!(reader.refs[0] instanceof Obj receiver)) {
      return false;
    }
    VmField outer = receiver.type.findField("this$0");
    Obj collection =
        outer != null && machine.load(receiver, outer.slot()) instanceof Obj owner
            ? owner
            : receiver;
    VmField second = collection.type.findField("e1");
    if (second == null) {
      return !isLargerThanOne(machine, collection);
    }
    VmField none = VmClass.named(IMMUTABLE).field("EMPTY");
    return machine.load(collection, second.slot())
        == machine.load(none.owner().members().statics(), none.slot());
  }

  private static boolean isLargerThanOne(Machine machine, Obj collection) {
    for (String name : List.of("size", "count")) {
      VmField size = collection.type.findField(name);
      if (size != null && size.owner().source == VmClass.Source.JDK) {
        return machine.heap.read(collection).get(size.slot()) instanceof Long known && known > 1;
      }
    }
    return true;
  }

  /**
   * The identity hash of an object. A table that it goes into is marked as having no fixed order.
   */
  public static int identityHash(Machine machine, Obj object) {
    int hash =
        !object.type.isSynthetic() && Enum.class.isAssignableFrom(object.type.host)
            ? 1
                + (int)
                    machine.concretise(
                        machine.load(object, VmClass.of(Enum.class).field("ordinal").slot()))
            : machine.heap.identityHash(object);
    boolean varies = false;
    for (Frame frame = machine.thread.top; frame != null; frame = frame.caller) {
      VmMethod method = frame.method;
      if (method.name.equals("hashCode") || Guest.owns(method.owner)) {
        continue;
      }
      if (method.owner.source != VmClass.Source.JDK) {
        varies = frame.isUsers();
        if (varies) {
          see(machine, "the values of identity hash codes do not matter");
        }
        break;
      }
      if (method.owner.host == Object.class
          || method.owner.name.startsWith(IMMUTABLE)
          || isNamingPool(frame)) {
        break;
      }
      if (!method.is(Opcodes.ACC_STATIC)
          && isTable(method.owner.host)
          && frame.refs[0] instanceof Obj table) {
        varies = enter(machine, frame, table, object);
        break;
      }
    }
    return varies && machine.reversesOrder ? hash ^ BUCKET_BITS : hash;
  }

  /** From Java 21 on a thread pool names itself by its identity, for thread dumps alone. */
  private static boolean isNamingPool(Frame frame) {
    return frame.method.name.equals("<init>")
        && frame.method.owner.name.startsWith("java/util/concurrent/")
        && frame.method.owner.name.contains("Pool");
  }

  private static boolean isTable(Class<?> type) {
    return TABLES.contains(type) || type == LinkedHashMap.class;
  }

  /** Hears that a table asks for a key's hash, and says whether that table is ever reversed. */
  private static boolean enter(Machine machine, Frame asker, Obj table, Obj key) {
    if (LinkedHashMap.class.isAssignableFrom(table.type.host)) {
      return false;
    }
    VmClass client = client(asker).method.owner;
    // Libraries keep tables of classes for their own ends, and Mockito of mocks.
    boolean isUsers =
        client.source == VmClass.Source.USER
            || (client.source == VmClass.Source.LIBRARY
                && key.type.host != Class.class
                && !client.name.startsWith("org/mockito/"));
    if (isUsers
        && asker.method.name.matches("put.*|compute.*|merge")
        && !machine.heap.read(table).unordered) {
      Initialisers.readsPathState(machine);
      machine.heap.write(table).unordered = true;
    }
    return table.serial == 0;
  }

  /** The model of a method that begins a walk over a hash table; null for any other. */
  public static @Nullable Intrinsic find(VmMethod method) {
    if (!WALKS.contains(method.name)
        || method.is(Opcodes.ACC_STATIC)
        || !method.owner.name.startsWith("java/util/")) {
      return null;
    }
    Class<?> nest = method.owner.host.getNestHost();
    if (!TABLES.contains(nest) && nest != HashSet.class) {
      return null;
    }
    VmField outer = method.owner.findField("this$0");
    VmField link = outer != null ? outer : method.owner.findField("map");
    return call -> {
      Object held = link == null ? call.object(0) : call.machine.load(call.object(0), link.slot());
      if (held instanceof Obj table
          && call.heap.read(table).unordered
          && isLargerThanOne(call.machine, table)) {
        walk(call.machine);
      }
      call.proceed();
    };
  }

  private static void walk(Machine machine) {
    Frame client = client(machine.top());
    for (Frame frame = machine.top(); frame != null && frame != client; frame = frame.caller) {
      if (ignoresOrder(frame)) {
        return;
      }
    }
    if (client.method.owner.source != VmClass.Source.JDK) {
      see(
          machine,
          isBlindAssertion(client)
              ? null
              : "the unspecified order of a collection does not matter");
    }
  }

  private static void see(Machine machine, @Nullable String assumption) {
    Initialisers.readsPathState(machine);
    if (assumption != null) {
      machine.assume(Assumption.Kind.ORDER, assumption);
    }
    machine.observer.seesUnspecifiedOrder(machine.top().usersLine());
  }

  /**
   * The innermost frame that uses the JDK's collections, streams and strings, and is none of them.
   */
  private static Frame client(Frame top) {
    Frame frame = top;
    while (frame.caller != null
        && (Guest.owns(frame.method.owner) || isUtility(frame.method.owner))) {
      frame = frame.caller;
    }
    return frame;
  }

  private static boolean isUtility(VmClass type) {
    Class<?> nest = type.host.getNestHost();
    return type.source == VmClass.Source.JDK
        && switch (nest.getPackageName()) {
          case "java.util", "java.util.stream", "java.lang" -> true;
          default -> Collection.class.isAssignableFrom(nest) || Map.class.isAssignableFrom(nest);
        };
  }

  private static boolean ignoresOrder(Frame frame) {
    VmMethod method = frame.method;
    if (BLIND.contains(method.name)) {
      return true;
    }
    Class<?> filled =
        !method.is(Opcodes.ACC_STATIC) && frame.refs[0] instanceof Obj self
            ? self.type.host
            : method.owner.host;
    return FILLING.contains(method.name)
        && (Set.class.isAssignableFrom(filled) || Map.class.isAssignableFrom(filled))
        && !filled.getName().matches(".*(Linked|CopyOnWrite).*");
  }

  /** Whether an assertion library walks, for an assertion whose name says nothing of order. */
  private static boolean isBlindAssertion(Frame client) {
    String owner = client.method.owner.name;
    if (ASSERTING.stream().noneMatch(owner::startsWith)) {
      return false;
    }
    for (Frame frame = client; frame != null && !frame.isUsers(); frame = frame.caller) {
      if (ASSERTS_ORDER.matcher(frame.method.name).matches()) {
        return false;
      }
    }
    return true;
  }
}
