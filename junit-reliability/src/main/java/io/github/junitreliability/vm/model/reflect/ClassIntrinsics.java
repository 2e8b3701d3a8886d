package io.github.junitreliability.vm.model.reflect;

import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.LazyText;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.guest.Resources;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.link.Invokers;
import io.github.junitreliability.vm.model.host.HostCalls;
import io.github.junitreliability.vm.model.host.HostValues;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Class. The real JVM's classes answer the questions about names, hierarchy and members. */
public final class ClassIntrinsics {
  private ClassIntrinsics() {}

  public static @Nullable Intrinsic ofClass(VmMethod method) {
    return switch (method.name) {
      case "<clinit>" -> Intrinsic.NOTHING;
      case "isInstance" ->
          call ->
              call.result(
                  call.argument(1) instanceof Obj object && object.type.isSubtypeOf(call.type(0)));
      case "isAssignableFrom" -> call -> call.result(call.type(1).isSubtypeOf(call.type(0)));
      case "isArray" -> call -> call.result(call.type(0).component != null);
      case "desiredAssertionStatus" ->
          call -> call.result(call.type(0).source != VmClass.Source.JDK);
      case "getClassLoader0" ->
          call -> call.delegate(method.owner.method("getClassLoader()Ljava/lang/ClassLoader;"));
      case "getPrimitiveClass" -> ClassIntrinsics::primitive;
      case "getEnumConstantsShared" -> ClassIntrinsics::enumConstants;
      case "forName" ->
          method.descriptor.contains("Module") ? Intrinsic.refused() : ClassIntrinsics::forName;
      case "cast",
          "asSubclass",
          "getEnumConstants",
          "enumConstantDirectory",
          "forPrimitiveName",
          "cannotCastMsg" ->
          null;
      case "newInstance" -> ClassIntrinsics::newInstance;
      case "getResource", "getResourceAsStream" -> Intrinsic.modelled(Resources.class, method);
      default -> method.is(Opcodes.ACC_PUBLIC) ? ClassIntrinsics::describe : Intrinsic.refused();
    };
  }

  private static void describe(NativeCall call) {
    VmClass type = call.type(0);
    if (!type.isSynthetic()) {
      HostCalls.forward(call);
      return;
    }
    switch (call.method.name) {
      case "isSynthetic", "isHidden" -> call.result(true);
      case "isPrimitive",
          "isInterface",
          "isEnum",
          "isRecord",
          "isAnnotation",
          "isAnonymousClass",
          "isLocalClass",
          "isMemberClass",
          "getCanonicalName",
          "getComponentType" ->
          call.result(null);
      case "getSuperclass" -> call.result(VmClass.of(Object.class).mirror());
      case "getInterfaces" -> call.result(mirrors(call, type.interfaces()));
      case "getName", "getSimpleName", "getTypeName", "toString" ->
          call.result(LazyText.unknown(call.heap));
      default -> throw new Unmodelled("reflects on the class of a lambda");
    }
  }

  private static void newInstance(NativeCall call) {
    VmClass type = call.type(0);
    VmMethod constructor = type.members().method("<init>()V");
    // Only the cases in which no check of access can fail.
    if (constructor == null
        || !constructor.is(Opcodes.ACC_PUBLIC)
        || Modifier.isAbstract(type.host.getModifiers())
        || !Modifier.isPublic(type.host.getModifiers())
        || (type.source == VmClass.Source.JDK
            && call.caller.method.owner.source != VmClass.Source.JDK)) {
      throw call.unmodelled();
    }
    call.delegateWith(
        Invokers.of(constructor), call.heap.allocateArray(VmClass.of(Object[].class), 0));
  }

  private static void forName(NativeCall call) {
    boolean plain = call.count() == 1;
    ClassLoader loader =
        plain
            ? call.caller.method.owner.host.getClassLoader()
            : (ClassLoader) HostValues.toHost(call.machine, call.argument(2), ClassLoader.class);
    VmClass type;
    try {
      type = VmClass.of(Class.forName(call.text(0), false, loader));
    } catch (ClassNotFoundException | LinkageError e) {
      throw HostCalls.rethrown(call, e);
    }
    if (plain || call.bits(1) != 0) {
      call.machine.initialise(type);
    }
    call.result(type.mirror());
  }

  public static Obj mirrors(NativeCall call, List<VmClass> types) {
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
}
