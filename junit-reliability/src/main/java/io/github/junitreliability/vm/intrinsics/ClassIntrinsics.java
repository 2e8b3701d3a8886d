package io.github.junitreliability.vm.intrinsics;

import io.github.junitreliability.vm.ArrayAccess;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.Unmodelled;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Strings;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Class and Array. The real JVM's classes answer the questions about names and hierarchy. */
final class ClassIntrinsics {
  private ClassIntrinsics() {}

  static @Nullable Intrinsic ofClass(VmMethod method) {
    return switch (method.name) {
      case "<clinit>",
          "getSuperclass",
          "getInterfaces",
          "getName",
          "getSimpleName",
          "getTypeName",
          "getCanonicalName",
          "getPackageName",
          "getModifiers",
          "isInterface",
          "isArray",
          "isPrimitive",
          "isEnum",
          "isRecord",
          "isAnnotation",
          "isSynthetic",
          "isHidden",
          "isSealed",
          "isAnonymousClass",
          "isLocalClass",
          "isMemberClass",
          "getComponentType",
          "componentType",
          "arrayType",
          "getDeclaringClass",
          "getEnclosingClass",
          "getPermittedSubclasses",
          "descriptorString",
          "toString" ->
          method.is(Opcodes.ACC_PUBLIC) ? ClassIntrinsics::askHost : Intrinsics.NOTHING;
      case "isInstance" ->
          call ->
              call.result(
                  call.argument(1) instanceof Obj object && object.type.isSubtypeOf(call.type(0)));
      case "isAssignableFrom" -> call -> call.result(call.type(1).isSubtypeOf(call.type(0)));
      case "desiredAssertionStatus" ->
          call -> call.result(call.type(0).source != VmClass.Source.JDK);
      case "getPrimitiveClass" -> ClassIntrinsics::primitive;
      case "getEnumConstantsShared" -> ClassIntrinsics::enumConstants;
      case "cast", "asSubclass", "getEnumConstants", "enumConstantDirectory", "cannotCastMsg" ->
          null;
      default -> Intrinsics.refused();
    };
  }

  private static void askHost(NativeCall call) {
    VmClass type = call.type(0);
    if (type.isSynthetic()) {
      throw new Unmodelled("reflects on the class of a lambda");
    }
    Object answer;
    try {
      answer = Class.class.getMethod(call.method.name).invoke(type.host);
    } catch (ReflectiveOperationException e) {
      throw call.unmodelled();
    }
    if (answer instanceof Class<?>[] types) {
      call.result(mirrors(call, Arrays.stream(types).map(VmClass::of).toList()));
    } else if (answer instanceof Class<?> other) {
      call.result(VmClass.of(other).mirror());
    } else if (answer instanceof String text) {
      call.result(Strings.intern(text));
    } else if (answer instanceof Boolean truth) {
      call.result(truth.booleanValue());
    } else {
      call.result(answer == null ? 0 : ((Integer) answer).longValue());
    }
  }

  static Obj mirrors(NativeCall call, List<VmClass> types) {
    Obj array = call.heap.allocateArray(VmClass.of(Class[].class), types.size());
    for (int i = 0; i < types.size(); i++) {
      array.refs[i] = types.get(i).mirror();
    }
    return array;
  }

  private static void primitive(NativeCall call) {
    String name = call.text(0);
    char letter =
        name.equals("boolean")
            ? 'Z'
            : name.equals("long") ? 'J' : Character.toUpperCase(name.charAt(0));
    call.result(call.method.owner.resolve(Type.getType(String.valueOf(letter))).mirror());
  }

  private static void enumConstants(NativeCall call) {
    VmClass type = call.type(0);
    if (type.host.isEnum() && !type.isSynthetic()) {
      call.delegateWith(type.method("values()[L" + type.name + ";"));
    } else {
      call.result(null);
    }
  }

  static @Nullable Intrinsic ofArray(VmMethod method) {
    return switch (method.name) {
      case "newArray" ->
          call ->
              call.result(
                  ArrayAccess.create(call.machine, call.type(0).arrayType(), call.argument(1)));
      case "getLength" ->
          call -> {
            if (call.object(0).type.component == null) {
              throw call.machine.raise(IllegalArgumentException.class);
            }
            call.result(ArrayAccess.length(call.machine, call.object(0)));
          };
      default -> null;
    };
  }
}
