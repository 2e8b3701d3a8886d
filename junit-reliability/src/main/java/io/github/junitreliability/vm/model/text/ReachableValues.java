package io.github.junitreliability.vm.model.text;

import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Lazy;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Strings;
import io.github.junitreliability.vm.model.host.PrimitiveTypes;
import io.github.junitreliability.vm.value.DeferredTable;
import io.github.junitreliability.vm.value.Handle;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * Scans the objects that are reachable from some values, to tell whether turning them into text can
 * be deferred or skipped.
 */
public final class ReachableValues {
  /** Past this many objects, the worst is assumed. */
  private static final int MOST = 2000;

  private static final Set<String> VALUE_CLASSES =
      Set.of("java/math/BigDecimal", "java/math/BigInteger", "java/util/UUID");

  private final Machine machine;
  private final Set<Obj> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Obj> open = new ArrayDeque<>();
  private boolean symbolic;
  private boolean immutable = true;
  private boolean inert = true;
  private boolean usersCode;

  public ReachableValues(Machine machine) {
    this.machine = machine;
  }

  /** The arguments of a call, from one on. */
  public static ReachableValues of(NativeCall call, int first) {
    ReachableValues all = new ReachableValues(call.machine);
    for (int i = first; i < call.count(); i++) {
      all.add(call.argument(i));
    }
    return all;
  }

  /** Whether any of it depends on an input. */
  public boolean symbolic() {
    return symbolic;
  }

  /** Whether its text will be the same later. */
  public boolean immutable() {
    return immutable;
  }

  /** Whether its text is made without any of the user's code, so that making it has no effect. */
  public boolean inert() {
    return inert && !usersCode;
  }

  /** Whether its text may be made by a method of the user's. Lazy values are left out. */
  public boolean runsUsersCode() {
    return usersCode;
  }

  public ReachableValues add(@Nullable Object value) {
    note(value);
    while (!open.isEmpty() && seen.size() < MOST) {
      visit(open.pop());
    }
    if (!open.isEmpty()) {
      immutable = false;
      usersCode = true;
    }
    return this;
  }

  private void note(@Nullable Object value) {
    if (value instanceof Obj object) {
      if (seen.add(object)) {
        open.push(object);
      }
    } else if (value instanceof Term term) {
      symbolic |= !machine.term(term).isConstant();
    } else if (value instanceof Lazy && !(value instanceof Handle)) {
      symbolic = true;
      immutable = false;
      inert = false;
    }
  }

  private void visit(Obj object) {
    VmClass type = object.type;
    if (type == Strings.TYPE) {
      symbolic |= Strings.concrete(machine.heap, object) == null;
      return;
    }
    if (object.extra instanceof Handle) {
      return;
    }
    boolean named =
        !type.isSynthetic() && Enum.class.isAssignableFrom(type.host) && printsPlainly(type);
    if (named || (type.host == Class.class && !type.isSynthetic())) {
      return;
    }
    boolean record = !type.isSynthetic() && type.host.isRecord() && printsPlainly(type);
    boolean value = isValue(type);
    immutable &= record || value || type.name.equals("java/util/Optional");
    usersCode |=
        !record
            && type.component == null
            && type.source == VmClass.Source.USER
            && !printsAsTheJdk(type);
    for (Object each : machine.heap.read(object).refs) {
      if (value && each instanceof Obj part) {
        // The arrays and caches inside a value are its own.
        symbolic |= part.serial == 0 && new ReachableValues(machine).add(part).symbolic;
      } else {
        note(each == DeferredTable.MARK ? machine.heap.read(object).attachment() : each);
      }
    }
  }

  /** Whether the class is one of the JDK's immutable numbers or times. */
  public static boolean isValue(VmClass type) {
    return PrimitiveTypes.isBox(type)
        || VALUE_CLASSES.contains(type.name)
        || (!type.isSynthetic() && type.host.getPackageName().equals("java.time"));
  }

  /** Whether the class leaves its text to Object or Throwable, and all that they call too. */
  private static boolean printsAsTheJdk(VmClass type) {
    if (type.isSynthetic()
        || Iterable.class.isAssignableFrom(type.host)
        || Map.class.isAssignableFrom(type.host)) {
      return false;
    }
    Class<?> printer = type.method("toString()Ljava/lang/String;").owner.host;
    String called = printer == Object.class ? "hashCode()I" : "getMessage()Ljava/lang/String;";
    return (printer == Object.class || printer == Throwable.class)
        && type.method(called).owner.host == printer
        && (printer == Object.class
            || type.method("getLocalizedMessage()Ljava/lang/String;").owner.host == printer);
  }

  /** Whether the class's {@code toString} is the JDK's or the compiler's. */
  private static boolean printsPlainly(VmClass type) {
    VmMethod text = type.method("toString()Ljava/lang/String;");
    if (text.owner.source == VmClass.Source.JDK) {
      return true;
    }
    for (Insn each : text.code().instructions) {
      if (each.source instanceof InvokeDynamicInsnNode site
          && site.bsm.getOwner().equals("java/lang/runtime/ObjectMethods")) {
        return true;
      }
    }
    return false;
  }
}
