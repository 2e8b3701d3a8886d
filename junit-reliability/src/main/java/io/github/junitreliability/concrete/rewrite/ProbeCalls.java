package io.github.junitreliability.concrete.rewrite;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Makes the instructions that call probes. The probes' classes are known here only by name. */
final class ProbeCalls {
  private static final String PACKAGE =
      Site.class.getPackageName().replace(".rewrite", ".sandbox.").replace('.', '/');
  static final String PROBES = PACKAGE + "Probes";
  static final String STATE = PACKAGE + "StateProbes";
  static final String OUTPUT = PACKAGE + "OutputProbes";
  static final String SETTINGS = PACKAGE + "SettingProbes";
  static final String ORDER = PACKAGE + "OrderProbes";
  static final String CRYPTO = PACKAGE + "CryptoProbes";
  static final String ASSERTIONS = PACKAGE + "AssertionProbes";
  static final String OBJECT = "Ljava/lang/Object;";
  static final String CLASS = "Ljava/lang/Class;";

  private ProbeCalls() {}

  static MethodInsnNode call(String probes, String name, String descriptor) {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, probes, name, descriptor, false);
  }

  static InsnList list(AbstractInsnNode... instructions) {
    InsnList list = new InsnList();
    for (AbstractInsnNode each : instructions) {
      list.add(each);
    }
    return list;
  }

  /**
   * Inserts code that runs while a call's arguments are in locals, so that any receiver is on top.
   */
  static void beneathArguments(
      MethodNode method, MethodInsnNode call, int firstFreeLocal, InsnList code) {
    InsnList stores = new InsnList();
    int local = firstFreeLocal;
    for (Type argument : Type.getArgumentTypes(call.desc)) {
      stores.insert(new VarInsnNode(argument.getOpcode(Opcodes.ISTORE), local));
      code.add(new VarInsnNode(argument.getOpcode(Opcodes.ILOAD), local));
      local += argument.getSize();
    }
    method.maxLocals = Math.max(method.maxLocals, local);
    stores.add(code);
    method.instructions.insertBefore(call, stores);
  }
}
