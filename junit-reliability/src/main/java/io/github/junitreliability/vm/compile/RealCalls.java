package io.github.junitreliability.vm.compile;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Writes calls of the real JVM's methods, and turns a register's bits into their values and back.
 */
final class RealCalls {
  private static final Map<String, Method> BY_NAME = new ConcurrentHashMap<>();

  private RealCalls() {}

  /** Calls the only method of a class that has a name and can be called from here. */
  static void call(GeneratorAdapter code, Class<?> owner, String name) {
    call(code, named(owner, name));
  }

  static Method named(Class<?> owner, String name) {
    return BY_NAME.computeIfAbsent(
        owner.getName().concat(name),
        unused ->
            Stream.of(owner.getDeclaredMethods())
                .filter(it -> it.getName().equals(name) && isCallable(it))
                .reduce(
                    (one, other) -> {
                      throw new IllegalStateException(one + " is overloaded");
                    })
                .orElseThrow());
  }

  private static boolean isCallable(Method method) {
    return Modifier.isPublic(method.getModifiers())
        || method.getDeclaringClass().getPackageName().equals(RealCalls.class.getPackageName());
  }

  static void call(GeneratorAdapter code, Method method) {
    code.visitMethodInsn(
        Modifier.isStatic(method.getModifiers()) ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL,
        Type.getInternalName(method.getDeclaringClass()),
        method.getName(),
        Type.getMethodDescriptor(method),
        false);
  }

  static void fromBits(GeneratorAdapter code, Type type) {
    if (type.getSize() == 1) {
      code.visitInsn(Opcodes.L2I);
    }
    if (type.equals(Type.FLOAT_TYPE)) {
      call(code, Float.class, "intBitsToFloat");
    } else if (type.equals(Type.DOUBLE_TYPE)) {
      call(code, Double.class, "longBitsToDouble");
    }
  }

  static void toBits(GeneratorAdapter code, Type type) {
    if (type.equals(Type.FLOAT_TYPE)) {
      call(code, Float.class, "floatToRawIntBits");
    } else if (type.equals(Type.DOUBLE_TYPE)) {
      call(code, Double.class, "doubleToRawLongBits");
    }
    if (type.getSize() == 1) {
      code.visitInsn(Opcodes.I2L);
    }
  }

  /** What a numeric instruction takes and gives, as the type of a method. */
  static Type typeOf(int op) {
    char kind =
        "IJFD".charAt(op < Opcodes.ISHL ? (op - Opcodes.IADD) % 4 : (op - Opcodes.ISHL) % 2);
    String descriptor;
    if (op >= Opcodes.LCMP) {
      descriptor = op == Opcodes.LCMP ? "(JJ)I" : op <= Opcodes.FCMPG ? "(FF)I" : "(DD)I";
    } else if (op >= Opcodes.I2L) {
      int conversion = op - Opcodes.I2L;
      descriptor =
          "(" + "IIIJJJFFFDDDIII".charAt(conversion) + ")" + "JFDIFDIJDIJFIII".charAt(conversion);
    } else if (op >= Opcodes.INEG && op <= Opcodes.DNEG) {
      descriptor = "(" + kind + ")" + kind;
    } else {
      descriptor =
          "(" + kind + (op >= Opcodes.ISHL && op <= Opcodes.LUSHR ? 'I' : kind) + ")" + kind;
    }
    return Type.getMethodType(descriptor);
  }
}
