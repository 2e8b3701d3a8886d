package io.github.junitreliability.explore.structures;

import io.github.junitreliability.input.type.ObjectBuilder;
import io.github.junitreliability.input.type.StructureDomain;
import io.github.junitreliability.input.type.StructureDomain.Slot;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.Lazy;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.Code;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.heap.Obj;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * The records of a structure. Nothing but its constructor can make one, so a cycle through it needs
 * an object of an ordinary class too, and the constructor may refuse or change its components.
 *
 * <p>As a value, this is an array of the records whose constructors must run, the innermost first,
 * or null if the structure cannot be built.
 */
public final class Records implements Lazy {
  private final Structure structure;
  private final List<Class<?>> constructed = new ArrayList<>();

  /** The records that can refer to their own type by way of records alone. */
  private final Set<Class<?>> recursive = new HashSet<>();

  /** The classes from which one of those records can be reached. */
  private final Set<Class<?>> leading = new HashSet<>();

  public Records(StructureChoices structures, int parameter) {
    this.structure = structures.structure(parameter);
    Set<Class<?>> classes = structure.domain.members().keySet();
    for (Class<?> type : classes) {
      if (type.isRecord() && !onlyAssigns(type)) {
        constructed.add(type);
      }
      if (type.isRecord() && below(type, true, new HashSet<>()).contains(type)) {
        recursive.add(type);
      }
    }
    leading.addAll(constructed);
    leading.addAll(recursive);
    Set<Class<?>> sought = Set.copyOf(leading);
    for (Class<?> type : sought.isEmpty() ? sought : classes) {
      if (!Collections.disjoint(below(type, false, new HashSet<>()), sought)) {
        leading.add(type);
      }
    }
  }

  /** Whether some structures cannot be built. */
  public boolean mayRefuse() {
    return !leading.isEmpty();
  }

  /** The record classes whose constructors do more than assign the components. */
  public List<Class<?>> constructed() {
    return constructed;
  }

  /** The descriptor of a record's canonical constructor. */
  public static String constructorOf(Class<?> record) {
    return Type.getConstructorDescriptor(ObjectBuilder.constructorOf(record));
  }

  private static boolean onlyAssigns(Class<?> record) {
    RecordComponent[] components = record.getRecordComponents();
    Code code = VmClass.of(record).method("<init>" + constructorOf(record)).code();
    Insn[] instructions = code.instructions;
    // The first instruction calls the constructor of Record, and the last returns.
    boolean plain = instructions.length == components.length + 2;
    for (int i = 0; plain && i < components.length; i++) {
      Insn insn = instructions[i + 1];
      plain =
          insn.op == Opcodes.PUTFIELD
              && ((FieldInsnNode) insn.source).name.equals(components[i].getName())
              && insn.second == code.parameters[i + 1];
    }
    return plain;
  }

  /** Adds the classes that can be reached from an object of this one. */
  private Set<Class<?>> below(Class<?> type, boolean recordsAlone, Set<Class<?>> found) {
    for (StructureDomain.Member member : structure.domain.membersOf(type)) {
      for (Class<?> next : classesIn(member.slot())) {
        if ((next.isRecord() || !recordsAlone) && found.add(next)) {
          below(next, recordsAlone, found);
        }
      }
    }
    return found;
  }

  private List<Class<?>> classesIn(Slot slot) {
    if (slot instanceof Slot.Array array) {
      return classesIn(array.element());
    } else if (slot instanceof Slot.Lengths lengths) {
      return classesIn(lengths.longest());
    }
    return slot.classes();
  }

  @Override
  public @Nullable Obj resolve(Machine machine, Obj holder, int slot) {
    StructurePath inputs = (StructurePath) machine.context;
    StructurePart root = structure.root.settle(inputs);
    List<StructurePart> finished = new ArrayList<>();
    if (root != null && !walk(inputs, root, new HashSet<>(), new HashSet<>(), finished)) {
      return null;
    }
    List<Obj> records = new ArrayList<>();
    for (StructurePart part : finished) {
      Class<?> type = part.object.type.host;
      if (recursive.contains(type) && contents(inputs, part, new HashSet<>()).contains(part)) {
        return null;
      }
      if (constructed.contains(type)) {
        records.add(part.object);
      }
    }
    Obj array = machine.heap.allocateArray(VmClass.of(Object[].class), records.size());
    for (int i = 0; i < records.size(); i++) {
      array.set(i, records.get(i));
    }
    return array;
  }

  /**
   * Goes depth first, and gives up at once on the plainest cycles of records.
   *
   * @param around the records that have been entered since the last ordinary object
   */
  private boolean walk(
      StructurePath inputs,
      StructurePart part,
      Set<StructurePart> around,
      Set<StructurePart> entered,
      List<StructurePart> finished) {
    if (!entered.add(part)) {
      return !around.contains(part);
    }
    Set<StructurePart> inner = isOrdinary(part) ? new HashSet<>() : around;
    if (part.object.type.host.isRecord()) {
      inner.add(part);
    }
    for (StructurePart.Place place : part.slots) {
      StructurePart next = follow(inputs, place);
      if (next != null && !walk(inputs, next, inner, entered, finished)) {
        return false;
      }
    }
    inner.remove(part);
    finished.add(part);
    return true;
  }

  /** Adds what must exist before a record can be made. */
  private Set<StructurePart> contents(
      StructurePath inputs, StructurePart part, Set<StructurePart> found) {
    for (StructurePart.Place place : part.slots) {
      StructurePart next = follow(inputs, place);
      if (next != null && !isOrdinary(next) && found.add(next)) {
        contents(inputs, next, found);
      }
    }
    return found;
  }

  private static boolean isOrdinary(StructurePart part) {
    return part.slot instanceof Slot.Holder holder && !holder.type().isRecord();
  }

  private @Nullable StructurePart follow(StructurePath inputs, StructurePart.Place place) {
    return Collections.disjoint(classesIn(place.slot()), leading) ? null : place.settle(inputs);
  }

  @Override
  public void addTo(Hasher hasher) {
    hasher.add(structure.parameter);
  }
}
