package io.github.junitreliability.explore.harness;

import io.github.junitreliability.explore.structures.Records;
import io.github.junitreliability.explore.structures.StructureChoices;
import io.github.junitreliability.explore.values.InputValues;
import io.github.junitreliability.input.domain.Shape;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.guest.DriverHooks;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.link.Synthetic;
import java.lang.invoke.MethodType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Generates the code that builds a test's arguments. Their terms wait in the driver's statics. */
public final class Arguments {
  /** The stack that building one argument may need. */
  static final int STACK = 16;

  private final Synthetic holder;
  private GeneratorAdapter code;
  private int sequences;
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

  /** Pushes a value of the shape, as the given type. */
  void push(Shape shape, Class<?> type, int parameter) {
    holder.reserve(stackOf(shape), 0);
    pushPart(shape, type, parameter);
  }

  /** The stack that building a value needs, beyond that of one leaf. */
  private static int stackOf(Shape shape) {
    return shape instanceof Shape.Composite composite
        ? 2
            + 2 * composite.components().size()
            + composite.components().stream().mapToInt(Arguments::stackOf).max().orElse(0)
        : 0;
  }

  private void pushPart(Shape shape, Class<?> type, int parameter) {
    if (shape instanceof Shape.Scalar scalar) {
      Type primitive = Type.getType(MethodType.methodType(scalar.type()).unwrap().returnType());
      pushLeaf(scalar.value(), primitive);
      Synthetic.convert(code, primitive, Type.getType(type));
    } else if (shape instanceof Shape.Sequence sequence && sequence.type() != String.class) {
      pushSequence(sequence);
    } else if (shape instanceof Shape.Composite composite) {
      pushRecord(composite);
    } else if (shape instanceof Shape.Stimuli) {
      code.push(parameter);
      Synthetic.callStatic(
          code, DriverHooks.class, "uses", Type.getType(Iterable.class), Type.INT_TYPE);
    } else if (shape instanceof Shape.Structure) {
      pushLeaf(structures.root(parameter), Synthetic.OBJECT);
    } else if (shape instanceof Shape.Foreign) {
      pushLeaf(InjectedObject.standIn(type), Type.getType(type));
    } else {
      pushLeaf(InputValues.leaf(shape), Synthetic.OBJECT);
    }
  }

  void pushLeaf(Object value, Type type) {
    String name = Integer.toString(leaves.size());
    leaves.add(value);
    holder.node.visitField(
        Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, name, type.getDescriptor(), null, null);
    code.getStatic(holder.type(), name, type);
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

  private void pushRecord(Shape.Composite composite) {
    RecordComponent[] components = composite.type().getRecordComponents();
    code.newInstance(Type.getType(composite.type()));
    code.dup();
    for (int i = 0; i < components.length; i++) {
      pushPart(composite.components().get(i), components[i].getType(), -1);
    }
    String owner = Type.getInternalName(composite.type());
    code.visitMethodInsn(
        Opcodes.INVOKESPECIAL, owner, "<init>", Records.constructorOf(composite.type()), false);
  }

  /** Each sequence is built by a method of its own, so that none grows with the whole input. */
  private void pushSequence(Shape.Sequence sequence) {
    GeneratorAdapter caller = code;
    String name = "sequence" + sequences++;
    String descriptor = Type.getMethodDescriptor(Synthetic.OBJECT);
    code =
        holder.helper(
            name,
            descriptor,
            STACK + sequence.elements().stream().mapToInt(Arguments::stackOf).max().orElse(0));
    buildSequence(sequence);
    code.returnValue();
    code = caller;
    code.visitMethodInsn(Opcodes.INVOKESTATIC, holder.node.name, name, descriptor, false);
  }

  /** Elements that are leaves stay undecided in the array, and in a list's. */
  private void buildSequence(Shape.Sequence sequence) {
    Class<?> element =
        sequence.type().isArray() ? sequence.type().getComponentType() : Object.class;

    pushLeaf(sequence.length(), Type.INT_TYPE);
    Synthetic.callStatic(code, DriverHooks.class, "fixed", Type.INT_TYPE, Type.INT_TYPE);
    code.newArray(Type.getType(element));
    Label full = new Label();
    for (int i = 0; i < sequence.elements().size(); i++) {
      if (!sequence.length().within(i + 1L, Integer.MAX_VALUE)) {
        code.dup();
        code.arrayLength();
        code.push(i);
        code.ifICmp(GeneratorAdapter.LE, full);
      }
      Shape each = sequence.elements().get(i);
      if (each instanceof Shape.OneOf) {
        Obj undecided = Obj.permanent(VmClass.of(Object[].class), 1, 0);
        undecided.set(0, InputValues.leaf(each));
        code.dup();
        code.push(i);
        pushLeaf(undecided, Synthetic.OBJECT);
        Synthetic.callStatic(
            code,
            DriverHooks.class,
            "place",
            Type.VOID_TYPE,
            Synthetic.OBJECT,
            Type.INT_TYPE,
            Synthetic.OBJECT);
      } else {
        code.dup();
        code.push(i);
        pushPart(each, element, -1);
        code.arrayStore(Type.getType(element));
      }
    }
    code.mark(full);
    if (!sequence.type().isArray()) {
      Synthetic.callStatic(
          code, DriverHooks.class, "list", Type.getType(List.class), Type.getType(Object[].class));
    }
  }
}
