import gov.nasa.jpf.jvm.bytecode.IINC;
import gov.nasa.jpf.symbc.numeric.IntegerConstant;
import gov.nasa.jpf.symbc.numeric.IntegerExpression;
import gov.nasa.jpf.symbc.numeric.PCChoiceGenerator;
import gov.nasa.jpf.symbc.numeric.SymbolicInteger;
import gov.nasa.jpf.vm.Instruction;
import gov.nasa.jpf.vm.StackFrame;
import gov.nasa.jpf.vm.ThreadInfo;
import gov.nasa.jpf.vm.VM;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * What each symbolic expression means in Java. SPF's expressions have no width and ignore casts, so
 * the meaning is taken from the instruction that made each of them.
 */
final class Values {
  private static final int IADD = 96;
  private static final int INEG = 116;
  private static final int ISHL = 120;
  private static final int IAND = 126;
  private static final int LXOR = 131;
  private static final int L2I = 136;
  private static final int LCMP = 148;
  private static final List<String> ARITHMETIC = List.of("+", "-", "*", "/", "%", "-");
  private static final List<String> BITWISE = List.of("<<", ">>", ">>>", "&", "|", "^");
  private static final Map<Integer, String> CASTS =
      Map.of(133, "long", L2I, "int", 145, "byte", 146, "char", 147, "short");

  /** An operation, or a cast if it has no operator. An operand is an expression or a Long. */
  private record Definition(String type, Object left, String operator, Object right) {}

  private final PrintStream out;
  private final Map<String, SymbolicInteger> inputs = new HashMap<>();
  private final Map<Object, Definition> definitions = new IdentityHashMap<>();
  private final Map<Object, String> names = new IdentityHashMap<>();
  private final Map<String, String> declared = new HashMap<>();
  private Definition pending;
  private boolean comparesLongs;

  Values(PrintStream out) {
    this.out = out;
  }

  SymbolicInteger input(String name, long lo, long hi) {
    SymbolicInteger input =
        inputs.computeIfAbsent(name, key -> new SymbolicInteger("input" + inputs.size(), lo, hi));
    names.put(input, name);
    return input;
  }

  /** Notes the operands of an instruction that is about to run. */
  void before(ThreadInfo thread, Instruction instruction) {
    StackFrame frame = thread.getTopFrame();
    int opcode = instruction.getByteCode();
    boolean wide = opcode % 2 == 1;
    String type = wide ? "long" : "int";
    Definition made = null;
    if (instruction instanceof IINC increment) {
      Object local = frame.getLocalAttr(increment.getIndex());
      made = new Definition("int", local, "+", (long) increment.getIncrement());
    } else if (CASTS.containsKey(opcode)) {
      made = new Definition(CASTS.get(opcode), operand(frame, 0, opcode == L2I), null, null);
    } else if (opcode == INEG || opcode == INEG + 1) {
      made = new Definition(type, 0L, "-", operand(frame, 0, wide));
    } else if (opcode >= IADD && opcode < INEG && opcode % 4 < 2
        || opcode >= ISHL && opcode <= LXOR) {
      boolean wideRight = wide && (opcode < ISHL || opcode >= IAND);
      String operator =
          opcode < ISHL ? ARITHMETIC.get((opcode - IADD) / 4) : BITWISE.get((opcode - ISHL) / 2);
      Object left = operand(frame, wideRight ? 2 : 1, wide);
      made = new Definition(type, left, operator, operand(frame, 0, wideRight));
    }
    pending = made != null && (isSymbolic(made.left) || isSymbolic(made.right)) ? made : null;
    comparesLongs =
        opcode == LCMP
            && (isSymbolic(operand(frame, 0, true)) || isSymbolic(operand(frame, 2, true)));
    for (int offset = 0; comparesLongs && offset <= 2; offset += 2) {
      // SPF would cut a concrete operand down to an int.
      if (operand(frame, offset, true) instanceof Long concrete) {
        thread.getModifiableTopFrame().setOperandAttr(offset + 1, new IntegerConstant(concrete));
      }
    }
  }

  /** Ties the result of the instruction to its meaning, unless it forked or threw. */
  void after(VM vm, ThreadInfo thread, Instruction next, Instruction done) {
    if ((pending != null || comparesLongs) && next == done.getNext()) {
      StackFrame frame = thread.getModifiableTopFrame();
      if (comparesLongs) {
        // SPF adds the condition of its choice to the path, but pushes the concrete comparison.
        frame.pop();
        frame.push(((PCChoiceGenerator) vm.getChoiceGenerator()).getNextChoice() - 1);
      } else if (done instanceof IINC increment) {
        definitions.putIfAbsent(frame.getLocalAttr(increment.getIndex()), pending);
      } else {
        define(frame, done.getByteCode());
      }
    }
    pending = null;
    comparesLongs = false;
  }

  private void define(StackFrame frame, int opcode) {
    int slot = pending.type.equals("long") ? 1 : 0;
    if (pending.operator == null) {
      // SPF drops a condition that looks like an earlier one, so each cast must look different.
      frame.setOperandAttr(slot, ((IntegerExpression) pending.left)._plus(opcode)._minus(opcode));
    }
    definitions.putIfAbsent(frame.getOperandAttr(slot), pending);
  }

  private static Object operand(StackFrame frame, int offset, boolean wide) {
    Object symbolic = frame.getOperandAttr(wide ? offset + 1 : offset);
    if (symbolic != null) {
      return symbolic;
    }
    return wide ? frame.peekLong(offset) : (long) frame.peek(offset);
  }

  private static boolean isSymbolic(Object operand) {
    return operand instanceof IntegerExpression;
  }

  /** The name of a value in the file, declared first if need be; null if its meaning is unknown. */
  String name(Object value) {
    if (value instanceof Long) {
      return value.toString();
    }
    if (value instanceof IntegerConstant constant) {
      return Long.toString(constant.value);
    }
    Definition made = definitions.get(value);
    if (made != null && !names.containsKey(value)) {
      names.put(value, null);
      String left = name(made.left);
      String right = made.operator == null ? "" : name(made.right);
      if (left != null && right != null) {
        String text = made.operator == null ? left : left + " " + made.operator + " " + right;
        names.put(value, declare(made.type, text));
      }
    }
    return names.get(value);
  }

  private String declare(String type, String text) {
    return declared.computeIfAbsent(
        type + " " + text,
        key -> {
          String name = "$" + (declared.size() + 1);
          out.println(type + " " + name + " = " + text);
          return name;
        });
  }
}
