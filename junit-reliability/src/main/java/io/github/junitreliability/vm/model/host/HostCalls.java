package io.github.junitreliability.vm.model.host;

import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.guest.Host;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Strings;
import io.github.junitreliability.vm.value.Handle;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Lets the real JVM answer a call whose result depends on its arguments alone. */
public final class HostCalls {
  private static final Map<VmMethod, Method> METHODS = new ConcurrentHashMap<>();

  /** What such a method throws to say something about its arguments. */
  private static final Set<String> ANSWERS =
      Set.of(
          "java.lang.ClassNotFoundException",
          "java.lang.IllegalArgumentException",
          "java.lang.NoSuchFieldException",
          "java.lang.NoSuchMethodException",
          "java.security.NoSuchAlgorithmException",
          "java.time.zone.ZoneRulesException");

  private HostCalls() {}

  public static void forward(NativeCall call) {
    @Nullable Object[] arguments = arguments(call);
    Object answer = ask(call, arguments);
    for (int i = 0; answer instanceof String && i < arguments.length; i++) {
      if (arguments[i] == answer) {
        call.result(call.argument(call.count() - arguments.length + i));
        return;
      }
    }
    if (answer != null
        && call.count() > 0
        && call.argument(0) instanceof Obj self
        && self.extra instanceof Handle handle
        && handle.real() == answer) {
      call.result(self);
    } else if (answer instanceof String name && call.method.name.equals("getName")) {
      call.result(Strings.intern(name));
    } else {
      call.result(HostValues.toGuest(call.machine, answer, real(call.method).getReturnType()));
    }
  }

  /** The real result of the call. */
  public static @Nullable Object ask(NativeCall call) {
    return ask(call, arguments(call));
  }

  private static @Nullable Object ask(NativeCall call, @Nullable Object[] arguments) {
    Object receiver =
        call.method.is(Opcodes.ACC_STATIC)
            ? null
            : HostValues.toHost(call.machine, call.argument(0), Object.class);
    return invoke(call, real(call.method), receiver, arguments);
  }

  /** The real arguments, without the receiver. */
  private static @Nullable Object[] arguments(NativeCall call) {
    Class<?>[] types = real(call.method).getParameterTypes();
    int first = call.count() - types.length;
    @Nullable Object[] arguments = new Object[types.length];
    for (int i = 0; i < types.length; i++) {
      arguments[i] = HostValues.toHost(call.machine, call.argument(first + i), types[i]);
    }
    return arguments;
  }

  public static @Nullable Object invoke(
      NativeCall call, Method method, @Nullable Object receiver, @Nullable Object... arguments) {
    try {
      return method.invoke(receiver, arguments);
    } catch (InvocationTargetException e) {
      throw rethrown(call, Objects.requireNonNull(e.getCause()));
    } catch (IllegalAccessException | LinkageError e) {
      throw call.unmodelled();
    }
  }

  /** Makes the program throw what the real JVM threw, if that is an answer; to be thrown. */
  public static RuntimeException rethrown(NativeCall call, Throwable thrown) {
    if (call.method.owner.host == Host.class && thrown instanceof UnsupportedOperationException) {
      return new Unmodelled(String.valueOf(thrown.getMessage()));
    }
    if (!ANSWERS.contains(thrown.getClass().getName())) {
      return new Unmodelled(
          "calls " + call.method + ", which throws " + thrown.getClass().getName());
    }
    String message = thrown.getMessage();
    return call.machine.raise(
        thrown.getClass(), message == null ? null : Strings.make(call.heap, message));
  }

  public static Method real(VmMethod method) {
    Method known = METHODS.get(method);
    if (known == null) {
      Type[] declared = Type.getArgumentTypes(method.descriptor);
      Class<?>[] types = new Class<?>[declared.length];
      for (int i = 0; i < types.length; i++) {
        types[i] = method.owner.resolve(declared[i]).host;
      }
      try {
        known = method.owner.host.getDeclaredMethod(method.name, types);
      } catch (NoSuchMethodException | LinkageError e) {
        throw new Unmodelled("calls " + method);
      }
      if (method.owner.source != VmClass.Source.JDK) {
        known.trySetAccessible();
      }
      METHODS.put(method, known);
    }
    return known;
  }
}
