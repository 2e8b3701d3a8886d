package io.github.junitreliability.vm.link;

import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.guest.Proxies;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Code for proxy classes, which the real JVM makes at run time and so have no class file. Each
 * intercepted method hands its arguments to a method of the guest class {@link Proxies}.
 */
public final class ProxyClasses {
  private static final Type OBJECTS = Type.getType(Object[].class);

  /** An intercepted method as reflection shows it, and the code that it overrides, if any. */
  public record Intercepted(Method method, @Nullable VmMethod overridden) {}

  private static final List<Intercepted> INTERCEPTED = new ArrayList<>();

  private final Synthetic holder;
  private final Class<?> type;
  private final Set<String> signatures = new HashSet<>();

  /** Starts with constructors that only call the superclass's. */
  public ProxyClasses(Class<?> type) {
    this.type = type;
    this.holder = new Synthetic(VmClass.of(type), "");
    for (Constructor<?> each : type.getDeclaredConstructors()) {
      String descriptor = Type.getConstructorDescriptor(each);
      GeneratorAdapter code = holder.method(Opcodes.ACC_PUBLIC, "<init>", descriptor);
      code.loadThis();
      code.loadArgs();
      code.visitMethodInsn(
          Opcodes.INVOKESPECIAL,
          Type.getInternalName(type.getSuperclass()),
          "<init>",
          descriptor,
          false);
      code.returnValue();
    }
  }

  public static synchronized Intercepted intercepted(int number) {
    return INTERCEPTED.get(number);
  }

  private static synchronized int number(Intercepted method) {
    INTERCEPTED.add(method);
    return INTERCEPTED.size() - 1;
  }

  /** Adds a method with the name and descriptor of the given one, unless there is one already. */
  public void intercept(Method declared, Intercepted target, String interceptor) {
    String descriptor = Type.getMethodDescriptor(declared);
    if (!signatures.add(declared.getName().concat(descriptor))) {
      return;
    }
    GeneratorAdapter code = holder.method(Opcodes.ACC_PUBLIC, declared.getName(), descriptor);
    code.loadThis();
    handOver(code, declared, 0, number(target), Proxies.class, interceptor);
  }

  /**
   * A static method that takes a receiver and a method's arguments, and hands them to guest code.
   */
  public static VmMethod interceptor(Intercepted target, Class<?> guest, String name) {
    Synthetic holder =
        new Synthetic(VmClass.of(target.method.getDeclaringClass()), "$$Interceptor");
    GeneratorAdapter code =
        holder.entry(
            "("
                + Synthetic.OBJECT.getDescriptor()
                + Type.getMethodDescriptor(target.method).substring(1));
    code.loadArg(0);
    handOver(code, target.method, 1, number(target), guest, name);
    return holder.entry();
  }

  /** Ends a method that has pushed its receiver, and whose other arguments begin at an index. */
  private static void handOver(
      GeneratorAdapter code,
      Method declared,
      int first,
      int number,
      Class<?> guest,
      String interceptor) {
    code.push(number);
    code.push(declared.getParameterCount());
    code.newArray(Synthetic.OBJECT);
    for (int i = 0; i < declared.getParameterCount(); i++) {
      code.dup();
      code.push(i);
      code.loadArg(first + i);
      code.valueOf(code.getArgumentTypes()[first + i]);
      code.arrayStore(Synthetic.OBJECT);
    }
    Synthetic.callStatic(
        code, guest, interceptor, Synthetic.OBJECT, Synthetic.OBJECT, Type.INT_TYPE, OBJECTS);
    Type result = Type.getReturnType(declared);
    if (result.getSort() != Type.VOID && Synthetic.isPrimitive(result)) {
      // Only the very box will do.
      code.checkCast(
          Type.getType(MethodType.methodType(declared.getReturnType()).wrap().returnType()));
    }
    Synthetic.convert(code, Synthetic.OBJECT, result);
    code.returnValue();
  }

  /** Adds a method that keeps its arguments in new fields of these names. */
  public void setter(Method declared, String... fields) {
    GeneratorAdapter code =
        holder.method(Opcodes.ACC_PUBLIC, declared.getName(), Type.getMethodDescriptor(declared));
    for (int i = 0; i < fields.length; i++) {
      holder.node.visitField(
          Opcodes.ACC_FINAL, fields[i], Synthetic.OBJECT.getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(i);
      code.putField(holder.type(), fields[i], Synthetic.OBJECT);
    }
    code.returnValue();
  }

  public void finish() {
    VmClass.of(type).supplyMembers(holder.node);
  }
}
