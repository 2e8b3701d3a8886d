package io.github.junitreliability.vm.compile;

import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Obj;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.MethodNode;

/**
 * Makes the class of a {@link CompiledUnit}: a method for its start, and one for each that is
 * called.
 */
final class UnitCompiler {
  static final String NAME = Type.getInternalName(CompiledUnit.class) + "Code";
  static final Type OBJ = Type.getType(Obj.class);
  static final Type RUN = Type.getType(CompiledRun.class);

  /** The real JVM does not compile a method of more bytes. */
  private static final int LARGEST_METHOD = 8_000;

  /** Methods beyond this many instructions, counted from the start, are left to the interpreter. */
  private static final int MOST_INSTRUCTIONS = 6_000;

  final Linker linker;
  final Machine machine;
  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private final List<VmMethod> methods = new ArrayList<>();
  private final List<Routine> routines = new ArrayList<>();
  private final List<Object> constants = new ArrayList<>();
  private final List<CompiledUnit.Precondition> preconditions = new ArrayList<>();
  private final Map<Object, Integer> preconditionKeys = new HashMap<>();

  UnitCompiler(Linker linker, Machine machine) {
    this.linker = linker;
    this.machine = machine;
  }

  /**
   * Compiles from a frame's instruction to the end of its loop or method. Null if that is too long.
   *
   * @param symbolic registers to leave alone even if they are concrete now
   */
  @Nullable CompiledUnit compile(Frame frame, BitSet symbolic) {
    String[] interfaces = {Type.getInternalName(CompiledUnit.Entry.class)};
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, NAME, null, "java/lang/Object", interfaces);
    methods.add(frame.method);
    MethodCompiler start = MethodCompiler.ofStart(this, frame, symbolic);
    if (!add(start)) {
      return null;
    }
    int instructions = 0;
    for (int index = 1; index < methods.size(); index++) {
      VmMethod method = methods.get(index);
      if (instructions > MOST_INSTRUCTIONS
          || !add(MethodCompiler.ofCallee(this, index, method, true))) {
        add(MethodCompiler.ofCallee(this, index, method, false));
      }
      instructions += routines.get(index).reached.cardinality();
    }
    return new CompiledUnit(machine.models, load(), start.inputs(), routines, preconditions);
  }

  private boolean add(MethodCompiler compiler) {
    MethodNode method = compiler.compile();
    CodeSizeEvaluator size = new CodeSizeEvaluator(null);
    method.accept(size);
    if (size.getMaxSize() >= LARGEST_METHOD) {
      return false;
    }
    method.accept(writer);
    routines.add(compiler.routine);
    return true;
  }

  /** The number of the routine for a called method, which is compiled in its turn. */
  int routineOf(VmMethod callee) {
    int index = methods.lastIndexOf(callee);
    if (index < 1) {
      methods.add(callee);
      return methods.size() - 1;
    }
    return index;
  }

  /** The real method of a routine takes the run, its depth and the arguments. */
  static org.objectweb.asm.commons.Method signatureOf(int routine, VmMethod callee) {
    List<Type> types = new ArrayList<>(List.of(RUN, Type.INT_TYPE));
    if (!callee.is(Opcodes.ACC_STATIC)) {
      types.add(OBJ);
    }
    for (Type argument : Type.getArgumentTypes(callee.descriptor)) {
      types.add(typeOf(RegisterKinds.of(argument)));
    }
    Type result = Type.getReturnType(callee.descriptor);
    return new org.objectweb.asm.commons.Method(
        callee.name.replaceAll("\\W", "") + "$" + routine,
        result.equals(Type.VOID_TYPE) ? result : typeOf(RegisterKinds.of(result)),
        types.toArray(new Type[0]));
  }

  static Type typeOf(byte kind) {
    return kind == RegisterKinds.OBJECT ? OBJ : Type.LONG_TYPE;
  }

  /** Pushes an object, from a final field so that the real JVM takes it for a constant. */
  void push(GeneratorAdapter code, @Nullable Object constant) {
    if (constant == null) {
      code.visitInsn(Opcodes.ACONST_NULL);
      return;
    }
    if (!constants.contains(constant)) {
      constants.add(constant);
    }
    code.getStatic(
        Type.getObjectType(NAME),
        "c" + constants.indexOf(constant),
        Type.getType(constant.getClass()));
  }

  /** The number of a precondition. Those with equal keys are one. */
  int precondition(Object key, CompiledUnit.Precondition precondition) {
    return preconditionKeys.computeIfAbsent(
        key,
        unused -> {
          preconditions.add(precondition);
          return preconditions.size() - 1;
        });
  }

  private CompiledUnit.Entry load() {
    MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(0, 0);
    initialiseConstants();
    try {
      Class<?> made =
          MethodHandles.lookup()
              .defineHiddenClassWithClassData(writer.toByteArray(), constants.toArray(), true)
              .lookupClass();
      return (CompiledUnit.Entry) made.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("compiled code could not be loaded", e);
    }
  }

  private void initialiseConstants() {
    int access = Opcodes.ACC_STATIC;
    GeneratorAdapter code =
        new GeneratorAdapter(
            writer.visitMethod(access, "<clinit>", "()V", null, null), access, "<clinit>", "()V");
    RealCalls.call(code, MethodHandles.class, "lookup");
    code.push("_");
    code.push(Type.getType(Object[].class));
    RealCalls.call(code, MethodHandles.class, "classData");
    code.checkCast(Type.getType(Object[].class));
    for (int i = 0; i < constants.size(); i++) {
      Type type = Type.getType(constants.get(i).getClass());
      writer.visitField(access | Opcodes.ACC_FINAL, "c" + i, type.getDescriptor(), null, null);
      code.dup();
      code.push(i);
      code.visitInsn(Opcodes.AALOAD);
      code.checkCast(type);
      code.putStatic(Type.getObjectType(NAME), "c" + i, type);
    }
    code.returnValue();
    code.endMethod();
  }
}
