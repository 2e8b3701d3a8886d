package io.github.junitreliability.concrete.bulk;

import static java.lang.invoke.MethodHandles.arrayElementGetter;
import static java.lang.invoke.MethodHandles.catchException;
import static java.lang.invoke.MethodHandles.explicitCastArguments;
import static java.lang.invoke.MethodHandles.filterArguments;
import static java.lang.invoke.MethodHandles.filterReturnValue;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodHandles.lookup;
import static java.lang.invoke.MethodHandles.permuteArguments;
import static java.lang.invoke.MethodType.methodType;

import io.github.junitreliability.concrete.sandbox.RunAborted;
import io.github.junitreliability.input.Coding;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.type.CompositeType;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.ObjectBuilder;
import io.github.junitreliability.input.type.RejectedInputException;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.input.type.SequenceType;
import io.github.junitreliability.input.type.UnionType;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes method handles that build a test's arguments from their codes. */
final class ArgumentHandles {
  private final Coding coding;
  private final LifeCycle cycle;
  private final ClassLoader loader;

  /** Builds a value from the codes of an input. */
  interface Maker {
    @Nullable Object make(long[] codes) throws Throwable;
  }

  ArgumentHandles(Coding coding, LifeCycle cycle, ClassLoader loader) {
    this.coding = coding;
    this.cycle = cycle;
    this.loader = loader;
  }

  static MethodHandle of(Maker maker) throws ReflectiveOperationException {
    return lookup()
        .findVirtual(Maker.class, "make", methodType(Object.class, long[].class))
        .bindTo(maker);
  }

  /** The target, with its parameters from a position on made from one array of codes. */
  static MethodHandle applied(MethodHandle target, int from, List<MethodHandle> arguments) {
    MethodHandle[] filters = new MethodHandle[arguments.size()];
    int[] order = new int[from + filters.length];
    Arrays.setAll(order, i -> Math.min(i, from));
    Arrays.setAll(
        filters,
        i ->
            arguments
                .get(i)
                .asType(methodType(target.type().parameterType(from + i), long[].class)));
    MethodType type =
        target.type().dropParameterTypes(from, order.length).appendParameterTypes(long[].class);
    return permuteArguments(filterArguments(target, from, filters), type, order);
  }

  MethodHandle of(InputType type) throws ReflectiveOperationException, RejectedInputException {
    if (type instanceof ScalarType scalar) {
      return scalar(scalar);
    } else if (type instanceof SequenceType sequence) {
      return of(sequence(sequence));
    } else if (type instanceof CompositeType composite
        && composite.assembly() instanceof CompositeType.Invocation call) {
      return invocation(call, composite.parts());
    } else if (type instanceof UnionType union) {
      int slot = coding.slotOf(union.selector().variable());
      long first = union.selector().variable().lo();
      MethodHandle[] options = makers(union.options());
      return of(codes -> (Object) options[(int) (codes[slot] - first)].invokeExact(codes));
    }
    return of(
        codes -> {
          try {
            return type.build(coding.reader(codes), loader);
          } catch (RejectedInputException rejected) {
            return reject(Objects.requireNonNull(rejected.getCause()));
          }
        });
  }

  private MethodHandle[] makers(List<InputType> types)
      throws ReflectiveOperationException, RejectedInputException {
    MethodHandle[] makers = new MethodHandle[types.size()];
    for (int i = 0; i < makers.length; i++) {
      makers[i] = of(types.get(i)).asType(methodType(Object.class, long[].class));
    }
    return makers;
  }

  private MethodHandle scalar(ScalarType leaf)
      throws ReflectiveOperationException, RejectedInputException {
    MethodHandle code =
        insertArguments(arrayElementGetter(long[].class), 1, coding.slotOf(leaf.variable()));
    if (leaf.domain() instanceof ScalarDomain.Listed listed) {
      Object[] values = new Object[listed.values().size()];
      for (int i = 0; i < values.length; i++) {
        long index = i;
        values[i] = leaf.build(variable -> index, loader);
      }
      return filterReturnValue(
          explicitCastArguments(code, methodType(int.class, long[].class)),
          arrayElementGetter(Object[].class).bindTo(values));
    }
    if (leaf.domain() instanceof ScalarDomain.Points grid) {
      code =
          filterReturnValue(
              code,
              lookup().bind(DecimalGrid.of(grid), "valueAt", methodType(double.class, long.class)));
    } else if (!(leaf.domain() instanceof ScalarDomain.Integral)) {
      return filterReturnValue(
          code,
          lookup()
              .findVirtual(ScalarDomain.class, "valueAt", methodType(Object.class, long.class))
              .bindTo(leaf.domain()));
    }
    return explicitCastArguments(code, methodType(primitive(leaf), long[].class));
  }

  private static Class<?> primitive(InputType inputType) {
    return methodType(inputType.type()).unwrap().returnType();
  }

  private MethodHandle invocation(CompositeType.Invocation call, List<InputType> parts)
      throws ReflectiveOperationException, RejectedInputException {
    Executable maker = ObjectBuilder.load(call.maker(), loader);
    MethodHandle make =
        (maker instanceof Method method
                ? lookup().unreflect(method)
                : lookup().unreflectConstructor((Constructor<?>) maker))
            .asFixedArity();
    if (call.rejects()) {
      MethodHandle reject =
          lookup()
              .findStatic(
                  ArgumentHandles.class, "reject", methodType(Object.class, Throwable.class));
      make =
          catchException(
              make,
              Throwable.class,
              reject.asType(methodType(make.type().returnType(), Throwable.class)));
    }
    List<MethodHandle> arguments = new ArrayList<>();
    for (InputType part : parts) {
      arguments.add(of(part));
    }
    return applied(make, 0, arguments);
  }

  /** Called through a handle. */
  static Object reject(Throwable thrown) throws Throwable {
    throw thrown instanceof RunAborted ? thrown : new BulkLoop.Rejection();
  }

  private Maker sequence(SequenceType sequence)
      throws ReflectiveOperationException, RejectedInputException {
    int length = coding.slotOf(sequence.length().variable());
    Class<?> type = cycle.load(sequence.type());
    boolean integral =
        IntStream.range(0, sequence.elements().size())
            .allMatch(
                i ->
                    sequence.elements().get(i) instanceof ScalarType leaf
                        && leaf.domain() instanceof ScalarDomain.Integral
                        && coding.slotOf(leaf.variable()) == length + 1 + i);
    Maker quick =
        integral
            ? Sequences.ofIntegers(
                type,
                sequence.elements().isEmpty() ? Object.class : sequence.elements().get(0).type(),
                length)
            : null;
    return quick != null ? quick : Sequences.of(type, makers(sequence.elements()), length);
  }
}
