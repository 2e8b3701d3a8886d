package io.github.junitreliability.vm.exec;

import io.github.junitreliability.mechanism.Mechanism;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.MaybeCached;
import io.github.junitreliability.vm.heap.Obj;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Boxes of symbolic values. Whether one came from the JDK's cache is decided only by {@code ==}.
 */
public final class Boxes {

  /** The most instructions between a test of identity and the call that it saves. */
  private static final int SHORT_CUT = 16;

  private Boxes() {}

  /** What {@code valueOf} returns for a symbolic value. */
  public static Obj box(Machine machine, VmClass type, Term value) {
    machine.initialise(type);
    Obj box = machine.heap.allocate(type);
    box.set(type.field("value").slot(), value);
    box.extra = MaybeCached.BOX;
    return box;
  }

  /** A box that stands for a different one on each of some paths. */
  public static Obj merged(Machine machine, VmClass type, Term value) {
    Obj box = machine.heap.allocate(type);
    box.set(type.field("value").slot(), value);
    box.extra = MaybeCached.MERGED;
    return box;
  }

  /** The box of an input, made once for all paths. */
  public static Obj permanent(VmClass type, Term value) {
    Obj box = Obj.permanent(type, type.members().instanceSlots(), 0);
    box.set(type.field("value").slot(), value);
    box.extra = type.host == Float.class || type.host == Double.class ? null : MaybeCached.BOX;
    return box;
  }

  public static boolean isSymbolic(Obj box) {
    return box.extra == MaybeCached.BOX || box.extra == MaybeCached.MERGED;
  }

  /** The program's {@code ==} on references. */
  public static boolean same(Machine machine, @Nullable Obj a, @Nullable Obj b) {
    if (a == b || a == null || b == null || a.type != b.type) {
      return a == b;
    }
    if (a.extra == MaybeCached.ANY_EQUAL || b.extra == MaybeCached.ANY_EQUAL) {
      // The JDK's own tests of identity are short cuts, such as squaring.
      if ((!machine.top().method.owner.isSynthetic()
              && machine
                  .top()
                  .method
                  .owner
                  .host
                  .getPackageName()
                  .equals(a.type.host.getPackageName()))
          || isShortCut(machine.top())) {
        return false;
      }
      throw new Unmodelled("compares values by their identities");
    }
    if (a.extra == MaybeCached.DECIMAL || b.extra == MaybeCached.DECIMAL) {
      return sameDecimal(machine, a, b);
    }
    if (!isSymbolic(a) && !isSymbolic(b)) {
      return false;
    }
    if (machine.context.uses(Mechanism.JOINT_SEARCH) && isShortCut(machine.top())) {
      return false;
    }
    if (a.extra == MaybeCached.MERGED || b.extra == MaybeCached.MERGED) {
      throw new Unmodelled("compares boxes by their identities");
    }
    if (!mayBeCached(machine, a) || !mayBeCached(machine, b)) {
      return false;
    }
    // A box never changes its value, but a merge rewrites the term that stands for it.
    int slot = a.type.field("value").slot();
    Term left = machine.term(machine.heap.read(a).get(slot));
    Term right = machine.term(machine.heap.read(b).get(slot));
    return machine.decide(left.eq(right).and(left.between(Byte.MIN_VALUE, Byte.MAX_VALUE)));
  }

  /**
   * Code that goes straight on to ask {@code equals}, as a hash table does, has only lost a short
   * cut.
   */
  private static boolean isShortCut(Frame top) {
    return !top.isUsers()
        && Stream.of(top.code.instructions)
            .skip(top.pc)
            .limit(SHORT_CUT)
            .anyMatch(
                it ->
                    it.source instanceof MethodInsnNode call
                        && (call.name.endsWith("quals") || call.name.equals("equals0")));
  }

  /** The JDK keeps the whole numbers up to ten, and zero in each small scale. */
  private static boolean sameDecimal(Machine machine, Obj a, Obj b) {
    int scale = a.type.field("scale").slot();
    int digits = a.type.field("intCompact").slot();
    long places = machine.concretise(machine.load(a, scale));
    if (!mayBeCachedDecimal(machine, a)
        || !mayBeCachedDecimal(machine, b)
        || places != machine.concretise(machine.load(b, scale))
        || places < 0
        || places > 15) {
      return false;
    }
    Term left = machine.term(machine.load(a, digits));
    return machine.decide(
        left.eq(machine.term(machine.load(b, digits))).and(left.between(0, places == 0 ? 10 : 0)));
  }

  private static boolean mayBeCachedDecimal(Machine machine, Obj number) {
    return number.extra == MaybeCached.DECIMAL
        || Stream.of("ZERO_THROUGH_TEN", "ZERO_SCALED_BY")
            .map(
                name ->
                    machine.nonNull(
                        machine.load(
                            number.type.members().statics(), number.type.field(name).slot())))
            .anyMatch(cache -> Arrays.asList(machine.heap.read(cache).refs).contains(number));
  }

  /** A box that a constructor made, even for a constant of a class, is in no cache. */
  private static boolean mayBeCached(Machine machine, Obj box) {
    if (isSymbolic(box)) {
      return true;
    }
    Class<?> type = box.type.host;
    Obj cache = box.type.members().statics();
    if (type != Boolean.class) {
      VmClass holder = VmClass.named(box.type.name + "$" + type.getSimpleName() + "Cache");
      VmField field = holder.field("cache");
      cache = machine.nonNull(machine.load(Initialisers.statics(machine, field), field.slot()));
    }
    return Arrays.asList(machine.heap.read(cache).refs).contains(box);
  }

  public static @Nullable Object unbox(Machine machine, Obj box) {
    return machine.load(box, box.type.field("value").slot());
  }
}
