package io.github.junitreliability.vm.model.reflect;

import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.SymbolicArrays;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.guest.Reflective;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.link.Accessors;
import io.github.junitreliability.vm.model.host.Handles;
import io.github.junitreliability.vm.model.host.HostCalls;
import io.github.junitreliability.vm.model.host.PrimitiveTypes;
import io.github.junitreliability.vm.value.Handle;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Fields, methods and constructors. The real JVM describes them; using them is interpreted. */
public final class ReflectionIntrinsics {
  private ReflectionIntrinsics() {}

  public static void call(NativeCall call, Member member) {
    String name = call.method.name;
    switch (name) {
      case "setAccessible", "trySetAccessible" -> setAccessible(call, member);
      case "isAccessible" -> call.result(Handles.at(call, 0).accessible());
      case "canAccess" -> {
        if (isStatic(member) ? call.argument(1) != null : !isReceiver(call, member)) {
          throw call.machine.raise(IllegalArgumentException.class);
        }
        call.result(Handles.at(call, 0).accessible() || permits(caller(call), member));
      }
      case "invoke", "newInstance" -> invoke(call, (Executable) member);
      case "get",
          "getBoolean",
          "getChar",
          "getByte",
          "getShort",
          "getInt",
          "getLong",
          "getFloat",
          "getDouble" ->
          read(call, (Field) member);
      default -> {
        if (name.startsWith("set")) {
          write(call, (Field) member);
        } else {
          HostCalls.forward(call);
        }
      }
    }
  }

  private static Class<?> caller(NativeCall call) {
    return call.caller.method.owner.host;
  }

  private static boolean isStatic(Member member) {
    return Modifier.isStatic(member.getModifiers()) || member instanceof Constructor;
  }

  private static boolean isReceiver(NativeCall call, Member member) {
    return call.argument(1) instanceof Obj object
        && object.type.isSubtypeOf(VmClass.of(member.getDeclaringClass()));
  }

  private static void setAccessible(NativeCall call, Member member) {
    boolean tries = call.count() == 1;
    boolean wanted = tries || call.bits(1) != 0;
    boolean open = !wanted || isOpen(call, member);
    if (!open && !tries) {
      throw call.machine.raise(InaccessibleObjectException.class);
    }
    call.heap.write(call.object(0)).extra = new Handle(member, wanted && open);
    call.result(open);
  }

  /** Models the static method of {@link AccessibleObject}. */
  public static void setAllAccessible(NativeCall call) {
    boolean wanted = call.bits(1) != 0;
    Map<Obj, Member> members = new IdentityHashMap<>();
    for (Object each : SymbolicArrays.whole(call.machine, call.object(0)).refs) {
      Obj handle = call.machine.nonNull(each);
      Member member = (Member) ((Handle) Objects.requireNonNull(handle.extra)).real();
      if (wanted && !isOpen(call, member)) {
        throw call.machine.raise(InaccessibleObjectException.class);
      }
      members.put(handle, member);
    }
    members.forEach((handle, member) -> call.heap.write(handle).extra = new Handle(member, wanted));
    call.done();
  }

  /** Whether the modules let the caller suppress the access checks of a member. */
  private static boolean isOpen(NativeCall call, Member member) {
    Class<?> owner = member.getDeclaringClass();
    Module from = caller(call).getModule();
    boolean open =
        from == Object.class.getModule()
            || owner.getModule().isOpen(owner.getPackageName(), from)
            || (isExported(owner, from)
                && Modifier.isPublic(owner.getModifiers() & member.getModifiers()));
    if (!open && Modifier.isProtected(member.getModifiers()) && isStatic(member)) {
      throw call.unmodelled();
    }
    return open;
  }

  private static boolean isExported(Class<?> type, Module to) {
    return type.getModule().isExported(type.getPackageName(), to);
  }

  /** The language's rules of access, as reflection applies them. */
  static boolean permits(Class<?> caller, Member member) {
    Class<?> owner = member.getDeclaringClass();
    int modifiers = member.getModifiers();
    if (VmClass.of(caller).sharesPackageWith(VmClass.of(owner))) {
      return !Modifier.isPrivate(modifiers) || caller.isNestmateOf(owner);
    }
    // A protected member class is public in its class file, which is what counts.
    if (!isExported(owner, caller.getModule())
        || (owner.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) == 0) {
      return false;
    }
    if (Modifier.isProtected(modifiers) && owner.isAssignableFrom(caller)) {
      throw new Unmodelled("reflects on an inherited protected member");
    }
    return Modifier.isPublic(modifiers);
  }

  private static void checkUse(NativeCall call, Member member) {
    Obj receiver = isStatic(member) ? null : call.object(1);
    if (!Handles.at(call, 0).accessible() && !permits(caller(call), member)) {
      throw call.machine.raise(IllegalAccessException.class);
    }
    if (receiver == null) {
      call.machine.initialise(VmClass.of(member.getDeclaringClass()));
    } else if (!isReceiver(call, member)) {
      throw call.machine.raise(IllegalArgumentException.class);
    }
  }

  /** The wrong primitive type is found after the check of access, and before all others. */
  private static void checkUse(NativeCall call, Field field, boolean widens) {
    if (widens
        || call.argument(1) != null
        || !Handles.at(call, 0).accessible()
        || isStatic(field)) {
      checkUse(call, field);
    }
    if (!widens) {
      throw call.machine.raise(IllegalArgumentException.class);
    }
  }

  public static VmField field(Field field) {
    return VmClass.of(field.getDeclaringClass())
        .field(field.getName(), field.getType().descriptorString());
  }

  private static void read(NativeCall call, Field field) {
    Class<?> wanted = HostCalls.real(call.method).getReturnType();
    checkUse(call, field, !wanted.isPrimitive() || PrimitiveTypes.widens(field.getType(), wanted));
    call.delegateWith(Accessors.getter(field(field), wanted), call.argument(1));
  }

  private static void write(NativeCall call, Field field) {
    Class<?> given = HostCalls.real(call.method).getParameterTypes()[1];
    checkUse(call, field, !given.isPrimitive() || PrimitiveTypes.widens(given, field.getType()));
    if (Modifier.isFinal(field.getModifiers())
        && (isStatic(field)
            || field.getDeclaringClass().isRecord()
            || !Handles.at(call, 0).accessible())) {
      throw call.machine.raise(IllegalAccessException.class);
    }
    if (!given.isPrimitive() && !fits(call.nullable(2), field.getType())) {
      throw call.machine.raise(IllegalArgumentException.class);
    }
    call.delegateWith(Accessors.setter(field(field), given), call.argument(1), call.argument(2));
  }

  /** Whether reflection takes the object as a value of the type. */
  static boolean fits(@Nullable Obj value, Class<?> type) {
    if (value == null || !type.isPrimitive()) {
      return !type.isPrimitive() && (value == null || value.type.isSubtypeOf(VmClass.of(type)));
    }
    if (value.type.host == Character.class && type != char.class) {
      throw new Unmodelled("widens a Character by reflection");
    }
    return PrimitiveTypes.isBox(value.type)
        && PrimitiveTypes.widens(PrimitiveTypes.unboxed(value.type.host), type);
  }

  private static void invoke(NativeCall call, Executable member) {
    checkUse(call, member);
    Class<?> owner = member.getDeclaringClass();
    boolean unusual =
        member instanceof Constructor
            ? Modifier.isAbstract(owner.getModifiers()) || Enum.class.isAssignableFrom(owner)
            : AccessibleObject.class.isAssignableFrom(owner);
    if (unusual) {
      throw new Unmodelled("calls " + member + " by reflection");
    }
    Obj given = call.nullable(call.count() - 1);
    Class<?>[] types = member.getParameterTypes();
    if (types.length != (given == null ? 0 : SymbolicArrays.whole(call.machine, given).size())) {
      throw call.machine.raise(IllegalArgumentException.class);
    }
    int first = isStatic(member) ? 0 : 1;
    Obj all = call.heap.allocateArray(VmClass.of(Object[].class), first + types.length);
    if (first > 0) {
      all.set(0, call.argument(1));
    }
    for (int i = 0; given != null && i < types.length; i++) {
      all.set(first + i, call.machine.load(given, i));
      if (!fits(all.ref(first + i), types[i])) {
        throw call.machine.raise(IllegalArgumentException.class);
      }
    }
    call.delegateWith(Guest.method(Reflective.class, "invoke"), call.object(0), all);
  }

  /** The interpreter's method for a reflected one. */
  public static VmMethod method(Executable member) {
    return VmClass.of(member.getDeclaringClass())
        .method(
            member instanceof Method method
                ? method.getName() + Type.getMethodDescriptor(method)
                : "<init>" + Type.getConstructorDescriptor((Constructor<?>) member));
  }

  /** The check that a field updater makes for its creator. */
  public static void ensureMemberAccess(NativeCall call) {
    if (!surelyPermits(call.type(0).host, call.type(1).host, call.integer(3))) {
      throw new Unmodelled("updates a field that it may not have access to");
    }
    call.done();
  }

  /** Whether a member with these modifiers is within reach, leaving aside subclasses. */
  public static boolean surelyPermits(Class<?> caller, Class<?> owner, int modifiers) {
    return Modifier.isPrivate(modifiers)
        ? caller.isNestmateOf(owner)
        : VmClass.of(caller).sharesPackageWith(VmClass.of(owner))
            || Modifier.isPublic(modifiers & owner.getModifiers());
  }
}
