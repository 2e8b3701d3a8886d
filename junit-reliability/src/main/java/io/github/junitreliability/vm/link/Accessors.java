package io.github.junitreliability.vm.link;

import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/**
 * Methods that read and write fields and elements for an intrinsic. They have the scheduling points
 * that the program's own code would.
 */
public final class Accessors {
  private static final String SUFFIX = "$$Accessor";
  private static final Map<List<Object>, VmMethod> MADE = new ConcurrentHashMap<>();

  private Accessors() {}

  /** A static method from a field's holder, if it has one, to its value as the wanted type. */
  public static VmMethod getter(VmField field, Class<?> wanted) {
    return MADE.computeIfAbsent(
        List.of(field, wanted, false), key -> accessor(field, Type.getType(wanted), false));
  }

  /** A static method of a field's holder, if it has one, and its new value of the given type. */
  public static VmMethod setter(VmField field, Class<?> given) {
    return MADE.computeIfAbsent(
        List.of(field, given, true), key -> accessor(field, Type.getType(given), true));
  }

  private static VmMethod accessor(VmField field, Type value, boolean writes) {
    Synthetic holder = new Synthetic(field.owner(), SUFFIX);
    GeneratorAdapter code =
        holder.entry(
            writes
                ? Type.getMethodDescriptor(Type.VOID_TYPE, Synthetic.OBJECT, value)
                : Type.getMethodDescriptor(value, Synthetic.OBJECT));
    Type type = Type.getType(field.descriptor());
    int opcode = Opcodes.GETSTATIC;
    if (!field.is(Opcodes.ACC_STATIC)) {
      code.loadArg(0);
      opcode = Opcodes.GETFIELD;
    }
    if (writes) {
      code.loadArg(1);
      Synthetic.convert(code, value, type);
      opcode += Opcodes.PUTFIELD - Opcodes.GETFIELD;
    }
    code.visitFieldInsn(opcode, field.owner().name, field.name(), field.descriptor());
    if (!writes) {
      Synthetic.convert(code, type, value);
    }
    code.returnValue();
    return holder.entry();
  }

  /** A static method from an array and an index to the element as the wanted type. */
  public static VmMethod elementGetter(Class<?> element, Class<?> wanted) {
    return element(element, wanted, false);
  }

  /** A static method of an array, an index and the new element of the given type. */
  public static VmMethod elementSetter(Class<?> element, Class<?> given) {
    return element(element, given, true);
  }

  private static VmMethod element(Class<?> element, Class<?> value, boolean writes) {
    Class<?> stored = element.isPrimitive() ? element : Object.class;
    return MADE.computeIfAbsent(
        List.of(stored, value, writes), key -> accessor(stored, Type.getType(value), writes));
  }

  private static VmMethod accessor(Class<?> element, Type value, boolean writes) {
    Synthetic holder = new Synthetic(VmClass.of(element.arrayType()), SUFFIX);
    GeneratorAdapter code =
        holder.entry(
            writes
                ? Type.getMethodDescriptor(Type.VOID_TYPE, Synthetic.OBJECT, Type.INT_TYPE, value)
                : Type.getMethodDescriptor(value, Synthetic.OBJECT, Type.INT_TYPE));
    Type type = Type.getType(element);
    code.loadArgs();
    if (writes) {
      Synthetic.convert(code, value, type);
      code.arrayStore(type);
    } else {
      code.arrayLoad(type);
      if (element.isPrimitive() && value.equals(Synthetic.OBJECT)) {
        // The real JVM makes a new box here, where a conversion might take a cached one.
        code.box(type);
      } else {
        Synthetic.convert(code, type, value);
      }
    }
    code.returnValue();
    return holder.entry();
  }

  /**
   * A static method that gives its first argument the mutable fields of its second, and returns it.
   */
  public static VmMethod copier(VmClass type) {
    return MADE.computeIfAbsent(List.of(type), key -> makeCopier(type));
  }

  private static VmMethod makeCopier(VmClass type) {
    Synthetic holder = new Synthetic(type, SUFFIX);
    GeneratorAdapter code =
        holder.entry(
            Type.getMethodDescriptor(Synthetic.OBJECT, Synthetic.OBJECT, Synthetic.OBJECT));
    for (VmClass owner = type; owner != null; owner = owner.superclass()) {
      for (VmField field : owner.members().fields()) {
        if (!field.is(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL)) {
          code.loadArgs();
          code.visitFieldInsn(Opcodes.GETFIELD, owner.name, field.name(), field.descriptor());
          code.visitFieldInsn(Opcodes.PUTFIELD, owner.name, field.name(), field.descriptor());
        }
      }
    }
    code.loadArg(0);
    code.returnValue();
    return holder.entry();
  }
}
