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
 *
 * @param path how it was first reached, such as {@code list.next}
 * @param slots what each of its fields or elements can hold
 */
record Part(Obj object, String path, List<Part.Place> slots) {
  /** A field or an element, with its name and its value in the object. */
  record Place(
      @Nullable Field field, StructureDomain.Slot slot, String path, @Nullable Object content) {}

  /** Makes an object with all that belongs to it alone; its references stay open. */
  static Part of(
      StructureDomain domain,
      int parameter,
      StructureDomain.Slot slot,
      String path,
      Value.@Nullable Graph pinned,
      @Nullable Value given) {
    List<Place> places = new ArrayList<>();
    int identity = path.hashCode() & Integer.MAX_VALUE | 1;
    if (slot instanceof StructureDomain.Slot.Array array) {
      Obj object = Obj.permanentArray(VmClass.of(array.type()), array.length(), identity);
      for (int i = 0; i < array.length(); i++) {
        Value element =
            given instanceof Value.Sequence sequence ? sequence.elements().get(i) : null;
        places.add(
            fill(
                object,
                i,
                place(
                    domain,
                    parameter,
                    null,
                    array.element(),
                    path + "[" + i + "]",
                    pinned,
                    element)));
      }
      return new Part(object, path, places);
    }
    Class<?> type = ((StructureDomain.Slot.Holder) slot).type();
    VmClass own = VmClass.of(type);
    Obj object = Obj.permanent(own, own.members().instanceSlots(), identity);
    for (StructureDomain.Member member : domain.membersOf(type)) {
      Field field = member.field();
      Value value =
          pinned != null && given instanceof Value.Reference at
              ? pinned.objects().get(at.target()).fields().get(field)
              : null;
      int index = VmClass.of(field.getDeclaringClass()).field(field.getName()).slot();
      places.add(
          fill(
              object,
              index,
              place(
                  domain,
                  parameter,
                  field,
                  member.slot(),
                  path + "." + field.getName(),
                  pinned,
                  value)));
    }
    return new Part(object, path, places);
  }

  private static Place fill(Obj object, int index, Place place) {
    object.set(index, place.content instanceof Part part ? part.object : place.content);
    return place;
  }

  private static Place place(
      StructureDomain domain,
      int parameter,
      @Nullable Field field,
      StructureDomain.Slot slot,
      String path,
      Value.@Nullable Graph pinned,
      @Nullable Value given) {
    Object content;
    if (slot instanceof StructureDomain.Slot.Link link) {
      content = new Reference(parameter, link, path, given);
    } else if (slot instanceof StructureDomain.Slot.Scalar scalar) {
      Shape shape = scalar.shape(path);
      Class<?> type = shape instanceof Shape.Scalar typed ? typed.type() : Object.class;
      content =
          Arguments.leaf(
              given instanceof Value.Scalar value
                  ? Arguments.constant(type, value.value())
                  : shape);
    } else {
      content = of(domain, parameter, slot, path, pinned, given);
    }
    return new Place(field, slot, path, content);
  }
}
