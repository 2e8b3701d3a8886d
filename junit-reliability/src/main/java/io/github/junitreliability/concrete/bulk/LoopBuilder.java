package io.github.junitreliability.concrete.bulk;

import static java.lang.invoke.MethodHandles.arrayElementGetter;
import static java.lang.invoke.MethodHandles.constant;
import static java.lang.invoke.MethodHandles.dropReturn;
import static java.lang.invoke.MethodHandles.filterArguments;
import static java.lang.invoke.MethodHandles.foldArguments;
import static java.lang.invoke.MethodHandles.insertArguments;
import static java.lang.invoke.MethodHandles.lookup;
import static java.lang.invoke.MethodType.methodType;

import io.github.junitreliability.input.Coding;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.input.type.RejectedInputException;
import io.github.junitreliability.path.Subject;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;

/** Makes the {@link BulkLoop} of one copy of a test, by composing method handles. */
public final class LoopBuilder {

  private final Lookup lookup = lookup();
  private final LifeCycle cycle;

  private LoopBuilder(LifeCycle cycle) {
    this.cycle = cycle;
  }

  /**
   * The loop of a test without linked structures.
   *
   * @param uses makes the argument of a usage model's parameter, by its position
   */
  public static BulkLoop of(
      LifeCycle cycle, Coding coding, ClassLoader loader, IntFunction<Object> uses)
      throws ReflectiveOperationException, IOException, RejectedInputException {
    ArgumentHandles builder = new ArgumentHandles(coding, cycle, loader);
    List<MethodHandle> arguments = new ArrayList<>();
    for (InputType inputType : coding.inputTypes()) {
      int position = arguments.size();
      arguments.add(
          inputType instanceof OpaqueType
              ? ArgumentHandles.of(codes -> uses.apply(position))
              : builder.of(inputType));
    }
    return new LoopBuilder(cycle).define(arguments);
  }

  private BulkLoop define(List<MethodHandle> arguments)
      throws ReflectiveOperationException, IOException {
    MethodHandle cleanUp =
        cycle.afterEach.size() == 1
            ? on(cycle.afterEach.get(0))
            : ofCycle("cleanUp", methodType(void.class, Object[].class));
    MethodHandle cleanUpAfter =
        ofCycle("cleanUpAfter", methodType(Throwable.class, Object[].class, Throwable.class));
    List<Object> parts =
        List.of(cycle.cleansUp(), construct(), test(arguments), cleanUp, cleanUpAfter);
    try (InputStream template = LoopBuilder.class.getResourceAsStream("LoopTemplate.class")) {
      byte[] bytes = Objects.requireNonNull(template).readAllBytes();
      return (BulkLoop)
          lookup
              .defineHiddenClassWithClassData(bytes, parts, true)
              .lookupClass()
              .getDeclaredConstructor()
              .newInstance();
    }
  }

  /** A single instance is in no array, so that the JIT need not allocate it at all. */
  private MethodHandle construct() throws ReflectiveOperationException {
    MethodHandle make =
        isNested()
            ? lookup.bind(cycle, "construct", methodType(Object[].class))
            : cycle.kept.isEmpty()
                ? lookup.unreflectConstructor(cycle.constructors.get(0))
                : constant(Object.class, cycle.kept.get(0));
    return make.asType(methodType(Object.class));
  }

  private boolean isNested() {
    return cycle.constructors.size() > 1;
  }

  /** A method of the life cycle, whose first parameter is the array of instances. */
  private MethodHandle ofCycle(String name, MethodType type) throws ReflectiveOperationException {
    MethodHandle method = lookup.bind(cycle, name, type);
    return isNested()
        ? method.asType(type.changeParameterType(0, Object.class))
        : method.asCollector(0, Object[].class, 1);
  }

  private MethodHandle test(List<MethodHandle> arguments) throws IllegalAccessException {
    MethodHandle test = on(cycle.body);
    for (int i = cycle.beforeEach.size() - 1; i >= 0; i--) {
      test = foldArguments(test, on(cycle.beforeEach.get(i)));
    }
    return ArgumentHandles.applied(test, 1, arguments);
  }

  /** The method, taking the instances in place of its receiver, and returning nothing. */
  private MethodHandle on(Subject.Callback callback) throws IllegalAccessException {
    return dropReturn(
        fromInstance(lookup.unreflect(callback.method()).asFixedArity(), callback.instance()));
  }

  private MethodHandle fromInstance(MethodHandle target, int level) {
    MethodHandle instance =
        isNested()
            ? insertArguments(arrayElementGetter(Object[].class), 1, level)
            : MethodHandles.identity(Object.class);
    return filterArguments(
        target, 0, instance.asType(methodType(target.type().parameterType(0), Object.class)));
  }
}
