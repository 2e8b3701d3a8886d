package io.github.junitreliability.concrete.rewrite;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Puts a probe at each use of a static field that could carry state from one run to the next. */
final class StaticFieldRewriter {
  private static final String SITE_AND_CLASS = "ILjava/lang/Class;)V";

  private final ClassNode type;
  private final MethodNode method;
  private final Sites sites;
  private final boolean users;
  private @Nullable EscapeAnalysis escapes;

  StaticFieldRewriter(ClassNode type, MethodNode method, Sites sites, boolean users) {
    this.type = type;
    this.method = method;
    this.sites = sites;
    this.users = users;
  }

  void rewrite() {
    // The analysis needs the method as it was, so nothing is inserted until all is known.
    Map<FieldInsnNode, InsnList> probes = new LinkedHashMap<>();
    for (AbstractInsnNode each : method.instructions) {
      if (each instanceof FieldInsnNode field && needsProbe(field)) {
        probes.put(field, probe(field));
      }
    }
    probes.forEach(method.instructions::insert);
  }

  private boolean needsProbe(FieldInsnNode field) {
    boolean own = field.owner.equals(type.name) && declared(field) != null;
    if (field.owner.startsWith("java/")
        || field.name.startsWith("$")
        || (own && method.name.equals("<clinit>"))) {
      return false;
    }
    if (field.getOpcode() == Opcodes.PUTSTATIC) {
      return true;
    }
    return field.getOpcode() == Opcodes.GETSTATIC
        && !(users && own && isValue(field) && isFinal(field));
  }

  private @Nullable FieldNode declared(FieldInsnNode use) {
    for (FieldNode field : type.fields) {
      if (field.name.equals(use.name)) {
        return field;
      }
    }
    return null;
  }

  private boolean isFinal(FieldInsnNode use) {
    return (Objects.requireNonNull(declared(use)).access & Opcodes.ACC_FINAL) != 0;
  }

  private static boolean isValue(FieldInsnNode field) {
    return field.desc.length() == 1 || field.desc.equals("Ljava/lang/String;");
  }

  private InsnList probe(FieldInsnNode field) {
    boolean writes = field.getOpcode() == Opcodes.PUTSTATIC;
    boolean exposes = users && !writes && !isValue(field);
    if (exposes && escapes == null) {
      escapes = new EscapeAnalysis(type.name, method);
    }
    int depth = exposes && escapes != null ? escapes.depthOf(field) : EscapeAnalysis.NEVER;
    InsnList code = new InsnList();
    if (exposes) {
      code.add(new InsnNode(Opcodes.DUP));
    }
    code.add(
        new LdcInsnNode(
            sites.add(new Site.StaticField(field.owner.replace('/', '.'), field.name, depth))));
    code.add(new LdcInsnNode(Type.getObjectType(type.name)));
    code.add(
        ProbeCalls.call(
            ProbeCalls.STATE,
            writes ? "wrote" : "read",
            (exposes ? "(" + ProbeCalls.OBJECT : "(") + SITE_AND_CLASS));
    return code;
  }
}
