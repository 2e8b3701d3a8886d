package io.github.junitreliability.input.type;

import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.term.Var;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes real objects from values, with the classes of a given loader. */
public final class ObjectBuilder {
  private final ClassLoader loader;
  private final List<Value.Instance> instances;
  private final Map<Integer, Object> built = new HashMap<>();
  private final Set<Integer> openRecords = new HashSet<>();

  /** Fields that close a cycle through a record, and so are set last. */
  private final List<Postponed> postponed = new ArrayList<>();

  private record Postponed(Object object, Field field, Value value) {}

  private ObjectBuilder(ClassLoader loader, List<Value.Instance> instances) {
    this.loader = loader;
    this.instances = instances;
  }

  /** Builds a linked structure. */
  public static @Nullable Object build(Value.Graph graph, ClassLoader loader)
      throws RejectedInputException {
    try {
      return graph.objects().isEmpty() ? null : new ObjectBuilder(loader, graph.objects()).root();
    } catch (InvocationTargetException e) {
      throw new RejectedInputException(e);
    } catch (ReflectiveOperationException e) {
      throw unbuildable(e);
    }
  }

  private static IllegalStateException unbuildable(ReflectiveOperationException cause) {
    return new IllegalStateException("Cannot build an input", cause);
  }

  static List<@Nullable Object> buildAll(
      List<InputType> types, ToLongFunction<Var> codes, ClassLoader loader)
      throws RejectedInputException {
    List<@Nullable Object> objects = new ArrayList<>(types.size());
    for (InputType type : types) {
      objects.add(type.build(codes, loader));
    }
    return objects;
  }

  /** The value itself, or the loader's copy of an enum constant. */
  static Object constant(Object value, ClassLoader loader) {
    return value instanceof Enum<?> constant
        ? load(constant.getDeclaringClass(), loader).getEnumConstants()[constant.ordinal()]
        : value;
  }

  /** The loader's copy of a constructor or a method, made accessible. */
  public static Executable load(Executable maker, ClassLoader loader) throws NoSuchMethodException {
    Class<?> owner = load(maker.getDeclaringClass(), loader);
    Class<?>[] types =
        Stream.of(maker.getParameterTypes())
            .map(type -> load(type, loader))
            .toArray(Class<?>[]::new);
    Executable copy =
        maker instanceof Method
            ? owner.getDeclaredMethod(maker.getName(), types)
            : owner.getDeclaredConstructor(types);
    copy.setAccessible(true);
    return copy;
  }

  static @Nullable Object invoke(
      CompositeType.Invocation call, List<@Nullable Object> arguments, ClassLoader loader)
      throws RejectedInputException {
    try {
      Executable maker = load(call.maker(), loader);
      return maker instanceof Method method
          ? method.invoke(null, arguments.toArray())
          : ((Constructor<?>) maker).newInstance(arguments.toArray());
    } catch (InvocationTargetException e) {
      if (call.rejects()) {
        throw new RejectedInputException(e);
      }
      throw ObjectBuilder.<RuntimeException>unchecked(e.getTargetException());
    } catch (ReflectiveOperationException e) {
      throw unbuildable(e);
    }
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> T unchecked(Throwable thrown) throws T {
    throw (T) thrown;
  }

  static Object assign(
      Class<?> type, List<Field> fields, List<@Nullable Object> values, ClassLoader loader) {
    try {
      Object object = allocate(load(type, loader));
      for (int i = 0; i < fields.size(); i++) {
        load(fields.get(i), loader).set(object, values.get(i));
      }
      return object;
    } catch (ReflectiveOperationException e) {
      throw unbuildable(e);
    }
  }

  private static Field load(Field field, ClassLoader loader) throws NoSuchFieldException {
    Field copy = load(field.getDeclaringClass(), loader).getDeclaredField(field.getName());
    copy.setAccessible(true);
    return copy;
  }

  private Object root() throws ReflectiveOperationException {
    Object root = object(0);
    for (int i = 0; i < postponed.size(); i++) {
      Postponed next = postponed.get(i);
      next.field.set(next.object, make(next.value));
    }
    return root;
  }

  private @Nullable Object make(Value value) throws ReflectiveOperationException {
    if (value instanceof Value.Scalar scalar) {
      return constant(scalar.value(), loader);
    } else if (value instanceof Value.Sequence sequence) {
      return sequence(sequence.type(), makeAll(sequence.elements()), loader);
    } else if (value instanceof Value.Outer) {
      return object(0);
    }
    return value instanceof Value.Reference reference ? object(reference.target()) : null;
  }

  private List<@Nullable Object> makeAll(Collection<Value> values)
      throws ReflectiveOperationException {
    List<@Nullable Object> objects = new ArrayList<>();
    for (Value value : values) {
      objects.add(make(value));
    }
    return objects;
  }

  /** The list itself, or an array of its elements. */
  static Object sequence(Class<?> type, List<@Nullable Object> elements, ClassLoader loader) {
    if (!type.isArray()) {
      return elements;
    }
    Object array = Array.newInstance(load(type, loader).getComponentType(), elements.size());
    for (int i = 0; i < elements.size(); i++) {
      Array.set(array, i, elements.get(i));
    }
    return array;
  }

  private Object construct(Class<?> record, Collection<Value> components)
      throws ReflectiveOperationException {
    return ((Constructor<?>) load(constructorOf(record), loader))
        .newInstance(makeAll(components).toArray());
  }

  private Object object(int position) throws ReflectiveOperationException {
    Object object = built.get(position);
    if (object != null) {
      return object;
    }
    Value.Instance instance = instances.get(position);
    if (instance.type().isRecord()) {
      // Nothing but its constructor can set a record's fields.
      if (!openRecords.add(position)) {
        throw new ConfigurationException("a record cannot contain itself. Remove the cycle.");
      }
      object = construct(instance.type(), instance.fields().values());
      built.put(position, object);
      return object;
    }
    object = allocate(load(instance.type(), loader));
    built.put(position, object);
    for (Map.Entry<Field, Value> entry : instance.fields().entrySet()) {
      Field field = load(entry.getKey(), loader);
      if (needsOpenRecord(entry.getValue(), new HashSet<>())) {
        postponed.add(new Postponed(object, field, entry.getValue()));
      } else {
        field.set(object, make(entry.getValue()));
      }
    }
    return object;
  }

  private boolean needsOpenRecord(Value value, Set<Integer> seen) {
    Collection<Value> parts = List.of();
    if (value instanceof Value.Sequence sequence) {
      parts = sequence.elements();
    } else if (value instanceof Value.Reference at
        && instances.get(at.target()).type().isRecord()
        && !built.containsKey(at.target())
        && seen.add(at.target())) {
      if (openRecords.contains(at.target())) {
        return true;
      }
      parts = instances.get(at.target()).fields().values();
    }
    for (Value part : parts) {
      if (needsOpenRecord(part, seen)) {
        return true;
      }
    }
    return false;
  }

  /** Allocates an object without running a constructor, as serialisation libraries do. */
  private static Object allocate(Class<?> type) throws ReflectiveOperationException {
    Class<?> unsafe = Class.forName("sun.misc.Unsafe");
    Field instance = unsafe.getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    return unsafe.getMethod("allocateInstance", Class.class).invoke(instance.get(null), type);
  }

  private static Class<?> load(Class<?> type, ClassLoader loader) {
    try {
      return type.getClassLoader() == null || type == Makers.class
          ? type
          : Class.forName(type.getName(), false, loader);
    } catch (ClassNotFoundException e) {
      throw unbuildable(e);
    }
  }

  /** The canonical constructor of a record. */
  public static Constructor<?> constructorOf(Class<?> record) {
    try {
      return record.getDeclaredConstructor(
          Stream.of(record.getRecordComponents())
              .map(RecordComponent::getType)
              .toArray(Class<?>[]::new));
    } catch (NoSuchMethodException e) {
      throw unbuildable(e);
    }
  }
}
