package io.github.junitreliability.concrete.rewrite;

import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * The probes that look at the receiver of a call, or replace it: for output, sleeps and reflection.
 */
final class ReceiverRewriter {
  private static final Set<String> LOGGERS =
      Set.of(
          "org/slf4j/Logger",
          "org/apache/logging/log4j/Logger",
          "org/apache/commons/logging/Log",
          "java/lang/System$Logger",
          "java/util/logging/Logger");
  private static final Set<String> LOGGING =
      Set.of(
          "trace debug info warn error fatal log logp severe warning config fine finer finest"
              .split(" "));
  private static final String CLASS = "Ljava/lang/Class;";
  private static final String STREAM = "Ljava/io/PrintStream;";

  private final Type self;
  private final MethodNode method;
  private final int firstFreeLocal;

  ReceiverRewriter(ClassNode type, MethodNode method) {
    this.self = Type.getObjectType(type.name);
    this.method = method;
    this.firstFreeLocal = method.maxLocals;
  }

  void rewrite() {
    for (AbstractInsnNode each : method.instructions.toArray()) {
      if (each instanceof MethodInsnNode call) {
        rewrite(call);
      }
    }
  }

  private void rewrite(MethodInsnNode call) {
    if (call.name.equals("sleep")) {
      shortenSleep(call);
    } else if (call.getOpcode() == Opcodes.INVOKESTATIC
        || call.getOpcode() == Opcodes.INVOKESPECIAL) {
      return;
    } else if (call.owner.equals("java/io/PrintStream")) {
      onReceiver(call, ProbeCalls.call(ProbeCalls.OUTPUT, "console", "(" + STREAM + ")" + STREAM));
    } else if (call.name.equals("printStackTrace")
        && call.desc.equals("()V")
        && call.owner.matches(".*(Exception|Error|Throwable)")) {
      method.instructions.set(
          call,
          ProbeCalls.call(ProbeCalls.OUTPUT, "printStackTrace", "(" + ProbeCalls.OBJECT + ")V"));
    } else if (LOGGERS.contains(call.owner)
        && LOGGING.contains(call.name)
        && call.desc.endsWith(")V")) {
      onReceiver(
          call,
          new LdcInsnNode(Type.getObjectType(call.owner)),
          ProbeCalls.call(
              ProbeCalls.OUTPUT,
              "logger",
              "(" + ProbeCalls.OBJECT + CLASS + ")" + ProbeCalls.OBJECT),
          new TypeInsnNode(Opcodes.CHECKCAST, call.owner));
    } else if (call.owner.equals("java/lang/reflect/Field")
        && call.desc.startsWith("(" + ProbeCalls.OBJECT)) {
      look(call, ProbeCalls.STATE, "reflectingOn");
    } else if (call.owner.equals("java/net/URL")
        && (call.name.startsWith("open") || call.name.equals("getContent"))) {
      look(call, ProbeCalls.PROBES, "opening");
    }
  }

  private void shortenSleep(MethodInsnNode call) {
    if (call.owner.equals("java/lang/Thread") && call.desc.equals("(J)V")) {
      method.instructions.insertBefore(
          call, ProbeCalls.call(ProbeCalls.PROBES, "millisToSleep", "(J)J"));
    } else if (call.owner.equals("java/lang/Thread")
        && call.desc.equals("(Ljava/time/Duration;)V")) {
      method.instructions.insertBefore(
          call,
          ProbeCalls.call(
              ProbeCalls.PROBES, "timeToSleep", "(Ljava/time/Duration;)Ljava/time/Duration;"));
    } else if (call.owner.equals("java/util/concurrent/TimeUnit")) {
      method.instructions.set(
          call, ProbeCalls.call(ProbeCalls.PROBES, "sleep", "(L" + call.owner + ";J)V"));
    }
  }

  private void look(MethodInsnNode call, String probes, String name) {
    onReceiver(
        call,
        new InsnNode(Opcodes.DUP),
        new LdcInsnNode(self),
        ProbeCalls.call(probes, name, "(" + ProbeCalls.OBJECT + CLASS + ")V"));
  }

  private void onReceiver(MethodInsnNode call, AbstractInsnNode... code) {
    ProbeCalls.beneathArguments(method, call, firstFreeLocal, ProbeCalls.list(code));
  }
}
