package io.github.junitreliability.explore.harness;

import io.github.junitreliability.explore.values.InputValues;
import io.github.junitreliability.path.Snapshot;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.vm.link.Synthetic;
import io.github.junitreliability.vm.model.host.Handles;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** Generates the code that makes the objects of {@link Snapshot}s again, in the interpreter. */
final class SnapshotCode {
  /** The stack that the deepest snapshot needs. */
  static final int STACK = 256;

  private final Arguments arguments;
  private final GeneratorAdapter code;

  /** The local variable of the map that holds each object by its number. */
  private final int objects;

  SnapshotCode(Arguments arguments, GeneratorAdapter code, int objects) {
    this.arguments = arguments;
    this.code = code;
    this.objects = objects;
    code.newInstance(Type.getType(HashMap.class));
    code.dup();
    code.visitMethodInsn(
        Opcodes.INVOKESPECIAL, Type.getInternalName(HashMap.class), "<init>", "()V", false);
    code.visitVarInsn(Opcodes.ASTORE, objects);
  }

  /** Sets the fields of the object on the stack, which stays there. */
  void fill(Snapshot.Instance instance) {
    keep(instance.id());
    instance
        .fields()
        .forEach(
            (field, value) -> {
              code.dup();
              if (value instanceof Snapshot.Unavailable) {
                Driver.markForeign(code, field);
              } else {
                push(value, field.getType());
                code.putField(
                    Type.getType(field.getDeclaringClass()),
                    field.getName(),
                    Type.getType(field.getType()));
              }
            });
  }

  private void keep(int id) {
    code.dup();
    pushKey(id);
    code.dup2X1();
    code.pop2();
    callMap("put", "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;");
    code.pop();
  }

  private void pushKey(int id) {
    code.visitVarInsn(Opcodes.ALOAD, objects);
    code.push(id);
    code.valueOf(Type.INT_TYPE);
  }

  private void callMap(String name, String descriptor) {
    code.visitMethodInsn(
        Opcodes.INVOKEVIRTUAL, Type.getInternalName(HashMap.class), name, descriptor, false);
  }

  private void push(Snapshot snapshot, Class<?> type) {
    ValueCode values = new ValueCode(arguments, code, Var::term);
    if (snapshot instanceof Snapshot.Literal literal) {
      Object value = literal.value();
      if (value == null) {
        code.visitInsn(Opcodes.ACONST_NULL);
      } else {
        values.push(InputValues.constant(value.getClass(), value), type);
      }
    } else if (snapshot instanceof Snapshot.Instance instance) {
      code.newInstance(Type.getType(instance.type()));
      fill(instance);
    } else if (snapshot instanceof Snapshot.Made made) {
      values.begin(made.maker());
      pushAll(made.arguments(), made.maker());
      values.invoke(made.maker());
      keep(made.id());
      made.rows().forEach(row -> add(row, Objects.requireNonNull(made.filler())));
    } else if (snapshot instanceof Snapshot.Elements array) {
      pushArray(array);
    } else if (snapshot instanceof Snapshot.Again again) {
      pushKey(again.id());
      callMap("get", "(Ljava/lang/Object;)Ljava/lang/Object;");
    } else {
      arguments.pushLeaf(
          code, Handles.shared(((Snapshot.Logging) snapshot).logger()), Synthetic.OBJECT);
    }
  }

  private void pushAll(List<Snapshot> values, Executable callee) {
    for (int i = 0; i < values.size(); i++) {
      push(values.get(i), callee.getParameterTypes()[i]);
    }
  }

  private void add(List<Snapshot> row, Method filler) {
    code.dup();
    pushAll(row, filler);
    code.invokeInterface(
        Type.getType(filler.getDeclaringClass()),
        org.objectweb.asm.commons.Method.getMethod(filler));
    code.pop();
  }

  private void pushArray(Snapshot.Elements array) {
    Class<?> element = array.type().getComponentType();
    code.push(array.elements().size());
    code.newArray(Type.getType(element));
    keep(array.id());
    for (int i = 0; i < array.elements().size(); i++) {
      code.dup();
      code.push(i);
      push(array.elements().get(i), element);
      code.arrayStore(Type.getType(element));
    }
  }
}
