package io.github.junitreliability.explore.harness;

import io.github.junitreliability.explore.values.InputValues;
import io.github.junitreliability.input.scalar.PrimitiveRanges;
import io.github.junitreliability.input.scalar.SymbolicValue;
import io.github.junitreliability.input.type.CompositeType;
import io.github.junitreliability.input.type.DerivedType;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.NullType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.input.type.SequenceType;
import io.github.junitreliability.input.type.UnionType;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.guest.DriverHooks;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.link.Synthetic;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Generates the code that builds the symbolic value of an input. Each object is built by a method
 * of its own, so that none grows with the whole input.
 */
record ValueCode(
    Arguments arguments, GeneratorAdapter code, Function<Var, Term> terms, boolean inSequence) {
  ValueCode(Arguments arguments, GeneratorAdapter code, Function<Var, Term> terms) {
    this(arguments, code, terms, false);
  }

  /** Pushes the value, as the given type. */
  void push(InputType input, Class<?> type) {
    if (input instanceof ScalarType scalar) {
      push(valueOf(scalar), type);
    } else if (input instanceof NullType) {
      code.visitInsn(Opcodes.ACONST_NULL);
    } else if (input instanceof DerivedType derived) {
      derive(derived, type);
    } else if (input instanceof SequenceType string && string.type() == String.class) {
      List<Term> letters =
          string.elements().stream().map(each -> codeOf((ScalarType) each)).toList();
      pushString(codeOf(string.length()), letters);
    } else {
      ValueCode helper =
          new ValueCode(
              arguments,
              arguments.callHelper(
                  code, input instanceof CompositeType ? 2 * input.parts().size() : 0),
              terms,
              inSequence || input instanceof SequenceType);
      if (input instanceof CompositeType composite) {
        helper.assemble(composite);
      } else if (input instanceof UnionType union) {
        helper.select(union);
      } else {
        helper.fill((SequenceType) input);
      }
      helper.code.returnValue();
      if (type.isPrimitive()) {
        Synthetic.convert(
            code,
            Type.getType(MethodType.methodType(type).wrap().returnType()),
            Type.getType(type));
      }
    }
  }

  /**
   * The strings of a sequence are made when they are read, or their lengths would multiply the
   * paths.
   */
  private void pushString(Term length, List<Term> letters) {
    Object string = InputValues.string(length, letters);
    if (inSequence && !length.isConstant()) {
      pushCell(string);
      Synthetic.callStatic(
          code, DriverHooks.class, "lazyString", Synthetic.STRING, Type.getType(Object[].class));
    } else {
      arguments.pushLeaf(code, string, Synthetic.OBJECT);
    }
  }

  /** Pushes an array that holds a value without deciding it. */
  private void pushCell(Object lazy) {
    Obj cell = Obj.permanent(VmClass.of(Object[].class), 1, 0);
    cell.set(0, lazy);
    arguments.pushLeaf(code, cell, Synthetic.OBJECT);
  }

  private Term codeOf(ScalarType scalar) {
    return terms.apply(scalar.variable());
  }

  private SymbolicValue valueOf(ScalarType scalar) {
    return scalar.domain().symbolic(codeOf(scalar));
  }

  void push(SymbolicValue value, Class<?> type) {
    if (value instanceof SymbolicValue.Bits bits) {
      Type primitive = Type.getType(PrimitiveRanges.unboxed(bits.type()));
      arguments.pushLeaf(code, bits.value(), primitive);
      Synthetic.convert(code, primitive, Type.getType(type));
    } else if (value instanceof SymbolicValue.Made made) {
      begin(made.maker());
      for (int i = 0; i < made.arguments().size(); i++) {
        push(made.arguments().get(i), made.maker().getParameterTypes()[i]);
      }
      invoke(made.maker());
    } else {
      arguments.pushLeaf(code, InputValues.leaf(value), Synthetic.OBJECT);
    }
  }

  private void derive(DerivedType derived, Class<?> type) {
    Optional<String> obstacle =
        derived
            .obstacle()
            .filter(why -> !derived.scalars().stream().allMatch(it -> codeOf(it).isConstant()));
    if (obstacle.isPresent()) {
      code.push("takes an input in which " + obstacle.get());
      Synthetic.callStatic(
          code, DriverHooks.class, "unmodelled", Synthetic.OBJECT, Synthetic.STRING);
    } else {
      new ValueCode(arguments, code, derived.innerTerms(terms), inSequence)
          .push(derived.inner(), type);
    }
  }

  void begin(Executable maker) {
    if (maker instanceof Constructor) {
      code.newInstance(Type.getType(maker.getDeclaringClass()));
      code.dup();
    }
  }

  void invoke(Executable maker) {
    Class<?> owner = maker.getDeclaringClass();
    if (maker instanceof Method method) {
      code.visitMethodInsn(
          Opcodes.INVOKESTATIC,
          Type.getInternalName(owner),
          method.getName(),
          Type.getMethodDescriptor(method),
          owner.isInterface());
      Synthetic.convert(
          code,
          Type.getReturnType(method),
          method.getReturnType().isPrimitive() ? Synthetic.OBJECT : Type.getReturnType(method));
    } else {
      code.visitMethodInsn(
          Opcodes.INVOKESPECIAL,
          Type.getInternalName(owner),
          "<init>",
          Type.getConstructorDescriptor((Constructor<?>) maker),
          false);
    }
  }

  private void assemble(CompositeType composite) {
    if (composite.assembly() instanceof CompositeType.Assignment assignment) {
      code.newInstance(Type.getType(composite.type()));
      for (int i = 0; i < composite.parts().size(); i++) {
        Field field = assignment.fields().get(i);
        code.dup();
        push(composite.parts().get(i), field.getType());
        code.putField(
            Type.getType(field.getDeclaringClass()),
            field.getName(),
            Type.getType(field.getType()));
      }
      return;
    }
    CompositeType.Invocation call = (CompositeType.Invocation) composite.assembly();
    begin(call.maker());
    for (int i = 0; i < composite.parts().size(); i++) {
      push(composite.parts().get(i), call.maker().getParameterTypes()[i]);
    }
    Label start = code.mark();
    invoke(call.maker());
    if (call.rejects()) {
      code.returnValue();
      code.catchException(start, code.mark(), null);
      Synthetic.callStatic(code, DriverHooks.class, "reject", Type.VOID_TYPE);
    }
  }

  private void select(UnionType union) {
    Term selector = codeOf(union.selector());
    long[] codes =
        LongStream.of(union.codes())
            .filter(each -> !selector.eq(Term.of(each)).isFalse())
            .toArray();
    for (int i = 0; i < codes.length - 1; i++) {
      Label other = new Label();
      pushFixed(selector);
      code.push((int) codes[i]);
      code.ifICmp(GeneratorAdapter.NE, other);
      push(union.option(codes[i]), Object.class);
      code.returnValue();
      code.mark(other);
    }
    push(union.option(codes[codes.length - 1]), Object.class);
  }

  /** Forks over the values of an int. */
  private void pushFixed(Term term) {
    arguments.pushLeaf(code, term, Type.INT_TYPE);
    Synthetic.callStatic(code, DriverHooks.class, "fixed", Type.INT_TYPE, Type.INT_TYPE);
  }

  /** Elements that are one of some constants stay undecided in the array, and in a list's. */
  private void fill(SequenceType sequence) {
    Class<?> element =
        sequence.type().isArray() ? sequence.type().getComponentType() : Object.class;
    Term length = codeOf(sequence.length());
    pushFixed(length);
    code.newArray(Type.getType(element));
    Label full = new Label();
    for (int i = 0; i < length.max().intValue(); i++) {
      if (!length.within(i + 1L, Integer.MAX_VALUE)) {
        code.dup();
        code.arrayLength();
        code.push(i);
        code.ifICmp(GeneratorAdapter.LE, full);
      }
      InputType each = sequence.elements().get(i);
      code.dup();
      code.push(i);
      if (each instanceof ScalarType scalar
          && valueOf(scalar) instanceof SymbolicValue.OneOf oneOf) {
        pushCell(InputValues.leaf(oneOf));
        Synthetic.callStatic(
            code,
            DriverHooks.class,
            "place",
            Type.VOID_TYPE,
            Synthetic.OBJECT,
            Type.INT_TYPE,
            Synthetic.OBJECT);
      } else {
        push(each, element);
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
