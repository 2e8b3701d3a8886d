package io.github.junitreliability.vm.link;

import static org.objectweb.asm.Opcodes.*;

import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Obj;
import java.lang.invoke.LambdaMetafactory;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Lambdas and method references: a class with a field for each captured value. */
final class Lambdas {
  private static final AtomicInteger NAMES = new AtomicInteger();

  private Lambdas() {}

  static Object link(VmClass context, InvokeDynamicInsnNode site) {
    Synthetic lambda =
        new Synthetic(context, "$$Lambda$".concat(Integer.toString(NAMES.incrementAndGet())));
    lambda.node.interfaces.add(Type.getReturnType(site.desc).getInternalName());
    Set<Type> signatures = new LinkedHashSet<>(List.of((Type) site.bsmArgs[0]));
    if (site.bsmArgs.length > 3) {
      addAlternatives(site.bsmArgs, lambda.node.interfaces, signatures);
    }
    Type[] captured = Type.getArgumentTypes(site.desc);
    GeneratorAdapter factory = lambda.entry(site.desc);
    factory.newInstance(lambda.type());
    for (int i = 0; i < captured.length; i++) {
      lambda.node.visitField(ACC_FINAL, field(i), captured[i].getDescriptor(), null, null);
      factory.dup();
      factory.loadArg(i);
      factory.putField(lambda.type(), field(i), captured[i]);
    }
    factory.returnValue();
    for (Type signature : signatures) {
      forward(lambda, site, signature);
    }
    VmMethod entry = lambda.entry();
    return captured.length > 0
        ? entry
        : Obj.permanent(entry.owner, 0, site.bsmArgs[1].toString().hashCode() >>> 1 | 1);
  }

  private static void addAlternatives(
      Object[] arguments, List<String> interfaces, Set<Type> bridges) {
    int flags = (Integer) arguments[3];
    int next = 4;
    if ((flags & LambdaMetafactory.FLAG_SERIALIZABLE) != 0) {
      interfaces.add("java/io/Serializable");
    }
    if ((flags & LambdaMetafactory.FLAG_MARKERS) != 0) {
      for (int left = (Integer) arguments[next++]; left > 0; left--) {
        interfaces.add(((Type) arguments[next++]).getInternalName());
      }
    }
    if ((flags & LambdaMetafactory.FLAG_BRIDGES) != 0) {
      for (int left = (Integer) arguments[next++]; left > 0; left--) {
        bridges.add((Type) arguments[next++]);
      }
    }
  }

  private static String field(int index) {
    return "arg$".concat(Integer.toString(index + 1));
  }

  private static void forward(Synthetic lambda, InvokeDynamicInsnNode site, Type signature) {
    Handle target = (Handle) site.bsmArgs[1];
    Type instantiated = (Type) site.bsmArgs[2];
    Type owner = Type.getObjectType(target.getOwner());
    GeneratorAdapter code = lambda.method(ACC_PUBLIC, site.name, signature.getDescriptor());
    lambda.reserve(Type.getArgumentsAndReturnSizes(target.getDesc()) >> 2, 0);
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    Type returned = Type.getReturnType(target.getDesc());
    if (target.getTag() == H_NEWINVOKESPECIAL) {
      code.newInstance(owner);
      code.dup();
      returned = owner;
    } else if (target.getTag() != H_INVOKESTATIC) {
      wanted.add(0, owner);
    }
    Type[] captured = Type.getArgumentTypes(site.desc);
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(lambda.type(), field(i), captured[i]);
    }
    Type[] given = signature.getArgumentTypes();
    for (int i = 0; i < given.length; i++) {
      code.loadArg(i);
      Type exact = instantiated.getArgumentTypes()[i];
      Synthetic.convert(code, given[i], exact);
      Synthetic.convert(code, exact, wanted.get(captured.length + i));
    }
    int opcode =
        switch (target.getTag()) {
          case H_INVOKESTATIC -> INVOKESTATIC;
          case H_INVOKEVIRTUAL -> INVOKEVIRTUAL;
          case H_INVOKEINTERFACE -> INVOKEINTERFACE;
          default -> INVOKESPECIAL;
        };
    code.visitMethodInsn(
        opcode, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
    Synthetic.convert(code, returned, signature.getReturnType());
    code.returnValue();
  }
}
