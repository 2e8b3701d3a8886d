package io.github.junitreliability.vm.link;

import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** A record's generated {@code equals}, {@code hashCode} and {@code toString}. */
final class RecordMethods {
  private final GeneratorAdapter code;
  private final Type record;
  private final List<Handle> components = new ArrayList<>();

  private RecordMethods(GeneratorAdapter code, InvokeDynamicInsnNode site) {
    this.code = code;
    this.record = (Type) site.bsmArgs[0];
    for (int i = 2; i < site.bsmArgs.length; i++) {
      components.add((Handle) site.bsmArgs[i]);
    }
  }

  static VmMethod link(VmClass context, InvokeDynamicInsnNode site) {
    Synthetic holder = new Synthetic(context, "$$Methods");
    RecordMethods methods = new RecordMethods(holder.entry(site.desc), site);
    switch (site.name) {
      case "equals" -> methods.equality();
      case "hashCode" -> methods.hash();
      default -> methods.text(context.host.getSimpleName());
    }
    return holder.entry();
  }

  private Type load(int argument, Handle component) {
    Type type = Type.getType(component.getDesc());
    code.loadArg(argument);
    code.getField(record, component.getName(), type);
    return type;
  }

  private void equality() {
    Label different = new Label();
    code.loadArg(1);
    code.instanceOf(record);
    code.ifZCmp(GeneratorAdapter.EQ, different);
    // From the last to the first, as the JDK does: a component's equals may throw.
    for (int i = components.size() - 1; i >= 0; i--) {
      Handle component = components.get(i);
      Type type = load(0, component);
      load(1, component);
      if (type.getSort() == Type.FLOAT || type.getSort() == Type.DOUBLE) {
        Synthetic.callStatic(code, boxOf(type), "compare", Type.INT_TYPE, type, type);
        code.ifZCmp(GeneratorAdapter.NE, different);
      } else if (Synthetic.isPrimitive(type)) {
        code.ifCmp(type, GeneratorAdapter.NE, different);
      } else {
        Synthetic.callStatic(
            code, Objects.class, "equals", Type.BOOLEAN_TYPE, Synthetic.OBJECT, Synthetic.OBJECT);
        code.ifZCmp(GeneratorAdapter.EQ, different);
      }
    }
    code.push(true);
    code.returnValue();
    code.mark(different);
    code.push(false);
    code.returnValue();
  }

  private void hash() {
    code.push(0);
    for (Handle component : components) {
      code.push(31);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
      Type type = load(0, component);
      if (!Synthetic.isPrimitive(type)) {
        Synthetic.callStatic(code, Objects.class, "hashCode", Type.INT_TYPE, Synthetic.OBJECT);
      } else if (boxOf(type) != Integer.class) {
        Synthetic.callStatic(code, boxOf(type), "hashCode", Type.INT_TYPE, type);
      }
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
    code.returnValue();
  }

  private static Class<?> boxOf(Type type) {
    return switch (type.getSort()) {
      case Type.BOOLEAN -> Boolean.class;
      case Type.LONG -> Long.class;
      case Type.FLOAT -> Float.class;
      case Type.DOUBLE -> Double.class;
      default -> Integer.class;
    };
  }

  private void text(String name) {
    List<Concatenation.Part> parts = new ArrayList<>(List.of(Concatenation.Part.of(name + "[")));
    for (Handle component : components) {
      parts.add(Concatenation.Part.of((parts.size() > 1 ? ", " : "") + component.getName() + "="));
      parts.add(
          new Concatenation.Part("", Type.getType(component.getDesc()), () -> load(0, component)));
    }
    parts.add(Concatenation.Part.of("]"));
    Concatenation.returnJoined(code, parts);
  }
}
