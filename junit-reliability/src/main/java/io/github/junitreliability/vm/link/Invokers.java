package io.github.junitreliability.vm.link;

import io.github.junitreliability.vm.classes.VmMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Adapters that call a method with its arguments, and give its result, in boxes. */
public final class Invokers {
  private static final Map<VmMethod, VmMethod> MADE = new ConcurrentHashMap<>();
  private static final Map<VmMethod, VmMethod> EXACT = new ConcurrentHashMap<>();

  private Invokers() {}

  /**
   * A static method from an Object[], with the receiver first, to an Object. For a constructor it
   * takes no receiver, and gives the new object.
   */
  public static VmMethod of(VmMethod target) {
    return MADE.computeIfAbsent(target, key -> make(key, Opcodes.INVOKEVIRTUAL));
  }

  /** The same, for this very method and not one that overrides it. */
  public static VmMethod exactly(VmMethod target) {
    return EXACT.computeIfAbsent(target, key -> make(key, Opcodes.INVOKESPECIAL));
  }

  private static VmMethod make(VmMethod target, int dispatch) {
    Synthetic holder = new Synthetic(target.owner, "$$Invoker");
    GeneratorAdapter code = holder.entry("([Ljava/lang/Object;)Ljava/lang/Object;");
    Type owner = Type.getObjectType(target.owner.name);
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(target.descriptor)));
    holder.reserve(2 * wanted.size(), 0);
    boolean constructs = target.name.equals("<init>");
    int opcode = constructs ? Opcodes.INVOKESPECIAL : Opcodes.INVOKESTATIC;
    if (constructs) {
      code.newInstance(owner);
      code.dup();
    } else if (!target.is(Opcodes.ACC_STATIC)) {
      wanted.add(0, owner);
      opcode = dispatch;
    }
    for (int i = 0; i < wanted.size(); i++) {
      code.loadArg(0);
      code.push(i);
      code.arrayLoad(Synthetic.OBJECT);
      Synthetic.convert(code, Synthetic.OBJECT, wanted.get(i));
    }
    code.visitMethodInsn(opcode, target.owner.name, target.name, target.descriptor, false);
    code.valueOf(constructs ? owner : Type.getReturnType(target.descriptor));
    code.returnValue();
    return holder.entry();
  }
}
