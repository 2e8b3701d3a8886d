package io.github.junitreliability.vm.model.concurrent;

import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.SymbolicArrays;
import io.github.junitreliability.vm.SymbolicStrings;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.exec.Initialisers;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Extra;
import io.github.junitreliability.vm.heap.Fingerprintable;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.model.reflect.ReflectionIntrinsics;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * VarHandles for fields and array elements. Each is a bare object whose extra says what it names.
 */
public final class VarHandleIntrinsics {
  /** The elements of arrays of a type. */
  private record Elements(VmClass array) implements Fingerprintable {
    @Override
    public void addTo(Hasher hasher) {
      array.addTo(hasher);
    }
  }

  /** Wider values in a byte array. */
  private record View(VmClass array, boolean bigEndian) implements Fingerprintable {
    @Override
    public void addTo(Hasher hasher) {
      array.addTo(hasher.add(bigEndian ? 1 : 0));
    }
  }

  private VarHandleIntrinsics() {}

  public static Intrinsic find(VmMethod method) {
    if (method.is(Opcodes.ACC_NATIVE) && method.owner.name.endsWith("VarHandle")) {
      return VarHandleIntrinsics::access;
    }

    return switch (method.name) {
      case "<clinit>",
          "fullFence",
          "acquireFence",
          "releaseFence",
          "loadLoadFence",
          "storeStoreFence" ->
          Intrinsic.NOTHING;
      case "publicLookup" -> call -> bare(call, "MethodHandles$Lookup", VmClass.of(Object.class));
      case "lookup" ->
          call -> bare(call, "MethodHandles$Lookup", VmClass.of(call.caller.method.owner.host));
      case "privateLookupIn" ->
          call -> {
            if (!isTrusted(call) && call.type(0).host.getModule().isNamed()) {
              throw call.unmodelled();
            }
            bare(call, "MethodHandles$Lookup", call.type(0));
          };
      case "lookupClass" -> call -> call.result(call.type(0).mirror());
      case "ensureInitialized" ->
          call -> {
            call.machine.initialise(call.type(1));
            call.result(call.argument(1));
          };
      case "findVarHandle", "findStaticVarHandle" -> VarHandleIntrinsics::findField;
      case "arrayElementVarHandle" -> call -> bare(call, "VarHandle", new Elements(call.type(0)));
      case "byteArrayViewVarHandle" ->
          call -> {
            Obj order = call.object(1);
            String name =
                SymbolicStrings.text(
                    call.machine,
                    call.machine.nonNull(
                        call.machine.load(order, order.type.field("name").slot())));
            bare(call, "VarHandle", new View(call.type(0), name.equals("BIG_ENDIAN")));
          };
      case "withInvokeExactBehavior" ->
          call -> {
            if (!isTrusted(call)) {
              throw call.unmodelled();
            }
            call.result(call.argument(0));
          };
      default -> Intrinsic.refused();
    };
  }

  /** The JDK uses its handles rightly; in other code, a use that may throw is grey. */
  private static boolean isTrusted(NativeCall call) {
    return call.caller.method.owner.source == VmClass.Source.JDK;
  }

  private static void findField(NativeCall call) {
    // A helper of the JDK leaves out the owner if it is the class of the lookup.
    int owner = call.count() - 3;
    VmField field = call.type(owner).field(call.text(owner + 1));
    if (!isTrusted(call)
        && !(field.descriptor().equals(call.type(owner + 2).host.descriptorString())
            && field.is(Opcodes.ACC_STATIC) == call.method.name.contains("Static")
            && ReflectionIntrinsics.surelyPermits(
                call.type(0).host, field.owner().host, field.access()))) {
      throw new Unmodelled("looks up a field that it may not have access to");
    }
    bare(call, "VarHandle", field);
  }

  private static void bare(NativeCall call, String type, Extra meaning) {
    Obj made = call.heap.allocate(VmClass.named("java/lang/invoke/" + type));
    made.extra = meaning;
    call.result(made);
  }

  private static void access(NativeCall call) {
    Extra meaning = call.object(0).extra;
    if (meaning instanceof VmField field) {
      boolean isStatic = field.is(Opcodes.ACC_STATIC);
      Obj holder = isStatic ? Initialisers.statics(call.machine, field) : call.object(1);
      if (!isTrusted(call)) {
        require(
            call,
            !(MemoryLocation.mayWrite(call) && field.is(Opcodes.ACC_FINAL))
                && (isStatic || holder.type.isSubtypeOf(field.owner())));
      }
      accessSlot(call, holder, field.slot(), field.descriptor(), isStatic ? 1 : 2);
    } else if (meaning instanceof Elements elements) {
      Obj array = call.object(1);
      require(call, array.type.isSubtypeOf(elements.array));
      accessSlot(
          call, array, index(call, 1), array.type.host.getComponentType().descriptorString(), 3);
    } else {
      View view = (View) Objects.requireNonNull(meaning);
      String type = view.array.name.substring(1);
      int bytes = width(type) / Byte.SIZE;
      checkSite(call, type, 3);
      UnsafeIntrinsics.bytes(
          call, call.object(1), index(call, bytes), bytes, type.equals("C"), view.bigEndian, 3);
    }
  }

  private static int index(NativeCall call, int span) {
    int size = SymbolicArrays.whole(call.machine, call.object(1)).size();
    if (!call.machine.decide(call.term(2).between(0, (long) size - span))) {
      throw call.machine.raise(ArrayIndexOutOfBoundsException.class);
    }
    return call.integer(2);
  }

  private static void accessSlot(NativeCall call, Obj holder, int slot, String type, int first) {
    boolean reference = type.length() > 1;
    if (!isTrusted(call) || !reference) {
      checkSite(call, type, first);
    }
    String name = call.method.name;
    require(call, !name.startsWith("getAndAdd") || "BSIJ".contains(type));
    require(call, !name.contains("Bitwise") || "ZBCSIJ".contains(type));
    if (reference && !isTrusted(call)) {
      for (int i = first; i < call.count(); i++) {
        requireInstance(call, call.argument(i), Type.getType(type));
      }
      if (site(call).getReturnType().getSort() >= Type.ARRAY) {
        requireInstance(call, call.machine.load(holder, slot), site(call).getReturnType());
      }
    }
    new MemoryLocation(holder, slot, reference).access(call, first, width(type));
  }

  private static Type site(NativeCall call) {
    return Type.getMethodType(((MethodInsnNode) call.caller.instruction().source).desc);
  }

  /** A call site may ask for boxing or conversion, which is not done here. */
  private static void checkSite(NativeCall call, String type, int first) {
    Type site = site(call);
    for (Type given : List.of(site.getArgumentTypes()).subList(first - 1, call.count() - 1)) {
      require(call, isPassed(given.getDescriptor(), type));
    }
    if (site.getReturnType().getSort() != Type.VOID && !call.method.name.contains("ompareAndSet")) {
      require(call, isPassed(type, site.getReturnType().getDescriptor()));
    }
  }

  /** Whether a value of one descriptor is one of the other without a change of its bits. */
  private static boolean isPassed(String from, String to) {
    return from.length() > 1
        ? to.length() > 1
        : from.equals(to) || (from.equals("I") && to.equals("J"));
  }

  private static void requireInstance(NativeCall call, @Nullable Object value, Type type) {
    require(
        call,
        !(value instanceof Obj object)
            || object.type.isSubtypeOf(call.caller.method.owner.resolve(type)));
  }

  private static void require(NativeCall call, boolean plain) {
    if (!plain) {
      throw new Unmodelled("needs a conversion or a check of " + call.method);
    }
  }

  private static int width(String type) {
    return switch (type) {
      case "J", "D" -> Long.SIZE;
      case "S", "C" -> Short.SIZE;
      case "B", "Z" -> Byte.SIZE;
      default -> Integer.SIZE;
    };
  }
}
