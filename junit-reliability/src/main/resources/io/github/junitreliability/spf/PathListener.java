import gov.nasa.jpf.Config;
import gov.nasa.jpf.JPF;
import gov.nasa.jpf.ListenerAdapter;
import gov.nasa.jpf.symbc.numeric.Constraint;
import gov.nasa.jpf.symbc.numeric.PCChoiceGenerator;
import gov.nasa.jpf.symbc.numeric.PathCondition;
import gov.nasa.jpf.vm.ChoiceGenerator;
import gov.nasa.jpf.vm.ElementInfo;
import gov.nasa.jpf.vm.Instruction;
import gov.nasa.jpf.vm.MethodInfo;
import gov.nasa.jpf.vm.StackFrame;
import gov.nasa.jpf.vm.ThreadInfo;
import gov.nasa.jpf.vm.VM;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The main class of the child JVM: runs Symbolic PathFinder on the generated driver, and writes
 * each path as it ends. It is compiled on first use, against the user's installation.
 */
public final class PathListener extends ListenerAdapter {
  private static final String DRIVER = "ReliabilityDriver";
  private static final int MOST_STEPS_BETWEEN_DECISIONS = 5_000_000;

  private final PrintStream out;
  private final Values values;
  private final int maxDepth;
  private int steps;

  private PathListener(PrintStream out, int maxDepth) {
    this.out = out;
    this.values = new Values(out);
    this.maxDepth = maxDepth;
  }

  /** Takes the file to write, the greatest depth, and the configuration. */
  public static void main(String[] arguments) throws IOException {
    haltWithParent();
    try (PrintStream out = new PrintStream(arguments[0], StandardCharsets.UTF_8)) {
      out.println("labelled-paths 1");
      Config config = JPF.createConfig(new String[] {"+site=" + arguments[3], arguments[2]});
      JPF jpf = new JPF(config);
      jpf.addListener(new PathListener(out, Integer.parseInt(arguments[1])));
      jpf.run();
      // The driver catches what the test throws, so what is left is an error of JPF's own.
      boolean complete = jpf.getStatus() == JPF.Status.DONE && !jpf.foundErrors();
      out.flush();
      System.exit(complete && jpf.getSearch().getSearchConstraint() == null ? 0 : 1);
    }
  }

  /** Standard input ends when the parent does, however it ends. */
  private static void haltWithParent() {
    Thread watch =
        new Thread(
            () -> {
              try {
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException e) {
                e.printStackTrace();
              }
              Runtime.getRuntime().halt(2);
            });
    watch.setDaemon(true);
    watch.start();
  }

  @Override
  public void executeInstruction(VM vm, ThreadInfo thread, Instruction instruction) {
    MethodInfo method = instruction.getMethodInfo();
    if (isDriver(method.getClassName())) {
      if (instruction.getPosition() == 0) {
        enteredDriver(vm, thread, method.getName());
      }
      return;
    }
    String blindSpot = BlindSpots.at(thread, instruction);
    if (blindSpot != null) {
      stop(vm, thread, grey(blindSpot));
    } else if (++steps > MOST_STEPS_BETWEEN_DECISIONS) {
      stop(vm, thread, grey("the path runs on without a decision"));
    } else {
      values.before(thread, instruction);
    }
  }

  private void enteredDriver(VM vm, ThreadInfo thread, String method) {
    StackFrame frame = thread.getModifiableTopFrame();
    if (method.equals("input")) {
      String name = thread.getElementInfo(frame.getLocalVariable(0)).asString();
      frame.setLocalAttr(
          3, values.input(name, frame.getLongLocalVariable(1), frame.getLongLocalVariable(3)));
    } else if (method.equals("end")) {
      ElementInfo thrown = thread.getElementInfo(frame.getLocalVariable(0));
      stop(vm, thread, thrown == null ? "success" : "failure " + thrown.getClassInfo().getName());
    }
  }

  @Override
  public void instructionExecuted(VM vm, ThreadInfo thread, Instruction next, Instruction done) {
    values.after(vm, thread, next, done);
  }

  @Override
  public void choiceGeneratorRegistered(
      VM vm, ChoiceGenerator<?> choice, ThreadInfo thread, Instruction instruction) {
    if (choice instanceof PCChoiceGenerator) {
      if (!isDriver(instruction.getMethodInfo().getClassName()) && depth(vm) >= maxDepth) {
        write(vm, "cut");
        choice.setDone();
      }
    }
  }

  @Override
  public void choiceGeneratorAdvanced(VM vm, ChoiceGenerator<?> choice) {
    if (choice instanceof PCChoiceGenerator) {
      steps = 0;
    }
  }

  @Override
  public void exceptionThrown(VM vm, ThreadInfo thread, ElementInfo thrown) {
    // This is how JPF reports a class or a native method that it lacks.
    if (thrown.getClassInfo().isInstanceOf("java.lang.LinkageError")
        && !thrown.getClassInfo().isInstanceOf("java.lang.ExceptionInInitializerError")) {
      ElementInfo message = thread.getElementInfo(thrown.getReferenceField("detailMessage"));
      String detail = message == null ? "" : ": " + message.asString();
      write(vm, grey("JPF threw " + thrown.getClassInfo().getName() + detail));
      vm.ignoreState();
    }
  }

  private static String grey(String reason) {
    return "grey \"" + reason.replace('"', '\'').replaceAll("\\R", " ") + '"';
  }

  private void stop(VM vm, ThreadInfo thread, String label) {
    write(vm, label);
    thread.skipInstruction(thread.getPC());
    vm.ignoreState();
  }

  private void write(VM vm, String label) {
    if (vm.getSystemState().isIgnored()) {
      return;
    }
    PathCondition path = PathCondition.getPC(vm);
    boolean whole = path == null || path.spc.header == null;
    Deque<String> conditions = new ArrayDeque<>();
    for (Constraint c = path == null ? null : path.header; c != null; c = c.and) {
      String left = values.name(c.getLeft());
      String right = values.name(c.getRight());
      if (left == null || right == null) {
        whole = false;
      } else {
        conditions.addFirst(left + c.getComparator() + right);
      }
    }
    out.println(
        (whole ? label : grey("the path has a condition that is not on integers"))
            + " depth "
            + depth(vm)
            + (conditions.isEmpty() ? "" : " if " + String.join(" && ", conditions)));
    out.flush();
  }

  /** The decisions of the path so far, less those with which the driver builds the arguments. */
  private static int depth(VM vm) {
    int depth = 0;
    for (PCChoiceGenerator choice : vm.getChoiceGeneratorsOfType(PCChoiceGenerator.class)) {
      depth += isDriver(choice.getInsn().getMethodInfo().getClassName()) ? 0 : 1;
    }
    return depth;
  }

  private static boolean isDriver(String className) {
    return DRIVER.equals(className);
  }
}
