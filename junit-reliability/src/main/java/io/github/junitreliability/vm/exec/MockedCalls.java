package io.github.junitreliability.vm.exec;

import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.guest.Mocks;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Slots;
import io.github.junitreliability.vm.link.ProxyClasses;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.TypeVariable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Intercepts the calls on a mock, which is an object of the mocked class with a handler attached.
 */
public final class MockedCalls {
  private static final Map<List<Object>, VmMethod> INTERCEPTORS = new ConcurrentHashMap<>();

  private MockedCalls() {}

  /** What makes the object a mock, if it is one. */
  public static @Nullable Obj mocked(Heap heap, Obj object) {
    Obj attached = object.type.hasMocks ? heap.read(object).attachment() : null;
    return attached != null && attached.type.host == Mocks.Mocked.class ? attached : null;
  }

  /** The method that runs in place of the one that a call selects; null if that runs itself. */
  static @Nullable VmMethod replacement(
      Heap heap, Frame caller, Obj receiver, VmMethod declared, boolean special) {
    Obj mocked = mocked(heap, receiver);
    // Only a bridge calls a method of the superclass on behalf of its own caller.
    if (mocked == null || (special && !caller.method.is(Opcodes.ACC_BRIDGE))) {
      return null;
    }
    VmMethod target = special ? declared : receiver.type.select(declared);
    boolean inline =
        Slots.term(heap.read(mocked).get(mocked.type.field("inline").slot())).equals(Term.ONE);
    if (target.signature.equals("equals(Ljava/lang/Object;)Z")
        || target.signature.equals("hashCode()I")) {
      return inline || !target.is(Opcodes.ACC_FINAL)
          ? VmClass.of(Object.class).method(target.signature)
          : null;
    }
    if (target.owner.host == Object.class && !target.name.equals("toString")) {
      boolean subclassed = !inline || Modifier.isAbstract(receiver.type.host.getModifiers());
      if (subclassed && caller.isUsers() && target.name.matches("getClass|clone")) {
        throw new Unmodelled("asks a mock for its class");
      }
      return null;
    }
    boolean hidden =
        target.owner.source == VmClass.Source.JDK
            && !target.is(Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED);
    if (hidden
        || target.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_BRIDGE | Opcodes.ACC_SYNTHETIC)
        || (!inline && target.is(Opcodes.ACC_FINAL))) {
      return null;
    }
    return INTERCEPTORS.computeIfAbsent(
        List.of(receiver.type, target), unused -> interceptor(receiver.type, target));
  }

  private static VmMethod interceptor(VmClass type, VmMethod target) {
    Method method =
        Stream.of(target.owner.host.getDeclaredMethods())
            .filter(it -> target.signature.equals(it.getName() + Type.getMethodDescriptor(it)))
            .findAny()
            .orElseThrow(() -> new Unmodelled("calls " + target + " on a mock"));
    if (Stream.of(type.host.getMethods()).anyMatch(other -> mayBeOne(method, other))) {
      throw new Unmodelled("calls " + target + " on a mock that inherits it twice");
    }
    return ProxyClasses.interceptor(
        new ProxyClasses.Intercepted(method, target), Mocks.class, "intercept");
  }

  /** Whether Mockito may take two methods for one, although no bridge joins them. */
  private static boolean mayBeOne(Method one, Method other) {
    if (other.isBridge()
        || !one.getName().equals(other.getName())
        || one.getParameterCount() != other.getParameterCount()
        || one.getDeclaringClass() == other.getDeclaringClass()
        || Type.getMethodDescriptor(one).equals(Type.getMethodDescriptor(other))) {
      return false;
    }
    return IntStream.range(0, one.getParameterCount())
        .allMatch(
            i ->
                one.getParameterTypes()[i] == other.getParameterTypes()[i]
                    || one.getGenericParameterTypes()[i] instanceof TypeVariable
                        != other.getGenericParameterTypes()[i] instanceof TypeVariable);
  }
}
