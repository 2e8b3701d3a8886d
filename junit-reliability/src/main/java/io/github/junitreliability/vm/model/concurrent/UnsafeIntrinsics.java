package io.github.junitreliability.vm.model.concurrent;

import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.SymbolicArrays;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Slots;
import io.github.junitreliability.vm.model.host.Handles;
import io.github.junitreliability.vm.model.reflect.ReflectionIntrinsics;
import java.lang.reflect.Field;
import java.math.BigInteger;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JDK's Unsafe, on the heap alone. A field's offset encodes its slot. */
public final class UnsafeIntrinsics {
  private static final int BASE = 16;
  private static final int FIELD_SCALE = 8;
  private static final Map<String, Integer> BYTES =
      Map.of(
          "Byte",
          1,
          "Boolean",
          1,
          "Char",
          2,
          "Short",
          2,
          "Int",
          4,
          "Float",
          4,
          "Reference",
          4,
          "Long",
          8,
          "Double",
          8);

  private UnsafeIntrinsics() {}

  public static @Nullable Intrinsic find(VmMethod method) {
    String name = method.name;
    // The others, such as those that take a byte order, are plain Java over these.
    boolean accesses =
        method.descriptor.startsWith("(Ljava/lang/Object;J")
            && !name.matches("getAndAdd(Float|Double|Char).*")
            && !(name.endsWith("Unaligned") && method.descriptor.contains("Z)"));
    for (Map.Entry<String, Integer> kind : BYTES.entrySet()) {
      if (accesses && name.contains(kind.getKey())) {
        return call -> access(call, kind.getKey(), kind.getValue());
      }
    }
    return switch (method.signature) {
      case "objectFieldOffset(Ljava/lang/Class;Ljava/lang/String;)J" ->
          call -> call.result(BASE + (long) FIELD_SCALE * call.type(1).field(call.text(2)).slot());
      case "objectFieldOffset(Ljava/lang/reflect/Field;)J",
          "staticFieldOffset(Ljava/lang/reflect/Field;)J" ->
          call -> call.result(BASE + (long) FIELD_SCALE * reflected(call).slot());
      case "staticFieldBase(Ljava/lang/reflect/Field;)Ljava/lang/Object;" ->
          call -> call.result(reflected(call).owner().members().statics());
      case "arrayBaseOffset0(Ljava/lang/Class;)I" -> Intrinsic.constant(BASE);
      case "arrayIndexScale0(Ljava/lang/Class;)I" -> call -> call.result(scale(call.type(1)));
      case "fullFence()V", "loadFence()V", "storeFence()V", "storeStoreFence()V" ->
          Intrinsic.NOTHING;
      case "ensureClassInitialized(Ljava/lang/Class;)V" ->
          call -> {
            call.machine.initialise(call.type(1));
            call.done();
          };
      case "allocateInstance(Ljava/lang/Class;)Ljava/lang/Object;" ->
          call -> {
            call.machine.initialise(call.type(1));
            call.result(call.heap.allocate(call.type(1)));
          };
      case "copyMemory0(Ljava/lang/Object;JLjava/lang/Object;JJ)V" -> UnsafeIntrinsics::copy;
      case "park(ZJ)V" -> ThreadIntrinsics::park;
      case "unpark(Ljava/lang/Object;)V" -> ThreadIntrinsics::unpark;
      default -> null;
    };
  }

  public static int slotOfField(long offset) {
    return (int) ((offset - BASE) / FIELD_SCALE);
  }

  private static VmField reflected(NativeCall call) {
    return ReflectionIntrinsics.field((Field) Handles.at(call, 1).real());
  }

  private static int scale(VmClass array) {
    return switch (array.name) {
      case "[Z", "[B" -> 1;
      case "[C", "[S" -> 2;
      case "[J", "[D" -> 8;
      default -> 4;
    };
  }

  private static void access(NativeCall call, String kind, int bytes) {
    Obj holder = call.nullable(1);
    if (holder == null) {
      throw new Unmodelled("uses memory outside the heap");
    }
    long offset = call.bits(2) - BASE;
    int scale = holder.type.component == null ? FIELD_SCALE : scale(holder.type);
    if (holder.type.component != null) {
      SymbolicArrays.whole(call.machine, holder);
    }
    if (holder.type.component == null || (scale == bytes && offset % scale == 0)) {
      new MemoryLocation(holder, (int) (offset / scale), kind.equals("Reference"))
          .access(call, 3, bytes * Byte.SIZE);
    } else if (scale == 1) {
      bytes(call, holder, (int) offset, bytes, kind.equals("Char"), false, 3);
    } else {
      throw call.unmodelled();
    }
  }

  /** Between arrays of one type, as buffers copy. */
  private static void copy(NativeCall call) {
    if (!(call.argument(1) instanceof Obj source && call.argument(3) instanceof Obj destination)
        || source.type != destination.type) {
      throw call.unmodelled();
    }
    int scale = scale(source.type);
    long start = call.bits(2) - BASE;
    long target = call.bits(4) - BASE;
    if ((start | target | call.bits(5)) % scale != 0) {
      throw call.unmodelled();
    }
    call.delegateWith(
        VmClass.of(System.class).method("arraycopy(Ljava/lang/Object;ILjava/lang/Object;II)V"),
        source,
        start / scale,
        destination,
        target / scale,
        call.bits(5) / scale);
  }

  /**
   * Models the JDK's comparison of two arrays by whole words. It gives the index of the first
   * difference, or the complement of the number of elements at the end that are left to the caller.
   * Callers expect none to be left if an element fills a word.
   */
  public static void mismatch(NativeCall call) {
    int length = call.integer(4);
    if (1 << call.integer(5) < Long.BYTES) {
      call.result(~length);
    } else if (!isOwnWords(call, 0) || !isOwnWords(call, 2)) {
      call.proceed();
    } else {
      int same = 0;
      while (same < length && call.machine.decide(word(call, 0, same).eq(word(call, 2, same)))) {
        same++;
      }
      call.result(same < length ? same : ~0);
    }
  }

  private static boolean isOwnWords(NativeCall call, int argument) {
    return call.argument(argument) instanceof Obj array
        && scale(array.type) == Long.BYTES
        && !call.machine.scheduling.isContested(array);
  }

  private static Term word(NativeCall call, int argument, int index) {
    int slot = (int) ((call.bits(argument + 1) - BASE) / Long.BYTES) + index;
    SymbolicArrays.reach(call.machine, call.object(argument), slot + 1);
    return call.machine.term(call.machine.load(call.object(argument), slot));
  }

  /** Reads or writes a wider value in a byte array. */
  static void bytes(
      NativeCall call,
      Obj array,
      int start,
      int count,
      boolean unsigned,
      boolean bigEndian,
      int argument) {
    String name = call.method.name;
    if (name.contains("And")) {
      throw call.unmodelled();
    }
    boolean reads = name.startsWith("get");
    new MemoryLocation(array, start, false).schedulingPoint(call, !reads);
    Term value = reads ? Term.ZERO : call.term(argument);
    for (int i = 0; i < count; i++) {
      int slot = start + (bigEndian ? count - 1 - i : i);
      BigInteger unit = BigInteger.ONE.shiftLeft(i * Byte.SIZE);
      if (reads) {
        value =
            value.plus(Slots.term(call.heap.read(array).get(slot)).unsigned(Byte.SIZE).times(unit));
      } else {
        call.heap.write(array).set(slot, Quotient.of(value, unit).wrap(Byte.SIZE));
      }
    }
    call.result(unsigned ? value : value.wrap(count * Byte.SIZE));
  }
}
