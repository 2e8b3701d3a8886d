package io.github.junitreliability.vm.exec;

import static org.objectweb.asm.Opcodes.*;

import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.Stop;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.LinkedCall;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.link.Bootstraps;
import io.github.junitreliability.vm.threads.Atomicity;
import io.github.junitreliability.vm.threads.Monitors;
import io.github.junitreliability.vm.value.Handle;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The invoke instructions. */
final class Calls {

  private Calls() {}

  static void invoke(Machine machine, Frame frame, Insn insn) {
    if (insn.link == null) {
      insn.link = link(frame.method.owner, insn);
    }
    if (!(insn.link instanceof LinkedCall site)) {
      frame.set(insn.target, insn.link);
      frame.pc++;
      return;
    }
    VmMethod target = site.selected();
    if (insn.op <= INVOKESPECIAL || insn.op == INVOKEINTERFACE) {
      Obj object = machine.nonNull(Aliases.resolve(machine, frame, insn.first));
      if (object.extra instanceof Handle) {
        machine.models.callOnHandle(nativeCall(machine, frame, insn, site.declared()));
        return;
      }
      VmClass receiver = object.type;
      VmMethod replacement =
          receiver.hasMocks
              ? MockedCalls.replacement(
                  machine.heap, frame, object, site.declared(), insn.op == INVOKESPECIAL)
              : null;
      if (replacement != null) {
        target = replacement;
      } else if (insn.op != INVOKESPECIAL && receiver != site.receiver()) {
        target = receiver.select(site.declared());
        Linkage.selection(receiver, site.declared(), target);
        insn.link = site.on(receiver, target);
      }
    }
    Binding binding = Binding.of(machine.models, target);
    if (((binding.atomicity().synchronises() && frame.mode.compareTo(Frame.Mode.ATOMIC) < 0)
            || passesSharedToString(machine, frame, target))
        && machine.scheduling.stopsBeforeCall(
            target,
            !target.is(ACC_STATIC) && frame.refs[insn.first] instanceof Obj receiver
                ? receiver
                : null)) {
      return;
    }
    if (binding.membership() != null
        && Aliases.answer(machine, frame, insn, binding.membership())) {
      return;
    }
    Intrinsic intrinsic = binding.intrinsic();
    if (intrinsic == null) {
      Frame callee =
          enter(machine, target, insn.first == Insn.NONE ? null : frame.refs[insn.first]);
      int[] parameters = callee.code.parameters;
      for (int i = 0; i < parameters.length; i++) {
        callee.copy(parameters[i], frame, insn.operands[i]);
      }
    } else {
      intrinsic.run(nativeCall(machine, frame, insn, target));
    }
  }

  /**
   * The models of String's methods are atomic, so a call that passes them shared memory is a
   * scheduling point.
   */
  private static boolean passesSharedToString(Machine machine, Frame frame, VmMethod target) {
    return machine.scheduling.watches(frame)
        && frame.method.owner.source != VmClass.Source.JDK
        && target.owner.host == String.class
        && Atomicity.passesShared(machine, frame, target);
  }

  private static NativeCall nativeCall(Machine machine, Frame frame, Insn insn, VmMethod target) {
    if (machine.keepsAliases) {
      Aliases.resolveOperands(machine, frame, insn);
    }
    @Nullable Object[] arguments = new Object[insn.operands.length];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = frame.get(insn.operands[i]);
    }
    return new NativeCall(machine, frame, target, arguments);
  }

  private static Object link(VmClass context, Insn insn) {
    Object linked;
    if (insn.source instanceof MethodInsnNode node) {
      VmClass owner = Linkage.type(context, node.owner);
      VmMethod polymorphic = null;
      if (node.owner.equals("java/lang/invoke/VarHandle")
          || node.owner.equals("java/lang/invoke/MethodHandle")) {
        for (VmMethod each : owner.members().methods()) {
          polymorphic = each.name.equals(node.name) && each.is(ACC_NATIVE) ? each : polymorphic;
        }
      }
      VmMethod method =
          polymorphic != null ? polymorphic : owner.method(node.name.concat(node.desc));
      Linkage.call(context, owner, method, node.getOpcode() == Opcodes.INVOKESTATIC, node.itf);
      linked = method;
    } else {
      Linkage.references(context, (InvokeDynamicInsnNode) insn.source);
      linked = Bootstraps.link(context, (InvokeDynamicInsnNode) insn.source);
    }
    return linked instanceof VmMethod method ? new LinkedCall(method) : linked;
  }

  /** Does all that the JVM does to enter a method's own code, but pass the arguments. */
  static Frame enter(Machine machine, VmMethod method, @Nullable Object receiver) {
    boolean isStatic = method.is(ACC_STATIC);
    if (isStatic) {
      machine.initialise(method.owner);
    }
    Obj monitor = null;
    if (method.is(ACC_SYNCHRONIZED)) {
      monitor = isStatic ? method.owner.mirror() : machine.nonNull(receiver);
      Monitors.enter(machine, monitor);
    }
    Frame frame = open(machine, method);
    frame.monitor = monitor;
    Branches.arrive(machine, frame, 0);
    if (frame.depth > machine.watchedDepth) {
      machine.stop = Stop.DEEPER;
    } else if (machine.fuel <= 0) {
      machine.pause();
    }
    if (machine.onServiceCall != null && frame.isUsers()) {
      machine.onServiceCall.accept(method);
    }
    return frame;
  }

  static Frame open(Machine machine, VmMethod method) {
    Frame caller = machine.thread.top;
    if (caller != null && caller.depth >= Machine.MAX_FRAMES) {
      throw new Unmodelled(
          Undecided.FRAME_LIMIT, "calls deeper than " + Machine.MAX_FRAMES + " frames");
    }
    Frame.Mode mode = Binding.of(machine.models, method).atomicity().under(machine, caller, method);
    Frame frame = Frame.of(machine, method, mode, caller);
    machine.thread.top = frame;
    return frame;
  }
}
