package io.github.junitreliability.vm.link;

import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import java.util.Collections;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A class under construction that will exist only in the interpreter. */
public final class Synthetic {
  public static final Type OBJECT = Type.getType(Object.class);
  public static final Type STRING = Type.getType(String.class);

  private static final int SPARE_STACK = 8;
  private static final String ENTRY = "run$";

  public final ClassNode node = new ClassNode();
  private final VmClass context;

  public Synthetic(VmClass context, String suffix) {
    this.context = context;
    node.name = context.name.concat(suffix);
    node.superName = OBJECT.getInternalName();
  }

  public Type type() {
    return Type.getObjectType(node.name);
  }

  /**
   * Adds a method. Code that stacks up more than its arguments and a few calls {@link #reserve}.
   */
  public GeneratorAdapter method(int access, String name, String descriptor) {
    MethodNode method = new MethodNode(access, name, descriptor, null, null);
    method.maxLocals = Type.getArgumentsAndReturnSizes(descriptor) >> 2;
    method.maxStack = method.maxLocals + SPARE_STACK;
    node.methods.add(method);
    return new GeneratorAdapter(method, access, name, descriptor);
  }

  /** Adds a static method with a stack of its own size, which does not count as added last. */
  public GeneratorAdapter helper(String name, String descriptor, int stack) {
    GeneratorAdapter code = method(Opcodes.ACC_STATIC, name, descriptor);
    reserve(stack, 0);
    Collections.rotate(node.methods, 1);
    return code;
  }

  /** Adds the static method that {@link #entry()} returns. */
  public GeneratorAdapter entry(String descriptor) {
    return method(Opcodes.ACC_STATIC, ENTRY, descriptor);
  }

  /** Makes more room in the method that was added last. */
  public void reserve(int stack, int locals) {
    MethodNode last = node.methods.get(node.methods.size() - 1);
    last.maxStack += stack;
    last.maxLocals += locals;
  }

  /** Finishes the class, and returns its entry. */
  public VmMethod entry() {
    for (VmMethod method : VmClass.define(node, context).members().methods()) {
      if (method.name.equals(ENTRY)) {
        return method;
      }
    }
    throw new IllegalStateException(node.name + " has no entry");
  }

  public static void callStatic(
      MethodVisitor code, Class<?> owner, String name, Type result, Type... arguments) {
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        Type.getInternalName(owner),
        name,
        Type.getMethodDescriptor(result, arguments),
        false);
  }

  /** Converts the top of the stack as a method handle would: by widening, boxing or casting. */
  public static void convert(GeneratorAdapter code, Type from, Type to) {
    if (from.equals(to) || to.getSort() == Type.VOID) {
      return;
    }
    if (isPrimitive(from)) {
      if (isPrimitive(to)) {
        code.cast(from, to);
      } else {
        code.valueOf(from);
      }
    } else if (!isPrimitive(to)) {
      code.checkCast(to);
    } else if (from.getInternalName().equals("java/lang/Character")) {
      code.unbox(Type.CHAR_TYPE);
      code.cast(Type.CHAR_TYPE, to);
    } else {
      code.unbox(to);
      if (to.getSort() == Type.BYTE || to.getSort() == Type.SHORT) {
        code.cast(Type.INT_TYPE, to);
      }
    }
  }

  public static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }
}
