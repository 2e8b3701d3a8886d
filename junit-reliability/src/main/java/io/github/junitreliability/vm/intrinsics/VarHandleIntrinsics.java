package io.github.junitreliability.vm.intrinsics;

import io.github.junitreliability.vm.ArrayAccess;
import io.github.junitreliability.vm.Initialisers;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.Unmodelled;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Strings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * VarHandles for fields and array elements. Each is a bare object whose extra says what it names.
 */
final class VarHandleIntrinsics {
  /** The elements of arrays of a type. */
  private record Elements(VmClass array) {}

  /** Wider values in a byte array. */
  private record View(VmClass array, boolean bigEndian) {}

  private VarHandleIntrinsics() {}

  static Intrinsic find(VmMethod method) {
    if (method.is(Opcodes.ACC_NATIVE) && method.owner.name.endsWith("VarHandle")) {
      return VarHandleIntrinsics::access;
    }
    boolean helper = method.owner.name.endsWith("MhUtil");
    return switch (method.name) {
      case "<clinit>",
          "fullFence",
          "acquireFence",
          "releaseFence",
          "loadLoadFence",
          "storeStoreFence" ->
          Intrinsics.NOTHING;
      case "lookup", "publicLookup" ->
          call -> bare(call, "MethodHandles$Lookup", VmClass.of(call.caller.method.owner.host));
      case "privateLookupIn" -> call -> bare(call, "MethodHandles$Lookup", call.type(0));
      case "lookupClass" -> call -> call.result(call.type(0).mirror());
      case "ensureInitialized" ->
          call -> {
            call.machine.initialise(call.type(1));
            call.result(call.argument(1));
          };
      case "findVarHandle", "findStaticVarHandle" ->
          call -> {
            int owner = helper && call.count() == 3 ? 0 : 1;
            bare(call, "VarHandle", call.type(owner).field(call.text(owner + 1)));
          };
      case "arrayElementVarHandle" -> call -> bare(call, "VarHandle", new Elements(call.type(0)));
      case "byteArrayViewVarHandle" ->
          call -> {
            Obj order = call.object(1);
            String name =
                Strings.text(
                    call.machine,
                    call.machine.nonNull(
                        call.machine.load(order, order.type.field("name").slot())));
            bare(call, "VarHandle", new View(call.type(0), name.equals("BIG_ENDIAN")));
          };
      case "withInvokeExactBehavior" -> call -> call.result(call.argument(0));
      default -> Intrinsics.refused();
    };
  }

  private static void bare(NativeCall call, String type, Object meaning) {
    Obj made = call.heap.allocate(VmClass.named("java/lang/invoke/" + type));
    made.extra = meaning;
    call.result(made);
  }

  private static void access(NativeCall call) {
    Object meaning = call.object(0).extra;
    if (meaning instanceof VmField field) {
      boolean isStatic = field.is(Opcodes.ACC_STATIC);
      Obj holder = isStatic ? Initialisers.statics(call.machine, field) : call.object(1);
      cell(call, holder, field.slot(), field.descriptor(), isStatic ? 1 : 2);
    } else if (meaning instanceof Elements elements) {
      cell(call, call.object(1), index(call, 1), elements.array.name.substring(1), 3);
    } else {
      View view = (View) Objects.requireNonNull(meaning);
      String type = view.array.name.substring(1);
      int bytes = width(type) / Byte.SIZE;
      UnsafeIntrinsics.bytes(
          call, call.object(1), index(call, bytes), bytes, type.equals("C"), view.bigEndian, 3);
    }
  }

  private static int index(NativeCall call, int span) {
    int size = ArrayAccess.whole(call.machine, call.object(1)).size();
    if (!call.machine.decide(call.term(2).between(0, (long) size - span))) {
      throw call.machine.raise(ArrayIndexOutOfBoundsException.class);
    }
    return call.integer(2);
  }

  private static void cell(NativeCall call, Obj holder, int slot, String type, int first) {
    boolean reference = type.length() > 1;
    // A call site may ask for boxing or conversion, which is not done here.
    Type site = Type.getMethodType(((MethodInsnNode) call.caller.instruction().source).desc);
    List<Type> values =
        new ArrayList<>(List.of(site.getArgumentTypes()).subList(first - 1, call.count() - 1));
    if (site.getReturnType().getSort() != Type.VOID && !call.method.name.contains("ompareAndSet")) {
      values.add(site.getReturnType());
    }
    for (Type value : values) {
      String given = value.getDescriptor();
      boolean widens = type.equals("J") && given.equals("I");
      if (reference ? given.length() == 1 : !given.equals(type) && !widens) {
        throw new Unmodelled("converts a value through a VarHandle");
      }
    }
    if (call.method.name.startsWith("getAndAdd") && "FDC".contains(type)) {
      throw call.unmodelled();
    }
    new Cell(holder, slot, reference).access(call, first, width(type));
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
