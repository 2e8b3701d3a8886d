package io.github.junitreliability.concrete.rewrite;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the probes of a method's entry, its loops, its allocations and its calls. */
final class CallRewriter extends MethodVisitor {
  private static final String PROBES = ProbeCalls.PROBES;
  private static final String HANDLE = "Ljava/lang/invoke/MethodHandle;";
  private static final int PROBE_STACK = 4;

  private final String self;
  private final boolean users;
  private final boolean initialiser;
  private final Set<Label> passed = new HashSet<>();

  CallRewriter(MethodVisitor target, String self, boolean users, boolean initialiser) {
    super(Opcodes.ASM9, target);
    this.self = self;
    this.users = users;
    this.initialiser = initialiser;
  }

  @Override
  public void visitCode() {
    super.visitCode();
    probe(initialiser && users ? "initialising" : "step", "");
  }

  @Override
  public void visitInsn(int opcode) {
    if (opcode == Opcodes.RETURN && initialiser && users) {
      probe("initialised", "");
    }
    super.visitInsn(opcode);
  }

  @Override
  public void visitLabel(Label label) {
    passed.add(label);
    super.visitLabel(label);
  }

  @Override
  public void visitJumpInsn(int opcode, Label target) {
    if (passed.contains(target)) {
      probe("step", "");
    }
    super.visitJumpInsn(opcode, target);
  }

  @Override
  public void visitIntInsn(int opcode, int operand) {
    if (opcode == Opcodes.NEWARRAY) {
      probeAllocation();
    }
    super.visitIntInsn(opcode, operand);
  }

  @Override
  public void visitTypeInsn(int opcode, String type) {
    if (opcode == Opcodes.ANEWARRAY) {
      probeAllocation();
    }
    super.visitTypeInsn(opcode, type);
  }

  private void probeAllocation() {
    if (!initialiser) {
      probe(PROBES, "allocating", "I", "I");
    }
  }

  private void probeOutside(String owner, String name, String descriptor) {
    Reach reach = OutsideCalls.of(owner, name, descriptor);
    if (reach != null) {
      super.visitIntInsn(Opcodes.BIPUSH, reach.ordinal());
      probe("leaving", "I");
    } else if (WatchedCalls.leaks(owner, name)) {
      probe(ProbeCalls.SETTINGS, "leaking", "", "V");
    } else if (users && WatchedCalls.refersWeakly(owner, name)) {
      probe("referringWeakly", "");
    } else if (owner.equals("java/lang/invoke/MethodHandles$Lookup") && name.equals("bind")) {
      probe("unwatched", "");
    } else if (owner.equals("java/lang/Thread")
        && (name.equals("interrupt") || name.startsWith("set"))) {
      probe("changingThread", "");
    }
  }

  @Override
  public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {

    Influence influence =
        opcode == Opcodes.GETSTATIC ? WatchedCalls.influenceOfField(descriptor) : null;
    if (influence != null) {
      probeInfluence(influence);
    }
    super.visitFieldInsn(opcode, owner, name, descriptor);
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean isInterface) {
    probeOutside(owner, name, descriptor);
    if (WatchedCalls.exits(owner, name)) {
      super.visitInsn(Opcodes.DUP);
      probe("exit", "I");
    } else if (!probeProperty(owner, name, descriptor) && !probeByName(owner, name, descriptor)) {
      probeOperand(opcode == Opcodes.INVOKESTATIC, owner, name, descriptor);
      if (users && opcode == Opcodes.INVOKESPECIAL && isObjectsHashCode(owner, name)) {
        probeInfluence(Influence.IDENTITY);
      }
    }
    super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    if (owner.equals("java/lang/invoke/MethodHandles$Lookup") && descriptor.endsWith(HANDLE)) {
      probe(PROBES, "lookedUp", HANDLE, HANDLE);
    }
  }

  /** A method reference is noticed where it is made, since its call happens inside the JDK. */
  @Override
  public void visitInvokeDynamicInsn(
      String name, String descriptor, Handle bootstrap, Object... arguments) {
    Object[] linked = arguments.clone();
    for (int i = 0; i < linked.length; i++) {
      if (linked[i] instanceof Handle target) {
        linked[i] = probeReference(target);
      }
    }
    super.visitInvokeDynamicInsn(name, descriptor, bootstrap, linked);
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    super.visitMaxs(maxStack + PROBE_STACK, maxLocals);
  }

  private Handle probeReference(Handle target) {
    String owner = target.getOwner();
    String name = target.getName();
    if (WatchedCalls.exits(owner, name)) {
      String descriptor =
          target.getTag() == Opcodes.H_INVOKESTATIC ? "(I)V" : "(Ljava/lang/Runtime;I)V";
      return new Handle(Opcodes.H_INVOKESTATIC, PROBES, "exitByReference", descriptor, false);
    }
    if ((owner.equals("java/lang/Thread") && name.equals("start"))
        || (owner.startsWith("java/util/concurrent/") && name.equals("execute"))) {
      probeInfluence(Influence.THREADS);
    } else if (users && isObjectsHashCode(owner, name)) {
      probeInfluence(Influence.IDENTITY);
    } else {
      probeOutside(owner, name, target.getDesc());
      probeByName(owner, name, target.getDesc());
    }
    return target;
  }

  private boolean isObjectsHashCode(String owner, String name) {
    return owner.equals("java/lang/Object") && name.equals("hashCode");
  }

  /** Probes the key of a call that changes one property. */
  private boolean probeProperty(String owner, String name, String descriptor) {
    boolean ofSystem =
        owner.equals("java/lang/System")
            && (name.equals("setProperty") || name.equals("clearProperty"));
    if (!ofSystem
        && !(owner.equals("java/util/Properties")
            && name.matches("setProperty|put|putIfAbsent|remove"))) {
      return false;
    }
    duplicate(Type.getArgumentCount(descriptor) - 1);
    probe(
        ProbeCalls.SETTINGS,
        ofSystem ? "changingProperty" : "changingEntry",
        ProbeCalls.OBJECT,
        "V");
    return true;
  }

  private boolean probeByName(String owner, String name, String descriptor) {
    Setting setting = Setting.changedBy(owner, name);
    Influence influence = WatchedCalls.influence(owner, name, descriptor);
    // Libraries use identity hashes for their tables, where the values do not show.
    if (influence != null && (users || influence != Influence.IDENTITY)) {
      probeInfluence(influence);
    } else if (setting != null) {
      super.visitIntInsn(Opcodes.BIPUSH, setting.ordinal());
      probe(ProbeCalls.SETTINGS, "changing", "I", "V");
    } else if (WatchedCalls.makesMock(owner, name)) {
      probe("mocking", "");
    } else {
      return false;
    }
    return true;
  }

  /** Probes the calls whose effect depends on the class of an operand. */
  private void probeOperand(boolean isStatic, String owner, String name, String descriptor) {
    if (isStatic) {
      if (owner.equals("java/util/stream/StreamSupport") && descriptor.contains("Z)")) {
        super.visitInsn(Opcodes.DUP);
        probe("streaming", "Z");
      } else if (users && WatchedCalls.hashesItsArgument(owner, name, descriptor)) {
        probeHash();
      }
    } else if (name.equals("start") && descriptor.equals("()V")) {
      probeOperandAt(0, "starting");
    } else if (name.equals("execute") && descriptor.equals("(Ljava/lang/Runnable;)V")) {
      probeOperandAt(1, "executing");
    } else if (owner.equals("java/lang/reflect/Method") && name.equals("invoke")) {
      super.visitInsn(Opcodes.DUP2_X1);
      super.visitInsn(Opcodes.POP2);
      super.visitInsn(Opcodes.DUP_X2);
      probe("reflecting", "Ljava/lang/Object;");
    } else if (owner.equals("java/lang/reflect/Constructor") && name.equals("newInstance")) {
      probeOperandAt(1, "reflecting");
    } else if (users && name.equals("hashCode") && descriptor.equals("()I")) {
      probeHash();
    }
  }

  private void probeHash() {
    duplicate(0);
    probe(ProbeCalls.ORDER, "hashing", ProbeCalls.OBJECT, "V");
  }

  private void probeOperandAt(int depth, String probe) {
    duplicate(depth);
    probe(probe, ProbeCalls.OBJECT);
  }

  /** Pushes the reference on top of the stack once more, or the one below it. */
  private void duplicate(int depth) {
    super.visitInsn(depth == 0 ? Opcodes.DUP : Opcodes.DUP2);
    if (depth > 0) {
      super.visitInsn(Opcodes.POP);
    }
  }

  private void probeInfluence(Influence influence) {
    super.visitIntInsn(Opcodes.BIPUSH, influence.ordinal());
    probe("influence", "I");
  }

  private void probe(String probe, String operand) {
    probe(PROBES, probe, operand, "V");
  }

  private void probe(String probes, String probe, String operand, String result) {
    super.visitLdcInsn(Type.getObjectType(self));
    super.visitMethodInsn(
        Opcodes.INVOKESTATIC, probes, probe, "(" + operand + "Ljava/lang/Class;)" + result, false);
  }
}
