package io.github.junitreliability.vm;

import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.heap.Obj;
import org.jspecify.annotations.Nullable;

/**
 * Boxes of symbolic values. Whether one came from the JDK's cache is decided only by {@code ==}.
 */
public final class Boxes {
  private static final String MAYBE_CACHED = "maybe cached";

  private Boxes() {}

  /** What {@code valueOf} returns for a symbolic value. */
  public static Obj box(Machine machine, VmClass type, Term value) {
    machine.initialise(type);
    Obj box = machine.heap.allocate(type);
    box.set(type.field("value").slot(), value);
    box.extra = MAYBE_CACHED;
    return box;
  }

  /** The same, made once for all paths. */
  public static Obj permanent(VmClass type, Term value) {
    Obj box = Obj.permanent(type, type.members().instanceSlots(), 0);
    box.set(type.field("value").slot(), value);
    box.extra = type.host == Float.class || type.host == Double.class ? null : MAYBE_CACHED;
    return box;
  }

  public static boolean isSymbolic(Obj box) {
    return MAYBE_CACHED.equals(box.extra);
  }

  /** The program's {@code ==} on references. */
  public static boolean same(Machine machine, @Nullable Obj a, @Nullable Obj b) {
    if (a == b || a == null || b == null || a.type != b.type) {
      return a == b;
    }
    if (!isSymbolic(a) && !isSymbolic(b)) {
      return false;
    }
    // The caches are filled by class initialisers, so only a box of the base heap can be in one.
    if ((!isSymbolic(a) && a.serial == 0) || (!isSymbolic(b) && b.serial == 0)) {
      return false;
    }
    // A box never changes its value, but a merge rewrites the term that stands for it.
    int slot = a.type.field("value").slot();
    Term left = machine.term(machine.heap.read(a).get(slot));
    Term right = machine.term(machine.heap.read(b).get(slot));
    return machine.decide(left.eq(right).and(left.between(Byte.MIN_VALUE, Byte.MAX_VALUE)));
  }
}
