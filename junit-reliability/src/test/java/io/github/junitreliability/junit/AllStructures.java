package io.github.junitreliability.junit;

import io.github.junitreliability.Domain;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lists the arguments of a test by brute force, as the sequences of choices that build them. Type
 * variables stand for {@code Integer}, and a record can be referred to once it is made.
 */
final class AllStructures {
  /** Marks a class that is no node. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Holder {}

  /** The present choices build nothing. */
  static final class Impossible extends Exception {
    private static final long serialVersionUID = 1;
  }

  private final Method test;
  private final List<int[]> choices = new ArrayList<>();
  private final List<Object> nodes = new ArrayList<>();
  private int position;
  private int room;
  private Domain domain;
  private Object root;

  AllStructures(Method test) {
    this.test = test;
  }

  /** Moves to the next choices; false after the last. */
  boolean next() {
    while (!choices.isEmpty()) {
      int[] last = choices.get(choices.size() - 1);
      if (++last[0] < last[1]) {
        return true;
      }
      choices.remove(choices.size() - 1);
    }
    return false;
  }

  /** Fresh objects for the present choices. */
  Object[] arguments() throws Impossible, ReflectiveOperationException {
    position = 0;
    List<Object> arguments = new ArrayList<>();
    for (Parameter parameter : test.getParameters()) {
      domain = parameter.getAnnotation(Domain.class);
      room = domain.nodes();
      root = null;
      nodes.clear();
      arguments.add(value(parameter.getParameterizedType(), true));
    }
    return arguments.toArray();
  }

  private int choose(long options) throws Impossible {
    if (options == 0) {
      throw new Impossible();
    }
    if (position == choices.size()) {
      choices.add(new int[] {0, (int) options});
    }
    return choices.get(position++)[0];
  }

  private Object value(Type generic, boolean nullable)
      throws Impossible, ReflectiveOperationException {
    Type raw = generic instanceof ParameterizedType applied ? applied.getRawType() : generic;
    if (!(raw instanceof Class<?> type) || type == int.class || type == Integer.class) {
      return (int) domain.min() + choose(domain.max() - domain.min() + 1);
    } else if (type == boolean.class) {
      return choose(2) == 1;
    } else if (type.isEnum()) {
      return type.getEnumConstants()[choose(type.getEnumConstants().length)];
    } else if (type.isArray() || type == List.class) {
      return sequence(type, generic);
    }
    return type.isAnnotationPresent(Holder.class) ? make(type, false) : link(type, nullable);
  }

  private Object sequence(Class<?> type, Type generic)
      throws Impossible, ReflectiveOperationException {
    int least = Math.max(0, domain.minLength());
    int length = least + choose(domain.maxLength() - least + 1L);
    if (type.isArray()) {
      Object array = Array.newInstance(type.getComponentType(), length);
      for (int i = 0; i < length; i++) {
        Array.set(array, i, value(type.getComponentType(), true));
      }
      return array;
    }
    List<Object> list = new ArrayList<>();
    while (list.size() < length) {
      list.add(value(((ParameterizedType) generic).getActualTypeArguments()[0], false));
    }
    return list;
  }

  private Object link(Class<?> type, boolean nullable)
      throws Impossible, ReflectiveOperationException {
    List<Class<?>> classes =
        Stream.of(type.getNestMembers())
            .filter(each -> room > 0 && type.isAssignableFrom(each) && !each.isInterface())
            .toList();
    List<Object> old = new ArrayList<>(nodes.stream().filter(type::isInstance).toList());
    if (nullable) {
      old.add(null);
    }
    int choice = choose(old.size() + classes.size());
    return choice < old.size() ? old.get(choice) : make(classes.get(choice - old.size()), true);
  }

  private Object make(Class<?> type, boolean isNode)
      throws Impossible, ReflectiveOperationException {
    room -= isNode ? 1 : 0;
    Object made = type.isRecord() ? record(type) : blank(type);
    root = root == null ? made : root;
    if (isNode) {
      nodes.add(made);
    }
    for (Class<?> each = type; !type.isRecord() && each != null; each = each.getSuperclass()) {
      for (Field field : each.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
          field.setAccessible(true);
          field.set(made, value(field.getGenericType(), true));
        }
      }
    }
    return made;
  }

  private Object blank(Class<?> type) throws ReflectiveOperationException {
    Constructor<?> constructor = type.getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    return constructor.getParameterCount() == 0
        ? constructor.newInstance()
        : constructor.newInstance(root);
  }

  private Object record(Class<?> type) throws Impossible, ReflectiveOperationException {
    Object[] components = new Object[type.getRecordComponents().length];
    for (int i = 0; i < components.length; i++) {
      components[i] = value(type.getRecordComponents()[i].getGenericType(), true);
    }
    Constructor<?> constructor = type.getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    try {
      return constructor.newInstance(components);
    } catch (InvocationTargetException refused) {
      throw new Impossible();
    }
  }
}
