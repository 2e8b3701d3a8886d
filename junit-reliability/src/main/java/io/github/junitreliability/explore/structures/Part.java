package io.github.junitreliability.explore.structures;

import io.github.junitreliability.explore.Arguments;
import io.github.junitreliability.input.Shape;
import io.github.junitreliability.input.StructureDomain;
import io.github.junitreliability.input.Value;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.heap.Obj;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node, a holder or an array of a structure, as it was when the test began. Like the base heap it
 * is never written to, so every machine that has chosen it can use the same object.
 */
final class Part {
  final Obj object;

  /** How it was first reached, such as {@code list.next}. */
  final String path;

  /** What each of its fields or elements can hold. */
  final List<Place> slots = new ArrayList<>();

  /** The targets of a reference that is just this. */
  final List<Part> alone = List.of(this);

  /** A field or an element, with its name and its value in the object. */
  record Place(
      @Nullable Field field, StructureDomain.Slot slot, String path, @Nullable Object content) {}

  private Part(Obj object, String path) {
    this.object = object;
    this.path = path;
  }

  /**
   * Makes an object with all that belongs to it alone; its references stay open.
   *
   * @param given in a replay, its value
   */
  static Part of(
      Structure structure, StructureDomain.Slot slot, String path, @Nullable Value given) {
    int identity = path.hashCode() & Integer.MAX_VALUE | 1;
    if (slot instanceof StructureDomain.Slot.Array array) {
      Obj object = Obj.permanentArray(VmClass.of(array.type()), array.length(), identity);
      Part part = new Part(object, path);
      for (int i = 0; i < array.length(); i++) {
        Value value = given instanceof Value.Sequence sequence ? sequence.elements().get(i) : null;
        part.fill(i, place(structure, null, array.element(), path + "[" + i + "]", value));
      }
      return part;
    }
    VmClass type = VmClass.of(((StructureDomain.Slot.Holder) slot).type());
    Obj object = Obj.permanent(type, type.members().instanceSlots(), identity);
    Part part = new Part(object, path);
    for (StructureDomain.Member member : structure.domain.membersOf(type.host)) {
      Field field = member.field();
      Value value =
          structure.pinned != null && given instanceof Value.Reference at
              ? structure.pinned.objects().get(at.target()).fields().get(field)
              : null;
      int index = VmClass.of(field.getDeclaringClass()).field(field.getName()).slot();
      part.fill(index, place(structure, field, member.slot(), path + "." + field.getName(), value));
    }
    return part;
  }

  private void fill(int index, Place place) {
    object.set(index, place.content instanceof Part inner ? inner.object : place.content);
    slots.add(place);
  }

  private static Place place(
      Structure structure,
      @Nullable Field field,
      StructureDomain.Slot slot,
      String path,
      @Nullable Value given) {
    Object content;
    if (slot instanceof StructureDomain.Slot.Link) {
      content = new Reference(structure, slot, path, given);
    } else if (slot instanceof StructureDomain.Slot.Scalar scalar) {
      Shape shape = scalar.shape(path);
      Class<?> type = shape instanceof Shape.Scalar typed ? typed.type() : Object.class;
      content =
          Arguments.leaf(
              given instanceof Value.Scalar value
                  ? Arguments.constant(type, value.value())
                  : shape);
    } else {
      content = of(structure, slot, path, given);
    }
    return new Place(field, slot, path, content);
  }
}
