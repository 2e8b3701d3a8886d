package io.github.junitreliability.explore.structures;

import io.github.junitreliability.explore.values.InputValues;
import io.github.junitreliability.input.scalar.SymbolicValue;
import io.github.junitreliability.input.type.StructureDomain;
import io.github.junitreliability.input.type.Value;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.heap.Obj;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node, a holder, an array or a list of a structure, as it was when the test began. Like the base
 * heap it is never written to, so every machine that has chosen it can use the same object.
 */
final class StructurePart {
  final Obj object;

  /** A holder, even for a node, or an array. */
  final StructureDomain.Slot slot;

  /** How it was first reached, such as {@code list.next}. */
  final String path;

  /** What each of its fields or elements can hold. */
  final List<Place> slots = new ArrayList<>();

  /** The targets of a reference that is just this. */
  final List<StructurePart> alone = List.of(this);

  /** A field or an element, with its name and its value in the object. */
  record Place(
      @Nullable Field field, StructureDomain.Slot slot, String path, @Nullable Object content) {
    /** The variable of a scalar. */
    Var variable() {
      return new Var(path, ((StructureDomain.Slot.Scalar) slot).domain().distribution());
    }

    /** The object that it holds on a path, which forks if that is open; null for a scalar too. */
    @Nullable StructurePart settle(StructurePath inputs) {
      if (content instanceof LazyReference reference) {
        return reference.settle(inputs);
      }
      return content instanceof StructurePart part ? part : null;
    }
  }

  private StructurePart(Obj object, StructureDomain.Slot slot, String path) {
    this.slot = slot;
    this.object = object;
    this.path = path;
  }

  /**
   * Makes an object with all that belongs to it alone; its references stay open.
   *
   * @param given in a replay, its value
   */
  static StructurePart of(
      Structure structure, StructureDomain.Slot slot, String path, @Nullable Value given) {
    int identity = path.hashCode() & Integer.MAX_VALUE | 1;
    if (slot instanceof StructureDomain.Slot.Array array) {
      boolean isList = !array.type().isArray();
      VmClass type = VmClass.of(isList ? Object[].class : array.type());
      Obj elements = Obj.permanentArray(type, array.length(), identity);
      StructurePart part = new StructurePart(isList ? listOf(elements) : elements, slot, path);
      for (int i = 0; i < array.length(); i++) {
        Value value = given instanceof Value.Sequence sequence ? sequence.elements().get(i) : null;
        part.fill(
            elements, i, place(structure, null, array.element(), path + "[" + i + "]", value));
      }
      return part;
    }
    VmClass type = VmClass.of(((StructureDomain.Slot.Holder) slot).type());
    Obj object = Obj.permanent(type, type.members().instanceSlots(), identity);
    StructurePart part = new StructurePart(object, slot, path);
    List<StructureDomain.Member> members = structure.domain.membersOf(type.host);
    for (StructureDomain.Member member : members) {
      Field field = member.field();
      Value value =
          structure.pinned != null && given instanceof Value.Reference at
              ? structure.pinned.objects().get(at.target()).fields().get(field)
              : null;
      int index = VmClass.of(field.getDeclaringClass()).field(field.getName()).slot();
      String name = path + "." + nameOf(field, members);
      part.fill(object, index, place(structure, field, member.slot(), name, value));
    }
    return part;
  }

  /** The field or element that a step such as {@code .next} or {@code [0]} leads to, if any. */
  @Nullable Place placeAt(String step) {
    String wanted = path + step;
    for (Place place : slots) {
      if (place.path.equals(wanted)) {
        return place;
      }
    }
    return null;
  }

  /** Its name, which for a field that a subclass hides includes its class. */
  private static String nameOf(Field field, List<StructureDomain.Member> members) {
    Field visible = field;
    for (StructureDomain.Member member : members) {
      visible = member.field().getName().equals(field.getName()) ? member.field() : visible;
    }
    return visible.equals(field)
        ? field.getName()
        : "(" + field.getDeclaringClass().getName() + ")." + field.getName();
  }

  private static Obj listOf(Obj elements) {
    VmClass type = VmClass.of(ArrayList.class);
    Obj list = Obj.permanent(type, type.members().instanceSlots(), elements.identity);
    list.set(type.field("elementData").slot(), elements);
    list.set(type.field("size").slot(), (long) elements.size());
    return list;
  }

  private void fill(Obj store, int index, Place place) {
    store.set(index, place.content instanceof StructurePart inner ? inner.object : place.content);
    slots.add(place);
  }

  private static Place place(
      Structure structure,
      @Nullable Field field,
      StructureDomain.Slot slot,
      String path,
      @Nullable Value given) {
    Object content;
    if (slot instanceof StructureDomain.Slot.Lengths lengths
        && given instanceof Value.Sequence sequence) {
      content = of(structure, lengths.of(sequence.elements().size()).orElseThrow(), path, given);
    } else if (Completions.isChoice(slot)) {
      content = new LazyReference(structure, slot, path, given);
    } else if (slot instanceof StructureDomain.Slot.Outer) {
      content = structure.root;
    } else if (slot instanceof StructureDomain.Slot.Scalar scalar) {
      SymbolicValue shape = scalar.symbolic(path);
      Class<?> type = shape instanceof SymbolicValue.Bits typed ? typed.type() : Object.class;
      content =
          InputValues.leaf(
              given instanceof Value.Scalar value
                  ? InputValues.constant(type, value.value())
                  : shape);
    } else {
      content = of(structure, slot, path, given);
    }
    return new Place(field, slot, path, content);
  }
}
