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
import io.github.junitreliability.input.domain.Layout;
import io.github.junitreliability.input.domain.ObjectBuilder;
import io.github.junitreliability.input.domain.RejectedInputException;
import io.github.junitreliability.input.domain.ScalarDomain;
import io.github.junitreliability.input.domain.Value;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Makes method handles that build a test's arguments from their codes. */
final class ArgumentHandles {
  private final Coding coding;
  private final LifeCycle cycle;
  private final ClassLoader loader;

  /** Builds a value from the codes of an input. */
  interface Maker {
    Object make(long[] codes) throws Throwable;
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

  MethodHandle of(Layout layout) throws ReflectiveOperationException, RejectedInputException {
    if (layout instanceof Layout.Leaf leaf) {
      return scalar(leaf);
    }
    return layout instanceof Layout.Sequence sequence
        ? of(sequence(sequence))
        : record((Layout.Composite) layout);
  }

  private MethodHandle scalar(Layout.Leaf leaf)
      throws ReflectiveOperationException, RejectedInputException {
    MethodHandle code =
        insertArguments(arrayElementGetter(long[].class), 1, coding.slotOf(leaf.variable()));
    if (leaf.domain() instanceof ScalarDomain.Listed listed) {
      Object[] values = new Object[listed.values().size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = ObjectBuilder.build(new Value.Scalar(listed.valueAt(i)), loader);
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
    }
    return explicitCastArguments(code, methodType(primitive(leaf), long[].class));
  }

  private static Class<?> primitive(Layout layout) {
    return methodType(layout.type()).unwrap().returnType();
  }

  private MethodHandle record(Layout.Composite composite)
      throws ReflectiveOperationException, RejectedInputException {
    Class<?> type = cycle.load(composite.type());
    Constructor<?> canonical =
        type.getDeclaredConstructor(
            Stream.of(type.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new));
    canonical.setAccessible(true);
    MethodHandle reject =
        lookup()
            .findStatic(ArgumentHandles.class, "reject", methodType(Object.class, Throwable.class));
    MethodHandle make =
        catchException(
            lookup().unreflectConstructor(canonical).asFixedArity(),
            Throwable.class,
            reject.asType(methodType(type, Throwable.class)));
    List<MethodHandle> components = new ArrayList<>();
    for (Layout component : composite.components()) {
      components.add(of(component));
    }
    return applied(make, 0, components);
  }

  /** Called through a handle. */
  static Object reject(Throwable thrown) throws Throwable {
    throw thrown instanceof RunAborted ? thrown : new BulkLoop.Rejection();
  }

  private Maker sequence(Layout.Sequence sequence)
      throws ReflectiveOperationException, RejectedInputException {
    int length = coding.slotOf(sequence.length().variable());
    Class<?> type = cycle.load(sequence.type());
    boolean integral =
        sequence.elements().stream()
            .allMatch(
                each ->
                    each instanceof Layout.Leaf leaf
                        && leaf.domain() instanceof ScalarDomain.Integral);
    Maker quick =
        integral
            ? Sequences.ofIntegers(
                type,
                sequence.elements().isEmpty() ? Object.class : sequence.elements().get(0).type(),
                length)
            : null;
    if (quick != null) {
      return quick;
    }
    MethodHandle[] elements = new MethodHandle[sequence.elements().size()];
    for (int i = 0; i < elements.length; i++) {
      elements[i] = of(sequence.elements().get(i)).asType(methodType(Object.class, long[].class));
    }
    return Sequences.of(type, elements, length);
  }
}
