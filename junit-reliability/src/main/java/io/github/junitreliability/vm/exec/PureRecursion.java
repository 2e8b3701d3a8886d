package io.github.junitreliability.vm.exec;

import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.CallResults;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Remembers the results of a method that calls itself more than once and only computes with
 * numbers, so that a naive recursion costs one call for each list of arguments.
 */
final class PureRecursion {
  private static final long MOST_CALLS_AWAITED = 10_000_000_000L;

  private PureRecursion() {}

  static boolean describes(VmMethod method) {
    if (method.owner.source != VmClass.Source.USER
        || method.owner.isSynthetic()
        || method.is(Opcodes.ACC_NATIVE)
        || method.is(Opcodes.ACC_ABSTRACT)
        || method.is(Opcodes.ACC_SYNCHRONIZED)
        || !method.descriptor.matches("\\([BCDFIJSZ]+\\)[BCDFIJSZ]")) {
      return false;
    }
    List<Insn> code = List.of(method.code().instructions);
    long selfCalls = code.stream().filter(insn -> calls(insn, method)).count();
    boolean branches =
        selfCalls > 1 || (selfCalls == 1 && code.stream().anyMatch(insn -> insn.op == Insn.LOOP));
    return branches && code.stream().allMatch(insn -> calls(insn, method) || computes(insn));
  }

  private static boolean calls(Insn insn, VmMethod method) {
    return insn.source instanceof MethodInsnNode call
        && insn.op == call.getOpcode()
        && call.owner.equals(method.owner.name)
        && method.signature.equals(call.name + call.desc);
  }

  private static boolean computes(Insn insn) {
    return switch (insn.op) {
      case Insn.MOVE,
          Insn.CONSTANT,
          Insn.JOIN,
          Insn.LOOP,
          Opcodes.GOTO,
          Opcodes.LOOKUPSWITCH,
          Opcodes.RETURN ->
          true;
      case Opcodes.INVOKESTATIC ->
          insn.source instanceof MethodInsnNode call
              && call.owner.equals("java/lang/Math")
              && !call.name.equals("random");
      default -> insn.op >= Opcodes.IADD && insn.op <= Opcodes.IF_ICMPLE;
    };
  }

  /** What identifies a call of such a method; null if its result is not to be remembered. */
  private static @Nullable List<Object> keyOf(NativeCall call) {
    VmMethod method = call.method;
    int first = method.is(Opcodes.ACC_STATIC) ? 0 : 1;
    if (call.machine.onServiceCall != null
        || (first == 1
            && (call.object(0).type.hasMocks || call.object(0).type.select(method) != method))) {
      return null;
    }
    List<Object> key = new ArrayList<>(call.count() + 1);
    for (int i = first; i < call.count(); i++) {
      Term argument = call.argument(i) instanceof Term ? call.term(i) : null;
      if (argument != null && !argument.isConstant()) {
        return null;
      }
      key.add(argument == null ? call.bits(i) : argument.constant().longValue());
    }
    key.add(method);
    return key;
  }

  static void run(NativeCall call) {
    List<Object> key = call.machine.results.areKept() ? keyOf(call) : null;
    CallResults.Result known =
        key == null ? null : call.machine.results.of(key, call.caller.depth + 1);
    if (known != null) {
      if (known.calls() > MOST_CALLS_AWAITED && call.machine.results.isFirstOverlong()) {
        call.machine.assume(
            Assumption.Kind.TIMING,
            "a recursion of over ten billion calls is given the time to end");
      }
      call.result(known.bits());
      return;
    }
    call.proceed();
    Frame callee = call.machine.top();
    callee.remembersAs = key == null ? null : call.machine.results.begin(key);
    for (int i = 0; key != null && i < key.size() - 1; i++) {
      callee.set(callee.code.parameters[call.count() - key.size() + 1 + i], key.get(i));
    }
  }
}
