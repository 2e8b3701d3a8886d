package io.github.junitreliability.spf;

import io.github.junitreliability.input.Parameter;
import io.github.junitreliability.input.scalar.SymbolicValue;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.input.type.SequenceType;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/**
 * Writes the main class that SPF explores: the fixture and the test, called as JUnit would. The
 * listener makes the result of {@code input} symbolic, and ends the path at {@code end}. JPF checks
 * neither access nor stack frames, so the class needs no package and no frames.
 */
final class SpfDriver {
  static final String NAME = "ReliabilityDriver";
  private static final Type TYPE = Type.getObjectType(NAME);
  private static final Type THROWABLE = Type.getType(Throwable.class);
  private static final Method INPUT = Method.getMethod("long input(String, long, long)");
  private static final Method END = Method.getMethod("void end(Throwable)");

  private final Subject subject;
  private final GeneratorAdapter code;
  private final List<Integer> instances = new ArrayList<>();
  private final int thrown;

  private SpfDriver(Subject subject, GeneratorAdapter code) {
    this.subject = subject;
    this.code = code;
    this.thrown = code.newLocal(THROWABLE);
  }

  static byte[] of(Subject subject) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(Opcodes.V1_5, Opcodes.ACC_PUBLIC, NAME, null, "java/lang/Object", null);
    GeneratorAdapter input = method(writer, INPUT);
    input.loadArg(2);
    finish(input);
    finish(method(writer, END));
    GeneratorAdapter main = method(writer, Method.getMethod("void main(String[])"));
    new SpfDriver(subject, main).writeRun();
    finish(main);
    return writer.toByteArray();
  }

  private static GeneratorAdapter method(ClassWriter writer, Method method) {
    int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC;
    return new GeneratorAdapter(access, method, null, null, writer);
  }

  private static void finish(GeneratorAdapter method) {
    method.returnValue();
    method.endMethod();
  }

  private void writeRun() {
    code.visitInsn(Opcodes.ACONST_NULL);
    code.storeLocal(thrown);
    catching(
        () -> {
          subject.beforeAll().stream().filter(SpfDriver::isStatic).forEach(this::call);
          instantiate();
          subject.beforeAll().stream().filter(each -> !isStatic(each)).forEach(this::call);
        });
    Label end = code.newLabel();
    code.loadLocal(thrown);
    code.ifNonNull(end);
    catching(
        () -> {
          subject.beforeEach().forEach(this::call);
          code.loadLocal(instances.get(instances.size() - 1));
          for (Parameter parameter : subject.inputs().parameters()) {
            push(parameter.type());
          }
          invoke(subject.test());
        });
    subject.afterEach().forEach(callback -> catching(() -> call(callback)));
    code.mark(end);
    code.loadLocal(thrown);
    code.invokeStatic(TYPE, END);
  }

  /** Keeps the first exception, as JUnit does. */
  private void catching(Runnable body) {
    Label start = code.newLabel();
    Label handler = code.newLabel();
    Label done = code.newLabel();
    int caught = code.newLocal(THROWABLE);
    code.visitTryCatchBlock(start, handler, handler, THROWABLE.getInternalName());
    code.mark(start);
    body.run();
    code.goTo(done);
    code.mark(handler);
    code.storeLocal(caught);
    code.loadLocal(thrown);
    code.ifNonNull(done);
    code.loadLocal(caught);
    code.storeLocal(thrown);
    code.mark(done);
  }

  private void instantiate() {
    for (Class<?> each : subject.classes()) {
      Type type = Type.getType(each);
      code.newInstance(type);
      code.dup();
      Type[] outer = {};
      if (!instances.isEmpty()) {
        code.loadLocal(instances.get(instances.size() - 1));
        outer = new Type[] {Type.getType(each.getEnclosingClass())};
      }
      code.invokeConstructor(type, new Method("<init>", Type.VOID_TYPE, outer));
      instances.add(code.newLocal(type));
      code.storeLocal(instances.get(instances.size() - 1));
    }
  }

  private static boolean isStatic(Subject.Callback callback) {
    return Modifier.isStatic(callback.method().getModifiers());
  }

  private void call(Subject.Callback callback) {
    if (!isStatic(callback)) {
      code.loadLocal(instances.get(callback.instance()));
    }
    invoke(callback.method());
  }

  private void invoke(java.lang.reflect.Method method) {
    Type owner = Type.getType(method.getDeclaringClass());
    if (Modifier.isStatic(method.getModifiers())) {
      code.invokeStatic(owner, Method.getMethod(method));
    } else if (method.getDeclaringClass().isInterface()) {
      code.invokeInterface(owner, Method.getMethod(method));
    } else {
      code.invokeVirtual(owner, Method.getMethod(method));
    }
  }

  private void push(InputType type) {
    SymbolicValue shape =
        type instanceof ScalarType leaf ? leaf.domain().symbolic(leaf.variable().term()) : null;
    if (shape instanceof SymbolicValue.Bits scalar) {
      push(scalar.value(), scalar.type() == long.class);
    } else if (shape instanceof SymbolicValue.OneOf oneOf) {
      forEachValue(
          oneOf.index(),
          index -> {
            Enum<?> constant = (Enum<?>) oneOf.values().get(index);
            Type owner = Type.getType(constant.getDeclaringClass());
            code.getStatic(owner, constant.name(), owner);
          });
    } else {
      pushArray((SequenceType) type);
    }
  }

  private void push(Term term, boolean wide) {
    if (term.asAtom() instanceof Var input) {
      code.push(input.name());
      code.push(input.lo());
      code.push(input.hi());
      code.invokeStatic(TYPE, INPUT);
    } else {
      code.push(term.constant().longValueExact());
    }
    code.cast(Type.LONG_TYPE, wide ? Type.LONG_TYPE : Type.INT_TYPE);
  }

  private void pushArray(SequenceType array) {
    Type element = Type.getType(array.type().getComponentType());
    Label full = code.newLabel();
    forEachValue(array.length().variable().term(), code::push);
    code.newArray(element);
    for (int index = 0; index < array.elements().size(); index++) {
      code.dup();
      code.arrayLength();
      code.push(index);
      code.ifICmp(GeneratorAdapter.EQ, full);
      code.dup();
      code.push(index);
      push(array.elements().get(index));
      code.arrayStore(element);
    }
    code.mark(full);
  }

  /** Forks over the few values of a term, and pushes something concrete for each. */
  private void forEachValue(Term term, IntConsumer pushFor) {
    Label done = code.newLabel();
    int last = term.max().intValueExact();
    for (int value = term.min().intValueExact(); value < last; value++) {
      Label other = code.newLabel();
      push(term, false);
      code.push(value);
      code.ifICmp(GeneratorAdapter.NE, other);
      pushFor.accept(value);
      code.goTo(done);
      code.mark(other);
    }
    pushFor.accept(last);
    code.mark(done);
  }
}
