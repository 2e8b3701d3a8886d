package io.github.junitreliability.vm.compile;

import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NotConcrete;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Heap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.MethodNode;

/**
 * Compiles the control flow of one {@link Routine}. Fuel is paid for a block at its start. Every
 * way to stop leads to one place, which hands the variables to the {@link CompiledRun}.
 */
final class MethodCompiler {
  private static final int SCRATCH_VARIABLES = 3;

  final UnitCompiler unit;
  final Routine routine;
  final GeneratorAdapter code;
  final Registers registers;
  private final int index;
  private final MethodNode method;
  private final MethodVisitor out;
  private final Insn[] instructions;
  private final int runVariable;
  private final int fuelVariable;
  private final int first;
  private final int last;

  /** The frame that the unit starts in; null for a method that it calls. */
  private final @Nullable Frame frame;

  private final BitSet symbolic = new BitSet();
  private final BitSet loaded = new BitSet();
  private final BitSet compiled = new BitSet();
  private final BitSet leaders = new BitSet();
  private final Map<Integer, Label> labels = new TreeMap<>();
  private final List<Runnable> detours = new ArrayList<>();
  private final Label stop = new Label();
  private final ObjectCompiler objects;
  private final CallCompiler calls;

  private MethodCompiler(
      UnitCompiler unit,
      int index,
      VmMethod source,
      MethodNode method,
      @Nullable Frame frame,
      int last) {
    this.unit = unit;
    this.index = index;
    this.method = method;
    this.frame = frame;
    this.first = frame == null ? 0 : frame.pc;
    this.last = last;
    this.routine = new Routine(source, new RegisterKinds(source));
    this.instructions = source.code().instructions;
    this.out = method;
    this.code = new GeneratorAdapter(method, method.access, method.name, method.desc);
    this.runVariable = frame == null ? 0 : 1;
    this.fuelVariable = (Type.getArgumentsAndReturnSizes(method.desc) >> 2) - 1 + runVariable;
    this.registers = new Registers(code, fuelVariable + SCRATCH_VARIABLES);
    this.objects = new ObjectCompiler(this);
    this.calls = new CallCompiler(this);
  }

  static MethodCompiler ofStart(UnitCompiler unit, Frame frame, BitSet symbolic) {
    String descriptor = Type.getMethodDescriptor(RealCalls.named(CompiledUnit.Entry.class, "run"));
    Insn[] all = frame.code.instructions;
    MethodCompiler compiler =
        new MethodCompiler(
            unit,
            0,
            frame.method,
            new MethodNode(Opcodes.ACC_PUBLIC, "run", descriptor, null, null),
            frame,
            frame.pc == 0 ? all.length - 1 : all[frame.pc - 1].jump);
    BitSet live = frame.code.liveness().before(frame.pc);
    for (int register : live.stream().toArray()) {
      byte kind = compiler.routine.kinds.before(frame.pc, register);
      compiler.symbolic.set(
          register,
          symbolic.get(register) || !CompiledUnit.Inputs.isConcrete(frame, register, kind));
    }
    return compiler;
  }

  /**
   * @param whole false for one that stops at once
   */
  static MethodCompiler ofCallee(UnitCompiler unit, int index, VmMethod callee, boolean whole) {
    org.objectweb.asm.commons.Method real = UnitCompiler.signatureOf(index, callee);
    MethodCompiler compiler =
        new MethodCompiler(
            unit,
            index,
            callee,
            new MethodNode(Opcodes.ACC_STATIC, real.getName(), real.getDescriptor(), null, null),
            null,
            whole ? callee.code().instructions.length - 1 : -1);
    int variable = 2;
    for (int register : callee.code().parameters) {
      byte kind = compiler.routine.kinds.before(0, register);
      compiler.registers.bind(register, kind, variable);
      compiler.routine.held.set(register);
      variable += UnitCompiler.typeOf(kind).getSize();
    }
    return compiler;
  }

  /** What the start needs of its frame, once it is compiled. */
  CompiledUnit.Inputs inputs() {
    IntPredicate isNumber =
        register -> routine.kinds.before(first, register) == RegisterKinds.NUMBER;
    return new CompiledUnit.Inputs(
        loaded.stream().filter(isNumber).toArray(),
        loaded.stream().filter(isNumber.negate()).toArray(),
        symbolic);
  }

  MethodNode compile() {
    findBlocks();
    Label prologue = new Label();
    Label body = new Label();
    Label caught = new Label();
    code.visitTryCatchBlock(body, caught, caught, Type.getInternalName(NotConcrete.class));
    code.goTo(prologue);
    code.mark(body);
    code.visitInsn(Opcodes.NOP);
    code.goTo(at(first));
    routine.reached.stream().forEach(this::instruction);
    for (int i = 0; i < detours.size(); i++) {
      detours.get(i).run();
    }
    code.mark(caught);
    code.pop();
    loadRun();
    code.push(true);
    code.putField(UnitCompiler.RUN, "threw", Type.BOOLEAN_TYPE);
    code.mark(stop);
    suspend();
    code.mark(prologue);
    prologue();
    code.goTo(body);
    method.visitMaxs(0, 0);
    return method;
  }

  private static boolean isJump(Insn insn) {
    return insn.jump != Insn.NONE && insn.op != Insn.LOOP;
  }

  private boolean isInside(int pc) {
    return pc >= (first == 0 ? 0 : first - 1) && pc <= last;
  }

  private void findBlocks() {
    Deque<Integer> open = new ArrayDeque<>(List.of(first));
    leaders.set(first);
    while (!open.isEmpty()) {
      int pc = open.pop();
      if (!isInside(pc) || routine.reached.get(pc)) {
        continue;
      }
      routine.reached.set(pc);
      Insn insn = instructions[pc];
      int[] successors = isCompiled(pc) ? insn.successors(pc) : new int[0];
      boolean endsBlock = successors.length == 0 || isJump(insn) || CallCompiler.isCall(insn);
      leaders.set(pc + 1, leaders.get(pc + 1) || endsBlock);
      for (int next : successors) {
        leaders.set(next, leaders.get(next) || endsBlock);
        open.push(next);
      }
    }
    for (int pc = routine.reached.length() - 1;
        pc >= 0;
        pc = routine.reached.previousSetBit(pc - 1)) {
      boolean goesOn = routine.reached.get(pc + 1) && !leaders.get(pc + 1);
      routine.prepaid[pc] = 1 + (goesOn ? routine.prepaid[pc + 1] : 0);
    }
  }

  /** Decided once for each instruction, since other workers go on linking them. */
  private boolean isCompiled(int pc) {
    Insn insn = instructions[pc];
    boolean possible =
        (insn.target == Insn.NONE || !symbolic.get(insn.target))
            && IntStream.of(insn.operands).noneMatch(symbolic::get)
            && switch (insn.op) {
              case Opcodes.RETURN -> frame == null;
              case Opcodes.ATHROW,
                  Opcodes.MONITORENTER,
                  Opcodes.MONITOREXIT,
                  Opcodes.MULTIANEWARRAY ->
                  false;
              case Insn.MOVE -> Integer.bitCount(routine.kinds.before(pc, insn.first)) == 1;
              default -> CallCompiler.isCall(insn) ? calls.link(pc, insn) : objects.link(pc, insn);
            };
    compiled.set(pc, possible);
    return possible;
  }

  private void instruction(int pc) {
    Insn insn = instructions[pc];
    if (leaders.get(pc)) {
      code.mark(at(pc));
      out.visitIincInsn(fuelVariable, -routine.prepaid[pc]);
    }
    if (!compiled.get(pc)) {
      mayStopAt(pc);
      code.goTo(stop);
      return;
    }
    if (insn.target != Insn.NONE) {
      routine.held.set(insn.target);
    }
    if (isJump(insn)) {
      new BranchCompiler(this, pc).compile(insn);
    } else {
      straight(pc, insn);
    }
    if (insn.op != Opcodes.RETURN
        && insn.op != Opcodes.GOTO
        && insn.op != Opcodes.LOOKUPSWITCH
        && !routine.reached.get(pc + 1)) {
      code.goTo(at(pc + 1));
    }
  }

  private void straight(int pc, Insn insn) {
    switch (insn.op) {
      case Insn.JOIN, Insn.LOOP -> join(pc, insn);
      case Insn.MOVE, Insn.CONSTANT -> {
        byte kind = routine.kinds.resultOf(pc, insn);
        if (insn.op == Insn.MOVE) {
          registers.load(insn.first, kind);
        } else {
          registers.constant(insn.constant, kind);
        }
        registers.store(insn.target, kind);
      }
      case Opcodes.IINC -> {
        registers.operand(insn, 0, Type.INT_TYPE);
        code.push((int) insn.constant);
        code.visitInsn(Opcodes.IADD);
        registers.result(insn, Type.INT_TYPE);
      }
      case Opcodes.RETURN -> {
        saveFuel();
        if (insn.first != Insn.NONE) {
          registers.operand(insn, 0, code.getReturnType());
        }
        code.returnValue();
      }
      default -> {
        if (insn.op >= Opcodes.IADD && insn.op <= Opcodes.DCMPG) {
          numeric(pc, insn);
        } else if (CallCompiler.isCall(insn)) {
          calls.compile(pc, insn);
        } else {
          objects.compile(pc, insn);
        }
      }
    }
  }

  private void join(int pc, Insn insn) {
    mayStopAt(pc);
    stopUnlessFuelled(pc);
    if (frame != null) {
      loadRun();
      code.push(insn.constant);
      RealCalls.call(code, CompiledRun.class, "passes");
      code.ifZCmp(GeneratorAdapter.EQ, stop);
    }
  }

  private void numeric(int pc, Insn insn) {
    Type type = RealCalls.typeOf(insn.op);
    boolean divides =
        insn.op == Opcodes.IDIV
            || insn.op == Opcodes.LDIV
            || insn.op == Opcodes.IREM
            || insn.op == Opcodes.LREM;
    if (divides && (!insn.immediate || insn.constant == 0)) {
      mayStopAt(pc);
      registers.operand(insn, 1, Type.LONG_TYPE);
      RealCalls.call(code, CompiledInstructions.class, "requireDivisor");
    }
    for (int i = 0; i < insn.operands.length; i++) {
      registers.operand(insn, i, type.getArgumentTypes()[i]);
    }
    code.visitInsn(insn.op);
    registers.result(insn, type.getReturnType());
  }

  /** Where the code of an instruction starts. One that is not compiled is where the unit stops. */
  Label at(int pc) {
    Label label = labels.get(pc);
    if (label == null) {
      label =
          routine.reached.get(pc)
              ? new Label()
              : detour(
                  () -> {
                    mayStopAt(pc);
                    code.goTo(stop);
                  });
      labels.put(pc, label);
    }
    return label;
  }

  /** Some code that is written after all instructions, and does not fall through. */
  Label detour(Runnable writer) {
    Label label = new Label();
    detours.add(
        () -> {
          code.mark(label);
          writer.run();
        });
    return label;
  }

  /** Where to go to stop, at the instruction that was last named. */
  Label stop() {
    return stop;
  }

  void mayStopAt(int pc) {
    code.push(pc);
    out.visitVarInsn(Opcodes.ISTORE, fuelVariable + 1);
  }

  /** Stops if an instruction would use up the fuel. */
  void stopUnlessFuelled(int pc) {
    out.visitVarInsn(Opcodes.ILOAD, fuelVariable);
    code.push(1 - routine.prepaid[pc]);
    code.ifICmp(GeneratorAdapter.LE, stop);
  }

  void loadRun() {
    out.visitVarInsn(Opcodes.ALOAD, runVariable);
  }

  void loadDepth() {
    out.visitVarInsn(Opcodes.ILOAD, runVariable + 1);
  }

  void loadHeap() {
    out.visitVarInsn(Opcodes.ALOAD, fuelVariable + 2);
  }

  void saveFuel() {
    loadRun();
    out.visitVarInsn(Opcodes.ILOAD, fuelVariable);
    code.putField(UnitCompiler.RUN, "fuel", Type.INT_TYPE);
  }

  /** Takes the fuel from the run, and leaves it on the stack too. */
  void fetchFuel() {
    loadRun();
    code.getField(UnitCompiler.RUN, "fuel", Type.INT_TYPE);
    code.dup();
    out.visitVarInsn(Opcodes.ISTORE, fuelVariable);
  }

  void require(Object key, Predicate<Machine> holds, boolean askedOnce) {
    loadRun();
    code.push(unit.precondition(key, new CompiledUnit.Precondition(holds, askedOnce)));
    RealCalls.call(code, CompiledRun.class, "require");
  }

  void requireInitialised(VmClass type) {
    Linker linker = unit.linker;
    if (type.initialisedSince != 0) {
      require(type, machine -> linker.isInitialised(machine, type), false);
    }
  }

  private void prologue() {
    registers.clearFrom(fuelVariable);
    mayStopAt(0);
    fetchFuel();
    code.pop();
    loadRun();
    code.getField(UnitCompiler.RUN, "heap", Type.getType(Heap.class));
    out.visitVarInsn(Opcodes.ASTORE, fuelVariable + 2);
    if (frame != null) {
      frame.code.liveness().before(first).stream()
          .filter(register -> !symbolic.get(register))
          .forEach(this::loadFromFrame);
    }
  }

  private void loadFromFrame(int register) {
    byte kind = routine.kinds.before(first, register);
    if (registers.has(register, kind) || routine.held.get(register)) {
      loaded.set(register);
      out.visitVarInsn(Opcodes.ALOAD, kind == RegisterKinds.NUMBER ? 3 : 4);
      code.push(register);
      code.arrayLoad(UnitCompiler.typeOf(kind));
      if (kind == RegisterKinds.OBJECT) {
        code.checkCast(UnitCompiler.OBJ);
      }
      registers.store(register, kind);
    }
  }

  private void suspend() {
    Type suspended = Type.getType(CompiledRun.Suspended.class);
    loadRun();
    code.push(index);
    out.visitVarInsn(Opcodes.ILOAD, fuelVariable + 1);
    out.visitVarInsn(Opcodes.ILOAD, fuelVariable);
    RealCalls.call(code, CompiledRun.class, "suspend");
    for (int register : routine.held.stream().toArray()) {
      for (byte kind : new byte[] {RegisterKinds.NUMBER, RegisterKinds.OBJECT}) {
        // What the frame held at the start is kept until the register is written.
        if (registers.has(register, kind) || routine.kinds.before(first, register) == kind) {
          code.push(register);
          registers.load(register, kind);
          code.invokeVirtual(
              suspended,
              new org.objectweb.asm.commons.Method(
                  "keep", suspended, new Type[] {Type.INT_TYPE, UnitCompiler.typeOf(kind)}));
        }
      }
    }
    code.pop();
    if (code.getReturnType().getSize() > 0) {
      registers.constant(0, RegisterKinds.of(code.getReturnType()));
    }
    code.returnValue();
  }
}
