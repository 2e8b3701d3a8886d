package io.github.junitreliability.vm.compile;

import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Shortcut;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.LinkedCall;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Compiles calls. A virtual one is a test for each class of receiver that it has met. */
final class CallCompiler {
  private final MethodCompiler method;

  /** For each call, its ways by the receiver's class; null stands for any. */
  private final Map<Integer, Map<@Nullable VmClass, Shortcut>> targets = new HashMap<>();

  CallCompiler(MethodCompiler method) {
    this.method = method;
  }

  static boolean isCall(Insn insn) {
    return insn.op >= Opcodes.INVOKEVIRTUAL && insn.op <= Opcodes.INVOKEDYNAMIC;
  }

  /** Whether a call can be compiled. */
  boolean link(int pc, Insn insn) {
    Object link = insn.link;
    boolean virtual = insn.op == Opcodes.INVOKEVIRTUAL || insn.op == Opcodes.INVOKEINTERFACE;
    method.routine.unlinked.set(pc, link == null);
    if (!(link instanceof LinkedCall call)) {
      return link instanceof Obj;
    }
    Map<@Nullable VmClass, Shortcut> ways = new LinkedHashMap<>();
    if (!virtual) {
      ways.put(null, shortcut(call.selected()));
    } else if (call.receiver() != null) {
      ways.put(call.receiver(), shortcut(call.selected()));
      call.receivers().forEach(type -> ways.put(type, shortcut(type.select(call.declared()))));
    }
    boolean allKnown = !ways.values().removeIf(Objects::isNull);
    method.routine.unlinked.set(pc, virtual && allKnown);
    targets.put(pc, ways);
    return !ways.isEmpty();
  }

  private @Nullable Shortcut shortcut(VmMethod target) {
    Shortcut shortcut = method.unit.linker.shortcut(method.unit.machine.models, target);
    try {
      if (shortcut != null && shortcut.code() != null) {
        shortcut.code().code();
      }
      return shortcut;
    } catch (Unmodelled undecodable) {
      return null;
    }
  }

  void compile(int pc, Insn insn) {
    GeneratorAdapter code = method.code;
    Map<@Nullable VmClass, Shortcut> ways = targets.get(pc);
    if (ways == null) {
      method.unit.push(code, insn.link);
      method.registers.result(insn, UnitCompiler.OBJ);
      return;
    }
    method.mayStopAt(pc);
    if (insn.op == Opcodes.INVOKESPECIAL) {
      classOfReceiver(insn);
      code.pop();
    }
    Label done = new Label();
    int left = ways.size();
    for (Map.Entry<@Nullable VmClass, Shortcut> way : ways.entrySet()) {
      Label next = --left == 0 ? method.stop() : new Label();
      if (way.getKey() != null) {
        classOfReceiver(insn);
        method.unit.push(code, way.getKey());
        code.visitJumpInsn(Opcodes.IF_ACMPNE, next);
      }
      carryOut(pc, insn, way.getValue());
      if (left > 0) {
        code.goTo(done);
        code.mark(next);
      }
    }
    code.mark(done);
  }

  private void classOfReceiver(Insn insn) {
    method.loadHeap();
    method.registers.operand(insn, 0, UnitCompiler.OBJ);
    RealCalls.call(method.code, CompiledInstructions.class, "classOf");
  }

  private void carryOut(int pc, Insn insn, Shortcut shortcut) {
    Method helper = shortcut.helper();
    if (helper != null) {
      int operand = 0;
      for (Class<?> parameter : helper.getParameterTypes()) {
        if (parameter == Machine.class) {
          method.loadRun();
          method.code.getField(UnitCompiler.RUN, "machine", Type.getType(Machine.class));
        } else if (parameter == Heap.class) {
          method.loadHeap();
        } else {
          method.registers.operand(insn, operand++, Type.getType(parameter));
        }
      }
      RealCalls.call(method.code, helper);
      method.registers.result(insn, Type.getReturnType(helper));
    }
    if (shortcut.code() != null) {
      enter(pc, insn, shortcut.code());
    } else if (helper == null && insn.target != Insn.NONE) {
      byte kind = method.routine.kinds.resultOf(pc, insn);
      method.registers.constant(0, kind);
      method.registers.store(insn.target, kind);
    }
  }

  private void enter(int pc, Insn insn, VmMethod callee) {
    GeneratorAdapter code = method.code;
    method.stopUnlessFuelled(pc);
    method.loadDepth();
    method.loadRun();
    code.getField(UnitCompiler.RUN, "deepest", Type.INT_TYPE);
    code.ifICmp(GeneratorAdapter.GE, method.stop());
    if (callee.is(Opcodes.ACC_STATIC)) {
      method.requireInitialised(callee.owner);
    }
    if (callee.code().hasSites) {
      int site = callee.code().siteOf(0);
      // Whether it is a service depends on the caller, and only the interpreter can tell.
      method.require(
          List.of(site, method.routine.method),
          machine -> {
            machine.observer.reached(site);
            return machine.onServiceCall == null;
          },
          true);
    }
    org.objectweb.asm.commons.Method real =
        UnitCompiler.signatureOf(method.unit.routineOf(callee), callee);
    method.saveFuel();
    method.loadRun();
    method.loadDepth();
    code.push(1);
    code.visitInsn(Opcodes.IADD);
    for (int i = 0; i < insn.operands.length; i++) {
      method.registers.operand(insn, i, real.getArgumentTypes()[i + 2]);
    }
    code.invokeStatic(Type.getObjectType(UnitCompiler.NAME), real);
    takeResult(insn, real.getReturnType());
  }

  /** The target may be an operand, which must stay as it is if the callee has stopped. */
  private void takeResult(Insn insn, Type type) {
    GeneratorAdapter code = method.code;
    method.fetchFuel();
    code.push(CompiledRun.UNWINDING);
    code.ifICmp(
        GeneratorAdapter.EQ,
        type.getSize() == 0
            ? method.stop()
            : method.detour(
                () -> {
                  code.visitInsn(type.getSize() == 1 ? Opcodes.POP : Opcodes.POP2);
                  code.goTo(method.stop());
                }));
    method.registers.result(insn, type);
  }
}
