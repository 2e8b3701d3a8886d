import gov.nasa.jpf.jvm.bytecode.INVOKEDYNAMIC;
import gov.nasa.jpf.jvm.bytecode.INVOKESPECIAL;
import gov.nasa.jpf.jvm.bytecode.JVMInvokeInstruction;
import gov.nasa.jpf.jvm.bytecode.MULTIANEWARRAY;
import gov.nasa.jpf.symbc.numeric.IntegerExpression;
import gov.nasa.jpf.vm.ClassLoaderInfo;
import gov.nasa.jpf.vm.ElementInfo;
import gov.nasa.jpf.vm.FieldInfo;
import gov.nasa.jpf.vm.Instruction;
import gov.nasa.jpf.vm.MethodInfo;
import gov.nasa.jpf.vm.StackFrame;
import gov.nasa.jpf.vm.ThreadInfo;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The places where SPF would go on with one concrete value for a symbolic one, without a word. A
 * few runs on the real JVM might not notice that, so the path is stopped there.
 */
final class BlindSpots {
  private static final int L2F = 137;
  private static final int GETFIELD = 180;
  private static final Set<Integer> COMPARE_REFERENCES = Set.of(165, 166);
  private static final Set<Integer> TO_FLOATING_POINT = Set.of(134, 135, 137, 138);
  private static final Set<Integer> NEW_ARRAY = Set.of(188, 189);
  private static final Set<String> RECORD_METHODS = Set.of("equals", "hashCode", "toString");

  /** SPF hands calls on these classes to its model of strings. */
  private static final List<String> TAKEN_FOR_TEXT =
      Stream.of(
              "Object String StringBuilder StringBuffer CharSequence Appendable Boolean Byte Short Integer Long"
                  .split(" "))
          .map(name -> "java.lang." + name)
          .toList();

  /** Methods whose result is not a function of the input. */
  private static final List<String> ARBITRARY =
      List.of(
          "java.lang.System.currentTimeMillis",
          "java.lang.System.nanoTime",
          "java.lang.System.exit",
          "java.lang.Math.random",
          "java.util.Random.",
          "java.lang.Thread.start",
          "io.github.junitreliability.Usage.");

  /** Methods that keep symbolic values, or never read them. */
  private static final List<String> HARMLESS =
      List.of(
          "java.lang.Object.clone",
          "java.lang.Object.getClass",
          "java.lang.Class.",
          "java.lang.Throwable.",
          "java.lang.System.arraycopy",
          "java.lang.System.identityHashCode",
          "java.lang.Integer.valueOf",
          "java.lang.Integer.intValue",
          "java.io.PrintStream.print");

  private BlindSpots() {}

  /** Why the path cannot be trusted past this instruction, or null. */
  static String at(ThreadInfo thread, Instruction instruction) {
    String reason = find(thread, instruction);
    return reason == null || isWordingAFailure(thread)
        ? null
        : reason + ", at " + instruction.getFileLocation();
  }

  private static String find(ThreadInfo thread, Instruction instruction) {
    int opcode = instruction.getByteCode();
    if (TO_FLOATING_POINT.contains(opcode) && holdsInput(thread, opcode < L2F ? 1 : 2, 0)) {
      return "an input becomes a floating-point number";
    }
    if (instruction instanceof MULTIANEWARRAY array && holdsInput(thread, array.getDimensions(), 0)
        || NEW_ARRAY.contains(opcode) && holdsInput(thread, 1, 0)) {
      return "an input is the length of an array";
    }
    // SPF ties a boxed input to the reference, and leaves a concrete number in the box.
    if (opcode == GETFIELD && holdsInput(thread, 1, 0)
        || COMPARE_REFERENCES.contains(opcode) && holdsInput(thread, 2, 0)) {
      return "SPF loses an input in a box";
    }
    if (instruction instanceof INVOKEDYNAMIC dynamic) {
      return inDynamicCall(thread, dynamic);
    }
    return instruction instanceof JVMInvokeInstruction call ? inCall(thread, call) : null;
  }

  /** JPF tells the name and the arguments of a dynamic call only in its text. */
  private static String inDynamicCall(ThreadInfo thread, INVOKEDYNAMIC dynamic) {
    String[] parts = dynamic.toString().split("[()]");
    String name = parts[0].substring(parts[0].lastIndexOf(' ') + 1);
    int slots = 0;
    for (String type : parts[1].split(",")) {
      slots += type.isEmpty() ? 0 : type.equals("long") || type.equals("double") ? 2 : 1;
    }
    if (name.startsWith("makeConcat")) {
      // Any text will do for a message, since a path that reads one is stopped.
      for (int slot = 0; slot < slots && isMessage(dynamic.getNext()); slot++) {
        thread.getModifiableTopFrame().setOperandAttr(slot, null);
      }
      return holdsInput(thread, slots, Integer.MAX_VALUE)
          ? "SPF loses an input that is joined to a string"
          : null;
    }
    if (RECORD_METHODS.contains(name)) {
      return holdsInput(thread, slots, Integer.MAX_VALUE)
          ? "SPF loses an input in a record's " + name
          : null;
    }
    return holdsInput(thread, slots, 0) ? "SPF loses an input that a lambda captures" : null;
  }

  private static String inCall(ThreadInfo thread, JVMInvokeInstruction call) {
    String owner = call.getInvokedMethodClassName();
    String name = (owner + "." + call.getInvokedMethodName()).split("\\(")[0];
    boolean readsMessage =
        (name.endsWith("Message") || name.endsWith(".toString")) && isThrowable(owner);
    if ((readsMessage || startsWithAny(name, ARBITRARY)) && !isInLibrary(thread.getTopFrame())) {
      return "the SPF engine does not follow " + name;
    }
    if (startsWithAny(name, HARMLESS)) {
      return null;
    }
    if (TAKEN_FOR_TEXT.contains(owner) && holdsInput(thread, call.getArgSize(), 0)) {
      return "SPF loses an input in " + name;
    }
    MethodInfo callee = call.getInvokedMethod(thread);
    return callee != null && callee.isMJI() && holdsInput(thread, call.getArgSize(), 2)
        ? "SPF loses an input in the native method " + callee.getBaseName()
        : null;
  }

  /** Whether one of the top slots is symbolic, or is at most some references from such a value. */
  private static boolean holdsInput(ThreadInfo thread, int slots, int references) {
    StackFrame frame = thread.getTopFrame();
    Set<Integer> seen = new HashSet<>();
    List<Integer> level = new ArrayList<>();
    for (int slot = 0; slot < slots; slot++) {
      if (frame.getOperandAttr(slot) instanceof IntegerExpression) {
        return true;
      }
      if (frame.isOperandRef(slot)) {
        level.add(frame.peek(slot));
      }
    }
    for (int distance = 0; distance < references && !level.isEmpty(); distance++) {
      List<Integer> next = new ArrayList<>();
      for (int reference : level) {
        ElementInfo object = thread.getElementInfo(reference);
        if (object != null && seen.add(reference) && hasInput(object, next)) {
          return true;
        }
      }
      level = next;
    }
    return false;
  }

  private static boolean hasInput(ElementInfo object, List<Integer> referred) {
    if (object.isArray()) {
      for (int i = 0; object.isReferenceArray() && i < object.arrayLength(); i++) {
        referred.add(object.getReferenceElement(i));
      }
    } else {
      for (FieldInfo field : object.getClassInfo().getInstanceFields()) {
        if (field.isReference()) {
          referred.add(object.getReferenceField(field));
        }
      }
    }
    return object.hasFieldAttr(IntegerExpression.class);
  }

  private static boolean isMessage(Instruction next) {
    if (!(next instanceof JVMInvokeInstruction call)) {
      return false;
    }
    String owner = call.getInvokedMethodClassName();
    return call instanceof INVOKESPECIAL
        ? isThrowable(owner)
        : owner.equals("org.junit.jupiter.api.Assertions")
            && call.getInvokedMethodName().matches("(assertTrue|assertFalse|fail)\\(.*");
  }

  private static boolean isThrowable(String className) {
    return ClassLoaderInfo.getCurrentResolvedClassInfo(className)
        .isInstanceOf("java.lang.Throwable");
  }

  /** Once JUnit is building an assertion's error, only its text is at stake. */
  private static boolean isWordingAFailure(ThreadInfo thread) {
    for (StackFrame frame : thread) {
      if ("org.junit.jupiter.api.AssertionFailureBuilder".equals(frame.getClassName())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isInLibrary(StackFrame frame) {
    return startsWithAny(frame.getClassName(), List.of("java.", "org.junit.", "org.opentest4j."));
  }

  private static boolean startsWithAny(String name, List<String> prefixes) {
    return prefixes.stream().anyMatch(name::startsWith);
  }
}
