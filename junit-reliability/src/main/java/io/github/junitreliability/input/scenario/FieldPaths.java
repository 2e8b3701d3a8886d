package io.github.junitreliability.input.scenario;

import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.scenario.Operand.Part;
import io.github.junitreliability.input.scenario.Predicate.Question;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.input.type.StructureDomain;
import io.github.junitreliability.input.type.StructureDomain.Member;
import io.github.junitreliability.input.type.StructureDomain.Slot;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.WeightFunction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the field paths into linked structures that scenarios name, such as {@code
 * tree.root.key}.
 */
final class FieldPaths {
  private static final ScalarDomain FLAG =
      new ScalarDomain.Integral(boolean.class, WeightFunction.uniform(0, 1));

  private final Predicates predicates;
  private final Map<String, Place> byName = new HashMap<>();

  /**
   * One field path.
   *
   * @param certain whether it exists in every structure of the domain
   */
  private record Place(
      String parameter, StructureDomain domain, List<String> steps, Slot slot, boolean certain) {
    Place then(String step, Slot next, boolean always) {
      List<String> longer = new ArrayList<>(steps);
      longer.add(step);
      return new Place(parameter, domain, longer, next, certain && always);
    }
  }

  FieldPaths(Predicates predicates, Map<String, InputType> inputTypes) {
    this.predicates = predicates;
    inputTypes.forEach(
        (name, inputType) -> {
          if (inputType instanceof OpaqueType.Linked shape) {
            StructureDomain domain = shape.domain();
            byName.put(name, new Place(name, domain, List.of(), domain.root(), true));
          }
        });
  }

  /** Whether it is a structure or a part of one. */
  boolean has(Part part) {
    return byName.containsKey(part.name());
  }

  boolean isSequence(Part part) {
    return has(part) && lengths(place(part).slot) != null;
  }

  /** The condition that the value at the field path is null, if the path exists. */
  Cond isNull(Part part) {
    return has(part) && place(part).slot instanceof Slot.Link
        ? holds(place(part), Question.IS_NULL)
        : Cond.FALSE;
  }

  /** A field, or the length of an array or list. */
  Part member(Part owner, String name) {
    Place place = place(owner);
    Slot.Lengths lengths = lengths(place.slot);
    if (lengths != null && (name.equals("length") || name.equals("size"))) {
      ScalarDomain range =
          new ScalarDomain.Integral(
              int.class, WeightFunction.uniform(0, lengths.longest().length()));
      InputType length = predicates.look(place.parameter, place.steps, Question.LENGTH, range);
      return Part.of(owner.name() + ".length", length, owner.present());
    }
    Set<Slot> slots = new LinkedHashSet<>();
    Set<String> offered = new TreeSet<>();
    for (Class<?> type : place.slot.classes()) {
      Slot found = null;
      for (Member member : place.domain.membersOf(type)) {
        if (!(member.slot() instanceof Slot.Outer)) {
          offered.add(member.field().getName());
          found = member.field().getName().equals(name) ? member.slot() : found;
        }
      }
      slots.add(found);
    }
    slots.remove(null);
    if (slots.size() != 1) {
      throw new ConfigurationException(
          "a condition cannot read %s.%s%s. %s"
              .formatted(
                  owner.name(),
                  name,
                  slots.isEmpty() ? "" : ", whose domain depends on the class",
                  slots.isEmpty() && !offered.isEmpty()
                      ? "Use " + String.join(", ", offered) + "."
                      : "Write a predicate that takes " + place.parameter + "."));
    }
    return part(place.then("." + name, slots.iterator().next(), place.slot instanceof Slot.Holder));
  }

  /** An element of an array or list. */
  Part element(Part sequence, RationalExpression index) {
    Place place = place(sequence);
    Slot.Lengths lengths = Objects.requireNonNull(lengths(place.slot));
    Term at = index.numerator();
    if (!index.whole() || !at.isConstant() || !index.defined().isTrue()) {
      throw new ConfigurationException(
          "an index of %s is no whole constant. Write a predicate that takes %s."
              .formatted(sequence.name(), place.parameter));
    }
    boolean always = at.within(0, lengths.arrays().get(0).length() - 1L);
    return part(place.then("[" + at + "]", lengths.longest().element(), always));
  }

  private Part part(Place place) {
    String name = place.parameter + String.join("", place.steps);
    byName.put(name, place);
    InputType inputType =
        place.slot instanceof Slot.Scalar scalar
            ? predicates.look(place.parameter, place.steps, Question.VALUE, scalar.domain())
            : new OpaqueType.Linked(place.domain);
    return Part.of(name, inputType, place.certain ? Cond.TRUE : holds(place, Question.EXISTS));
  }

  private Cond holds(Place place, Question question) {
    return predicates
        .look(place.parameter, place.steps, question, FLAG)
        .variable()
        .term()
        .eq(Term.ONE);
  }

  private Place place(Part part) {
    return Objects.requireNonNull(byName.get(part.name()));
  }

  private static Slot.@Nullable Lengths lengths(Slot slot) {
    if (slot instanceof Slot.Array array) {
      return new Slot.Lengths(List.of(array));
    }
    return slot instanceof Slot.Lengths lengths ? lengths : null;
  }
}
