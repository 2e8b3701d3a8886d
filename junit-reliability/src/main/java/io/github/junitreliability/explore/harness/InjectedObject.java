package io.github.junitreliability.explore.harness;

import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.Lazy;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** An object that another extension supplies, which only the real JVM has. */
record InjectedObject(String what) implements Lazy {
  /** A value for a parameter. One of an interface can be passed on; any other use is grey. */
  static Object standIn(Class<?> type) {
    return type.isInterface()
        ? Obj.permanent(VmClass.foreign(type), 0, 1)
        : new InjectedObject("a " + type.getSimpleName());
  }

  /**
   * An extension may inject into the object that a field held, and other fields may hold it too.
   */
  void fill(Heap heap, @Nullable Object held) {
    if (!(held instanceof Obj object) || object.type.isSynthetic()) {
      return;
    }
    for (VmClass type = object.type;
        type != null && type.source != VmClass.Source.JDK;
        type = type.superclass()) {
      for (VmField field : type.members().fields()) {
        if (!field.isPrimitive() && !field.is(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL)) {
          heap.write(object).set(field.slot(), this);
        }
      }
    }
  }

  @Override
  public Object resolve(Machine machine, Obj holder, int slot) {
    throw new Unmodelled(
        Undecided.FOREIGN_OBJECT, "uses " + what + " that another extension supplies");
  }

  @Override
  public void addTo(Hasher hasher) {
    hasher.add(what);
  }
}
