package io.github.junitreliability.explore.harness;

import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.Lazy;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Obj;

/** An object that another extension supplies, which only the real JVM has. */
record InjectedObject(String what) implements Lazy {
  /** A value for a parameter. One of an interface can be passed on; any other use is grey. */
  static Object standIn(Class<?> type) {
    return type.isInterface()
        ? Obj.permanent(VmClass.foreign(type), 0, 1)
        : new InjectedObject("a " + type.getSimpleName());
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
