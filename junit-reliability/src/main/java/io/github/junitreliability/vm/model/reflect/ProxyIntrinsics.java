package io.github.junitreliability.vm.model.reflect;

import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.link.Invokers;
import io.github.junitreliability.vm.link.ProxyClasses;
import io.github.junitreliability.vm.model.host.HostCalls;
import io.github.junitreliability.vm.model.host.HostValues;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The JDK's proxies, and those of AssertJ's soft assertions and assumptions. The real JVM makes the
 * class, which tells what is intercepted; the interceptors are interpreted as they are.
 */
public final class ProxyIntrinsics {
  private ProxyIntrinsics() {}

  public static @Nullable Intrinsic ofProxy(VmMethod method) {
    return switch (method.name) {
      case "<clinit>" -> Intrinsic.NOTHING;
      case "<init>", "getInvocationHandler" -> null;
      case "isProxyClass" ->
          call -> call.result(!call.type(0).isSynthetic() && Proxy.isProxyClass(call.type(0).host));
      case "newProxyInstance" -> ProxyIntrinsics::newProxy;
      default -> Intrinsic.refused();
    };
  }

  private static void newProxy(NativeCall call) {
    Obj handler = call.object(2);
    ClassLoader loader =
        (ClassLoader) HostValues.toHost(call.machine, call.argument(0), ClassLoader.class);
    Class<?>[] interfaces =
        (Class<?>[])
            Objects.requireNonNull(HostValues.toHost(call.machine, call.object(1), Class[].class));
    Class<?> type;
    try {
      type =
          Proxy.newProxyInstance(loader, interfaces, (proxy, method, arguments) -> null).getClass();
    } catch (RuntimeException | LinkageError e) {
      throw HostCalls.rethrown(call, e);
    }
    if (!VmClass.of(type).hasMembers()) {
      ProxyClasses code = new ProxyClasses(type);
      List<Method> methods = new ArrayList<>(List.of(Object.class.getMethods()));
      for (Class<?> each : interfaces) {
        methods.addAll(List.of(each.getMethods()));
      }
      for (Method each : methods) {
        if ((each.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0) {
          code.intercept(each, new ProxyClasses.Intercepted(each, null), "handle");
        }
      }
      code.finish();
    }
    Obj proxy = call.heap.allocate(VmClass.of(type));
    proxy.set(proxy.type.field("h").slot(), handler);
    call.result(proxy);
  }

  public static @Nullable Intrinsic ofAssertj(VmMethod method) {
    return switch (method.name) {
      case "<clinit>" -> method.owner.name.endsWith("ErrorCollector") ? null : Intrinsic.NOTHING;
      case "createSoftAssertionProxyClass", "createAssumptionClass" -> ProxyIntrinsics::assertClass;
      case "countErrorCollectorProxyCalls" -> ProxyIntrinsics::countInterceptions;
      default -> null;
    };
  }

  private static void assertClass(NativeCall call) {
    Class<?> type = (Class<?>) Objects.requireNonNull(HostCalls.ask(call));
    if (!VmClass.of(type).hasMembers()) {
      ProxyClasses code = new ProxyClasses(type);
      boolean soft = call.method.name.contains("Soft");
      VmClass parent = VmClass.of(type.getSuperclass());
      Method[] methods = type.getDeclaredMethods();
      for (Method each : methods) {
        VmMethod overridden = overridden(parent, each);
        if (each.getName().equals("assertj$setup")) {
          code.setter(each, "dispatcher", "errorCollector");
        } else if (overridden != null) {
          String interceptor = !soft ? "assume" : navigates(call, each) ? "navigate" : "collect";
          code.intercept(
              each, new ProxyClasses.Intercepted(bridged(methods, each), overridden), interceptor);
        }
      }
      code.finish();
    }
    call.result(VmClass.of(type).mirror());
  }

  /** Null where the superclass has a bridge, which leads to an intercepted method by itself. */
  private static @Nullable VmMethod overridden(VmClass parent, Method method) {
    VmMethod found;
    try {
      found = parent.select(parent.method(method.getName() + Type.getMethodDescriptor(method)));
    } catch (Unmodelled notThere) {
      return null;
    }
    return found.is(Opcodes.ACC_BRIDGE | Opcodes.ACC_STATIC) ? null : found;
  }

  /** The method that a bridge calls, whose return type the interceptor looks at. */
  private static Method bridged(Method[] methods, Method bridge) {
    Method best = bridge;
    for (Method each : methods) {
      if (each.isBridge()
          || !each.getName().equals(bridge.getName())
          || each.getParameterCount() != bridge.getParameterCount()) {
        continue;
      }
      if (Arrays.equals(each.getParameterTypes(), bridge.getParameterTypes())) {
        return each;
      }
      best = bridge.getReturnType().isAssignableFrom(each.getReturnType()) ? each : best;
    }
    return best;
  }

  /** Whether AssertJ lists the method among those that change the object under test. */
  private static boolean navigates(NativeCall call, Method method) {
    try {
      Field field =
          call.method.owner.host.getDeclaredField("METHODS_CHANGING_THE_OBJECT_UNDER_TEST");
      field.setAccessible(true);
      Object description =
          Class.forName(
                  "net.bytebuddy.description.method.MethodDescription$ForLoadedMethod",
                  true,
                  field.getType().getClassLoader())
              .getConstructor(Method.class)
              .newInstance(method);
      return (Boolean)
          field.getType().getMethod("matches", Object.class).invoke(field.get(null), description);
    } catch (ReflectiveOperationException | InaccessibleObjectException e) {
      throw new Unmodelled("uses the soft assertions of an unknown version of AssertJ");
    }
  }

  private static void countInterceptions(NativeCall call) {
    long count = 0;
    for (Frame frame = call.caller; frame != null; frame = frame.caller) {
      count +=
          frame.method.owner == call.method.owner && frame.method.name.equals("intercept") ? 1 : 0;
    }
    call.result(count);
  }

  /** Runs the code that an intercepted method overrides. */
  public static void proceed(NativeCall call) {
    VmMethod overridden =
        Objects.requireNonNull(ProxyClasses.intercepted(call.integer(1)).overridden());
    Obj arguments = call.heap.read(call.object(2));
    Obj all = call.heap.allocateArray(call.object(2).type, arguments.size() + 1);
    all.set(0, call.object(0));
    System.arraycopy(arguments.refs, 0, all.refs, 1, arguments.size());
    call.delegateWith(Invokers.exactly(overridden), all);
  }
}
