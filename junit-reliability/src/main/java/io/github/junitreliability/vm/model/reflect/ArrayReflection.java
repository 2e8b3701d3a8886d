package io.github.junitreliability.vm.model.reflect;

import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.SymbolicArrays;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.exec.ArrayAccess;
import io.github.junitreliability.vm.exec.Boxes;
import io.github.junitreliability.vm.guest.Reflective;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.link.Accessors;
import io.github.junitreliability.vm.model.host.HostCalls;
import io.github.junitreliability.vm.model.host.PrimitiveTypes;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** {@link Array}, with its checks in the order of the real JVM's. */
public final class ArrayReflection {
  private ArrayReflection() {}

  public static @Nullable Intrinsic find(VmMethod method) {
    if (!method.is(Opcodes.ACC_NATIVE)) {
      return null;
    }
    return switch (method.name) {
      case "newArray" -> ArrayReflection::create;
      case "multiNewArray" -> Intrinsic.modelled(Reflective.class, method);
      case "getLength" ->
          call -> call.result(SymbolicArrays.length(call.machine, array(call, Object.class)));
      default -> method.name.startsWith("get") ? ArrayReflection::read : ArrayReflection::write;
    };
  }

  private static void create(NativeCall call) {
    if (call.type(0).isSynthetic() || call.type(0).host == void.class) {
      throw call.unmodelled();
    }
    call.result(ArrayAccess.create(call.machine, call.type(0).arrayType(), call.argument(1)));
  }

  private static void read(NativeCall call) {
    Class<?> wanted = HostCalls.real(call.method).getReturnType();
    Obj array = array(call, wanted);
    Class<?> element = array.type.host.getComponentType();
    checkIndex(call, array);
    require(call, !wanted.isPrimitive() || PrimitiveTypes.widens(element, wanted));
    call.delegate(Accessors.elementGetter(element, wanted));
  }

  private static void write(NativeCall call) {
    Class<?> given = HostCalls.real(call.method).getParameterTypes()[2];
    Obj array = array(call, given);
    Class<?> element = array.type.host.getComponentType();
    Object value = call.argument(2);
    if (element.isPrimitive() && !given.isPrimitive()) {
      if (!(value instanceof Obj box)) {
        throw call.machine.raise(IllegalArgumentException.class, null);
      }
      boolean boxed = PrimitiveTypes.isBox(box.type);
      given = boxed ? PrimitiveTypes.unboxed(box.type.host) : given;
      value = boxed ? Boxes.unbox(call.machine, box) : value;
    }
    checkIndex(call, array);
    require(
        call,
        element.isPrimitive()
            ? PrimitiveTypes.widens(given, element)
            : ReflectionIntrinsics.fits(call.nullable(2), element));
    call.delegateWith(Accessors.elementSetter(element, given), array, call.argument(1), value);
  }

  /** The first argument, which must be an array, and one of primitives if the value is one. */
  private static Obj array(NativeCall call, Class<?> value) {
    VmClass element = call.object(0).type.component;
    require(call, element != null && (element.host.isPrimitive() || !value.isPrimitive()));
    return call.object(0);
  }

  private static void checkIndex(NativeCall call, Obj array) {
    Term length = call.machine.term(SymbolicArrays.length(call.machine, array));
    if (!call.machine.decide(call.term(1).ge(Term.ZERO).and(call.term(1).lt(length)))) {
      throw call.machine.raise(ArrayIndexOutOfBoundsException.class, null);
    }
  }

  private static void require(NativeCall call, boolean legal) {
    if (!legal) {
      throw call.machine.raise(IllegalArgumentException.class);
    }
  }
}
