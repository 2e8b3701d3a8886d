package io.github.junitreliability.explore.harness;

import io.github.junitreliability.explore.structures.Records;
import io.github.junitreliability.explore.structures.StructureChoices;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.guest.DriverHooks;
import io.github.junitreliability.vm.guest.Mocks;
import io.github.junitreliability.vm.guest.Reporting;
import io.github.junitreliability.vm.link.Synthetic;
import io.github.junitreliability.vm.model.host.Handles;
import java.lang.annotation.Annotation;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestInfo;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Generates the code that builds a test's arguments. Their terms wait in the driver's statics. */
public final class Arguments {
  /** The stack that building one argument may need. */
  static final int STACK = 16;

  private final Synthetic holder;
  private final GeneratorAdapter code;
  private int helpers;
  private final StructureChoices structures;
  private final List<Object> leaves = new ArrayList<>();

  Arguments(Synthetic holder, GeneratorAdapter code, StructureChoices structures) {
    this.structures = structures;
    this.holder = holder;
    this.code = code;
  }

  void fill(VmClass driver) {
    for (int slot = 0; slot < leaves.size(); slot++) {
      driver.members().statics().set(slot, leaves.get(slot));
    }
  }

  /** Pushes the value of a parameter, whose variables have these terms, as the given type. */
  void push(InputType input, Function<Var, Term> terms, Class<?> type, int parameter) {
    if (input instanceof OpaqueType.Stimuli) {
      code.push(parameter);
      Synthetic.callStatic(
          code, DriverHooks.class, "uses", Type.getType(Iterable.class), Type.INT_TYPE);
    } else if (input instanceof OpaqueType.Linked) {
      pushLeaf(structures.root(parameter), Synthetic.OBJECT);
    } else {
      new ValueCode(this, code, terms).push(input, type);
    }
  }

  /** Pushes what JUnit or another extension supplies for a parameter, or what stands for that. */
  void pushSupplied(java.lang.reflect.Parameter parameter, Subject subject) {
    Annotation mock =
        Stream.of(parameter.getAnnotations())
            .filter(it -> it.annotationType().getName().equals("org.mockito.Mock"))
            .findAny()
            .orElse(null);
    Executable owner = parameter.getDeclaringExecutable();
    boolean ofTest =
        owner instanceof Method
            && subject.beforeAll().stream().noneMatch(it -> it.method().equals(owner));
    if (mock != null && ofTest && subject.mockStrictness() != null) {
      pushLeaf(Handles.permanent(parameter), Synthetic.OBJECT);
      pushLeaf(Handles.permanent(mock), Synthetic.OBJECT);
      Synthetic.callStatic(
          code,
          Mocks.class,
          "parameter",
          Synthetic.OBJECT,
          Type.getType(java.lang.reflect.Parameter.class),
          Type.getType(Annotation.class));
    } else if (parameter.getType() == TestInfo.class
        && (ofTest || (owner instanceof Method && subject.classes().size() == 1))) {
      pushLeaf(
          VmClass.of(subject.classes().get(subject.classes().size() - 1)).mirror(),
          Synthetic.OBJECT);
      if (ofTest) {
        pushLeaf(Handles.permanent(subject.test()), Synthetic.OBJECT);
      } else {
        code.visitInsn(Opcodes.ACONST_NULL);
      }
      Synthetic.callStatic(
          code,
          Reporting.class,
          "testInfo",
          Synthetic.OBJECT,
          Type.getType(Class.class),
          Type.getType(Method.class));
    } else {
      pushLeaf(InjectedObject.standIn(parameter.getType()), Type.getType(parameter.getType()));
    }
  }

  /**
   * Adds a static method without parameters that returns an object, and calls it from some code.
   */
  GeneratorAdapter callHelper(GeneratorAdapter caller, int stack) {
    String name = "input" + helpers++;
    String descriptor = Type.getMethodDescriptor(Synthetic.OBJECT);
    caller.visitMethodInsn(Opcodes.INVOKESTATIC, holder.node.name, name, descriptor, false);
    return holder.helper(name, descriptor, STACK + stack);
  }

  void pushLeaf(Object value, Type type) {
    pushLeaf(code, value, type);
  }

  void pushLeaf(GeneratorAdapter into, Object value, Type type) {
    String name = Integer.toString(leaves.size());
    leaves.add(value);
    holder.node.visitField(
        Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, name, type.getDescriptor(), null, null);
    into.getStatic(holder.type(), name, type);
  }

  /**
   * Runs the constructors of a structure's records, and gives each record what its constructor made
   * of the components. Throws what a constructor throws.
   *
   * @param local the first of three free local variables
   * @param cyclic where to go if a record is part of itself
   */
  void construct(Records records, int local, Label cyclic) {
    int index = local + 1;
    int record = local + 2;
    Label next = new Label();
    Label done = new Label();
    pushLeaf(records, Type.getType(Object[].class));
    code.visitVarInsn(Opcodes.ASTORE, local);
    code.visitVarInsn(Opcodes.ALOAD, local);
    code.ifNull(cyclic);
    code.push(-1);
    code.visitVarInsn(Opcodes.ISTORE, index);
    code.mark(next);
    code.visitIincInsn(index, 1);
    code.visitVarInsn(Opcodes.ILOAD, index);
    code.visitVarInsn(Opcodes.ALOAD, local);
    code.arrayLength();
    code.ifICmp(GeneratorAdapter.GE, done);
    code.visitVarInsn(Opcodes.ALOAD, local);
    code.visitVarInsn(Opcodes.ILOAD, index);
    code.arrayLoad(Synthetic.OBJECT);
    code.visitVarInsn(Opcodes.ASTORE, record);
    for (Class<?> type : records.constructed()) {
      Label other = new Label();
      code.visitVarInsn(Opcodes.ALOAD, record);
      code.instanceOf(Type.getType(type));
      code.ifZCmp(GeneratorAdapter.EQ, other);
      reconstruct(type, record);
      code.mark(other);
    }
    code.goTo(next);
    code.mark(done);
  }

  private void reconstruct(Class<?> record, int local) {
    Type type = Type.getType(record);
    RecordComponent[] components = record.getRecordComponents();
    holder.reserve(2 * components.length + 2, 0);
    code.newInstance(type);
    code.dup();
    for (RecordComponent component : components) {
      code.visitVarInsn(Opcodes.ALOAD, local);
      code.getField(type, component.getName(), Type.getType(component.getType()));
    }
    code.visitMethodInsn(
        Opcodes.INVOKESPECIAL,
        type.getInternalName(),
        "<init>",
        Records.constructorOf(record),
        false);
    for (RecordComponent component : components) {
      code.dup();
      code.visitVarInsn(Opcodes.ALOAD, local);
      code.swap();
      code.getField(type, component.getName(), Type.getType(component.getType()));
      code.putField(type, component.getName(), Type.getType(component.getType()));
    }
    code.pop();
  }
}
