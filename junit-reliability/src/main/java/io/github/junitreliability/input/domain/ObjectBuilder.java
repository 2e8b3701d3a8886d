package io.github.junitreliability.input.domain;

import io.github.junitreliability.input.syntax.ConfigurationException;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes real objects from values, with the classes of a given loader. */
public final class ObjectBuilder {
  private final ClassLoader loader;
  private final List<Value.Instance> instances;
  private final Map<Integer, Object> built = new HashMap<>();
  private final Set<Integer> openRecords = new HashSet<>();

  /** Fields that close a cycle through a record, and so are set last. */
  private final List<Assignment> postponed = new ArrayList<>();

  private record Assignment(Object object, Field field, Value value) {}

  private ObjectBuilder(ClassLoader loader, List<Value.Instance> instances) {
    this.loader = loader;
    this.instances = instances;
  }

  public static @Nullable Object build(Value value, ClassLoader loader)
      throws RejectedInputException {
    try {
      if (value instanceof Value.Graph graph) {
        return graph.objects().isEmpty() ? null : new ObjectBuilder(loader, graph.objects()).root();
      }
      return new ObjectBuilder(loader, List.of()).make(value);
    } catch (InvocationTargetException e) {
      throw new RejectedInputException(e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot build the input " + value, e);
    }
  }

  private Object root() throws ReflectiveOperationException {
    Object root = object(0);
    for (int i = 0; i < postponed.size(); i++) {
      Assignment next = postponed.get(i);
      next.field.set(next.object, make(next.value));
    }
    return root;
  }

  private @Nullable Object make(Value value) throws ReflectiveOperationException {
    if (value instanceof Value.Scalar scalar) {
      return scalar.value() instanceof Enum<?> constant
          ? load(constant.getDeclaringClass()).getEnumConstants()[constant.ordinal()]
          : scalar.value();
    } else if (value instanceof Value.Sequence sequence) {
      return sequence(sequence);
    } else if (value instanceof Value.Composite composite) {
      return construct(composite.type(), composite.components());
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

  private Object sequence(Value.Sequence sequence) throws ReflectiveOperationException {
    List<@Nullable Object> elements = makeAll(sequence.elements());
    if (!sequence.type().isArray()) {
      return elements;
    }
    Object array = Array.newInstance(load(sequence.type()).getComponentType(), elements.size());
    for (int i = 0; i < elements.size(); i++) {
      Array.set(array, i, elements.get(i));
    }
    return array;
  }

  private Object construct(Class<?> record, Collection<Value> components)
      throws ReflectiveOperationException {
    Class<?> type = load(record);
    Constructor<?> canonical =
        type.getDeclaredConstructor(
            Stream.of(type.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new));
    canonical.setAccessible(true);
    return canonical.newInstance(makeAll(components).toArray());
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
    object = allocate(load(instance.type()));
    built.put(position, object);
    for (Map.Entry<Field, Value> entry : instance.fields().entrySet()) {
      Field field =
          load(entry.getKey().getDeclaringClass()).getDeclaredField(entry.getKey().getName());
      field.setAccessible(true);
      if (needsOpenRecord(entry.getValue(), new HashSet<>())) {
        postponed.add(new Assignment(object, field, entry.getValue()));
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

  private Class<?> load(Class<?> type) throws ClassNotFoundException {
    return Class.forName(type.getName(), false, loader);
  }
}
