package io.github.junitreliability.concrete.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Puts a probe where the user's code goes through a set or a map, or has a library do so. */
final class WalkRewriter {
  private static final Pattern UNORDERED_TYPE =
      Pattern.compile(
          "java/lang/Iterable|java/util/(concurrent/)?(Abstract|Concurrent|Identity|Weak)?(Hash)?(Collection|Set|Map|table)");
  private static final Pattern KEEPS_ORDER =
      Pattern.compile("java/util/.*(List|Linked|Deque|Queue|Vector).*|java/lang/String");
  private static final Set<String> WALKS =
      Set.of("iterator", "spliterator", "stream", "toArray", "forEach");
  private static final Set<String> VIEWS = Set.of("keySet", "values", "entrySet");
  private static final Set<String> COPIES = Set.of("<init>", "addAll", "putAll", "copyOf", "join");
  private static final Set<String> BLIND = Set.of("size", "isEmpty", "clear", "assertEquals");

  private final Type self;
  private final MethodNode method;
  private final List<MethodInsnNode> calls = new ArrayList<>();

  /** It must see the method before any probe is in it. */
  WalkRewriter(ClassNode type, MethodNode method) {
    this.self = Type.getObjectType(type.name);
    this.method = method;
    for (AbstractInsnNode each : method.instructions) {
      if (each instanceof MethodInsnNode call
          && !(VIEWS.contains(call.name) && isOnlyAsked(call))) {
        calls.add(call);
      }
    }
  }

  void rewrite() {
    int firstFreeLocal = method.maxLocals;
    calls.forEach(call -> rewrite(call, firstFreeLocal));
  }

  private void rewrite(MethodInsnNode call, int firstFreeLocal) {
    boolean virtual =
        call.getOpcode() == Opcodes.INVOKEVIRTUAL || call.getOpcode() == Opcodes.INVOKEINTERFACE;
    if (virtual && (WALKS.contains(call.name) || VIEWS.contains(call.name))) {
      if (UNORDERED_TYPE.matcher(call.owner).matches()) {
        ProbeCalls.beneathArguments(method, call, firstFreeLocal, probe(call.owner, false));
      }
      return;
    }
    boolean asserting = call.name.equals("assertThat") && call.owner.startsWith("org/assertj/");
    boolean copies =
        (COPIES.contains(call.name) && KEEPS_ORDER.matcher(call.owner).matches())
            || (call.name.equals("addAll") && call.owner.equals("java/util/Collection"));
    Type[] parameters = asserting || copies ? Type.getArgumentTypes(call.desc) : new Type[0];
    Type last = parameters.length == 0 ? Type.VOID_TYPE : parameters[parameters.length - 1];
    if (last.getSort() == Type.OBJECT && UNORDERED_TYPE.matcher(last.getInternalName()).matches()) {
      method.instructions.insertBefore(call, probe(last.getInternalName(), asserting));
    }
  }

  /** Whether the view that a call returns is at once asked something in which order has no part. */
  private static boolean isOnlyAsked(MethodInsnNode view) {
    AbstractInsnNode next = view.getNext();
    while (next != null
        && (next.getOpcode() < 0
            || next.getOpcode() == Opcodes.ALOAD
            || next instanceof LdcInsnNode)) {
      next = next.getNext();
    }
    return next instanceof MethodInsnNode call
        && (BLIND.contains(call.name)
            || call.name.matches("contains.*|remove|removeAll|retainAll|equals"));
  }

  private InsnList probe(String declared, boolean asserting) {
    return ProbeCalls.list(
        new LdcInsnNode(Type.getObjectType(declared)),
        new InsnNode(asserting ? Opcodes.ICONST_1 : Opcodes.ICONST_0),
        new LdcInsnNode(self),
        ProbeCalls.call(
            ProbeCalls.ORDER,
            "walking",
            "("
                + ProbeCalls.OBJECT
                + ProbeCalls.CLASS
                + "Z"
                + ProbeCalls.CLASS
                + ")"
                + ProbeCalls.OBJECT),
        new TypeInsnNode(Opcodes.CHECKCAST, declared));
  }
}
