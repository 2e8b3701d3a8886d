package io.github.junitreliability.concrete.rewrite;

import java.util.Set;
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
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The probes that look at the receiver of a call, or replace it: for output, sleeps, reflection and
 * the like.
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
  private static final String CLASS = ProbeCalls.CLASS;
  private static final String BUILDER = "org/slf4j/spi/LoggingEventBuilder";
  private static final Set<String> CONFIGURABLE =
      Set.of("java/util/logging/Logger", "ch/qos/logback/classic/Logger");
  private static final String STREAM = "Ljava/io/PrintStream;";

  private final ClassNode type;
  private final Type self;
  private final MethodNode method;
  private final int firstFreeLocal;

  ReceiverRewriter(ClassNode type, MethodNode method) {
    this.self = Type.getObjectType(type.name);
    this.type = type;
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
    nameFile(call);
    if (call.name.equals("sleep")) {
      shortenSleep(call);
    } else if (call.owner.equals("org/slf4j/MDC") && !call.name.startsWith("get")) {
      method.instructions.insertBefore(
          call,
          ProbeCalls.list(
              new LdcInsnNode(Type.getObjectType(call.owner)),
              new LdcInsnNode(self),
              ProbeCalls.call(ProbeCalls.SETTINGS, "changingContext", "(" + CLASS + CLASS + ")V")));
    } else if (isNative(call)) {
      method.instructions.insertBefore(
          call,
          ProbeCalls.list(
              new LdcInsnNode(self),
              ProbeCalls.call(ProbeCalls.PROBES, "unwatched", "(" + CLASS + ")V")));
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
    } else if ((LOGGERS.contains(call.owner) || call.owner.equals(BUILDER))
        && LOGGING.contains(call.name)
        && call.desc.endsWith(")V")) {
      replaceLogger(call);
    } else if (CONFIGURABLE.contains(call.owner)
        && call.name.matches("(add|remove|detach|set).*")) {
      lookAndTell(
          call, ProbeCalls.SETTINGS, "configuring", "Z", truth(call.name.startsWith("add")));
    } else if (call.owner.equals("javax/crypto/Cipher") && call.name.equals("init")) {
      lookAndTell(
          call,
          ProbeCalls.CRYPTO,
          "initialising",
          "IZ",
          new VarInsnNode(Opcodes.ILOAD, firstFreeLocal),
          truth(call.desc.contains("AlgorithmParameter")));
    } else if (call.owner.equals("java/security/Signature") && call.name.equals("sign")) {
      look(call, ProbeCalls.CRYPTO, "signing");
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

  private void replaceLogger(MethodInsnNode call) {
    // A builder has been given arguments before.
    InsnList code = ProbeCalls.list(truth(!call.owner.equals(BUILDER)));
    int local = firstFreeLocal;
    for (Type argument : Type.getArgumentTypes(call.desc)) {
      if (argument.getSort() >= Type.ARRAY
          && !argument.getInternalName().matches("java/lang/String|.*Level")) {
        code.add(new VarInsnNode(Opcodes.ALOAD, local));
        code.add(ProbeCalls.call(ProbeCalls.OUTPUT, "isPlain", "(" + ProbeCalls.OBJECT + ")Z"));
        code.add(new InsnNode(Opcodes.IAND));
      }
      local += argument.getSize();
    }
    code.add(new LdcInsnNode(Type.getObjectType(call.owner)));
    code.add(
        ProbeCalls.call(
            ProbeCalls.OUTPUT,
            "logger",
            "(" + ProbeCalls.OBJECT + "Z" + CLASS + ")" + ProbeCalls.OBJECT));
    code.add(new TypeInsnNode(Opcodes.CHECKCAST, call.owner));
    ProbeCalls.beneathArguments(method, call, firstFreeLocal, code);
  }

  /**
   * Tells which file a call that leaves the JVM works on: its last such argument, or its receiver.
   */
  private void nameFile(MethodInsnNode call) {
    if (OutsideCalls.of(call.owner, call.name, call.desc) != Reach.ACTS) {
      return;
    }
    AbstractInsnNode file =
        call.owner.equals("java/io/File") && call.getOpcode() == Opcodes.INVOKEVIRTUAL
            ? new InsnNode(Opcodes.DUP)
            : null;
    int local = firstFreeLocal;
    for (Type argument : Type.getArgumentTypes(call.desc)) {
      file =
          argument.getDescriptor().matches("Ljava/(io/File|nio/file/Path);")
              ? new VarInsnNode(Opcodes.ALOAD, local)
              : file;
      local += argument.getSize();
    }
    if (file != null) {
      onReceiver(
          call,
          file,
          new LdcInsnNode(self),
          ProbeCalls.call(ProbeCalls.PROBES, "touching", "(" + ProbeCalls.OBJECT + CLASS + ")V"));
    }
  }

  private boolean isNative(MethodInsnNode call) {
    return call.owner.equals(type.name)
        && type.methods.stream()
            .anyMatch(
                each -> (each.access & Opcodes.ACC_NATIVE) != 0 && each.name.equals(call.name));
  }

  private static InsnNode truth(boolean value) {
    return new InsnNode(value ? Opcodes.ICONST_1 : Opcodes.ICONST_0);
  }

  private void look(MethodInsnNode call, String probes, String name) {
    lookAndTell(call, probes, name, "");
  }

  /** Shows a probe the receiver, and some more values of the given descriptors. */
  private void lookAndTell(
      MethodInsnNode call,
      String probes,
      String name,
      String descriptors,
      AbstractInsnNode... values) {
    InsnList code = ProbeCalls.list(values);
    code.insert(new InsnNode(Opcodes.DUP));
    code.add(new LdcInsnNode(self));
    code.add(ProbeCalls.call(probes, name, "(" + ProbeCalls.OBJECT + descriptors + CLASS + ")V"));
    ProbeCalls.beneathArguments(method, call, firstFreeLocal, code);
  }

  private void onReceiver(MethodInsnNode call, AbstractInsnNode... code) {
    ProbeCalls.beneathArguments(method, call, firstFreeLocal, ProbeCalls.list(code));
  }
}
