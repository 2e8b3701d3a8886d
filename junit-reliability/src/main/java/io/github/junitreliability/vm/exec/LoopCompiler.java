package io.github.junitreliability.vm.exec;

import static org.objectweb.asm.Opcodes.*;

import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.heap.Heap;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Compiles a hot loop to a class of the real JVM, as the calls of {@link ConcreteInstructions} that
 * the interpreter would make, with constant arguments. It counts instructions in the same way and
 * leaves at the first instruction that needs a handler, so nothing but the time shows whether a
 * loop was compiled.
 */
final class LoopCompiler {
  /** A compiled loop. It starts after the loop's head, and returns where to go on. */
  interface Loop {
    int run(
        Machine machine, Frame frame, long[] bits, @Nullable Object[] refs, Heap heap, long fuel);
  }

  /** The iterations after which a loop is compiled. */
  static final int HOT = 20_000;

  /** The real JVM does not optimise a method much larger than this makes. */
  private static final int MOST_INSTRUCTIONS = 200;

  private static final int MACHINE = 1;
  private static final int FRAME = 2;
  private static final int BITS = 3;
  private static final int REFS = 4;
  private static final int HEAP = 5;
  private static final int FUEL = 6;

  private final Insn[] instructions;
  private final GeneratorAdapter code;
  private final Map<Integer, Label> inside = new HashMap<>();
  private final Map<Integer, Label> exits = new TreeMap<>();

  private LoopCompiler(Insn[] instructions, GeneratorAdapter code) {
    this.instructions = instructions;
    this.code = code;
  }

  /** Null if the loop is too large. */
  static @Nullable Loop compile(Insn[] instructions, int head) {
    if (instructions[head].jump - head > MOST_INSTRUCTIONS) {
      return null;
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    String[] interfaces = {Type.getInternalName(Loop.class)};
    writer.visit(V17, ACC_FINAL, interfaces[0] + "Code", null, "java/lang/Object", interfaces);
    MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    constructor.visitInsn(RETURN);
    constructor.visitMaxs(0, 0);
    String descriptor = Type.getMethodDescriptor(Loop.class.getDeclaredMethods()[0]);
    MethodVisitor run = writer.visitMethod(ACC_PUBLIC, "run", descriptor, null, null);
    new LoopCompiler(instructions, new GeneratorAdapter(run, ACC_PUBLIC, "run", descriptor))
        .loop(head);
    try {
      Class<?> made =
          MethodHandles.lookup().defineHiddenClass(writer.toByteArray(), true).lookupClass();
      return (Loop) made.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("a compiled loop could not be loaded", e);
    }
  }

  private void loop(int head) {
    int end = instructions[head].jump;
    for (int pc = head; pc <= end; pc++) {
      inside.put(pc, new Label());
    }
    code.goTo(at(head + 1));
    for (int pc = head; pc <= end; pc++) {
      code.mark(at(pc));
      instruction(pc, instructions[pc]);
    }
    code.goTo(exit(end + 1));
    exits.forEach(
        (pc, label) -> {
          code.mark(label);
          code.visitVarInsn(ALOAD, MACHINE);
          code.visitVarInsn(LLOAD, FUEL);
          code.putField(Type.getType(Machine.class), "fuel", Type.LONG_TYPE);
          code.push(pc);
          code.returnValue();
        });
    code.visitMaxs(0, 0);
  }

  private Label at(int pc) {
    Label label = inside.get(pc);
    return label == null ? exit(pc) : label;
  }

  private Label exit(int pc) {
    return exits.computeIfAbsent(pc, unused -> new Label());
  }

  private void instruction(int pc, Insn insn) {
    int op = insn.op;
    int a = insn.first;
    int b = insn.second;
    if (insn.immediate || op == Insn.CONSTANT) {
      call("constant", BITS, REFS, -1, new int[] {insn.immediate ? b : insn.target}, insn.constant);
    }
    int slot = insn.link instanceof VmField field ? field.slot() : -1;
    if (op == Insn.JOIN || op == Insn.LOOP) {
      code.visitVarInsn(ALOAD, MACHINE);
      code.visitVarInsn(ALOAD, FRAME);
      code.push(insn.constant);
      lessFuel();
      invoke("passes");
      code.ifZCmp(GeneratorAdapter.EQ, exit(pc));
    } else if (op == Insn.MOVE || op == IINC) {
      attempt(
          pc,
          op == IINC ? "increment" : "move",
          -1,
          insn.target,
          op == IINC ? (int) insn.constant : a);
    } else if (ConcreteInstructions.isNumeric(op)) {
      attempt(pc, "numeric", -1, op, insn.target, a, b);
    } else if ((op == GETFIELD || op == PUTFIELD) && slot >= 0) {
      attempt(
          pc,
          op == GETFIELD ? "getField" : "putField",
          HEAP,
          op == GETFIELD ? insn.target : a,
          b,
          slot);
    } else if (op == ARRAYLENGTH) {
      attempt(pc, "length", HEAP, insn.target, a);
    } else if (op >= IALOAD && op <= SALOAD) {
      attempt(pc, "getElement", HEAP, insn.target, a, b);
    } else if (op >= IASTORE && op <= SASTORE && op != AASTORE) {
      attempt(pc, "putElement", HEAP, op, a, b, insn.operands[2]);
    } else if (op >= IFEQ && op <= IF_ICMPLE) {
      call("known", REFS, -1, -1, new int[] {a, b}, null);
      code.ifZCmp(GeneratorAdapter.EQ, exit(pc));
    } else if (op != Insn.CONSTANT && op != GOTO && op != IFNULL && op != IFNONNULL) {
      code.goTo(exit(pc));
      return;
    }
    lessFuel();
    code.visitVarInsn(LSTORE, FUEL);
    jump(insn);
  }

  private void jump(Insn insn) {
    if (insn.op == GOTO) {
      code.goTo(at(insn.jump));
    } else if (insn.op == IFNULL || insn.op == IFNONNULL) {
      call("known", REFS, -1, -1, new int[] {insn.first, insn.first}, null);
      code.ifZCmp(insn.op == IFNULL ? GeneratorAdapter.NE : GeneratorAdapter.EQ, at(insn.jump));
    } else if (insn.op >= IFEQ && insn.op <= IF_ICMPLE) {
      call("jumps", BITS, -1, -1, new int[] {insn.op, insn.first, insn.second}, null);
      code.ifZCmp(GeneratorAdapter.NE, at(insn.jump));
    }
  }

  private void lessFuel() {
    code.visitVarInsn(LLOAD, FUEL);
    code.push(1L);
    code.visitInsn(LSUB);
  }

  private void attempt(int pc, String name, int heap, int... numbers) {
    call(name, BITS, REFS, heap, numbers, null);
    code.ifZCmp(GeneratorAdapter.EQ, exit(pc));
  }

  /**
   * Calls a method of {@link ConcreteInstructions} with up to three locals, some ints and perhaps a
   * long.
   */
  private void call(
      String name, int first, int second, int third, int[] numbers, @Nullable Long last) {
    for (int local : new int[] {first, second, third}) {
      if (local >= 0) {
        code.visitVarInsn(ALOAD, local);
      }
    }
    for (int number : numbers) {
      code.push(number);
    }
    if (last != null) {
      code.push(last.longValue());
    }
    invoke(name);
  }

  private void invoke(String name) {
    for (Method method : ConcreteInstructions.class.getDeclaredMethods()) {
      if (method.getName().equals(name)) {
        code.visitMethodInsn(
            INVOKESTATIC,
            Type.getInternalName(ConcreteInstructions.class),
            name,
            Type.getMethodDescriptor(method),
            false);
      }
    }
  }
}
