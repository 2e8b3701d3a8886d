package io.github.junitreliability.input.type;

import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.scalar.SymbolicValue;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The domain of a linked structure: every object graph within a node limit that satisfies the
 * invariants.
 *
 * @param type the parameter's type
 * @param root a {@link Slot.Link} or a {@link Slot.Holder}
 * @param invariants boolean methods that must all hold, in order: each is static and takes the
 *     root, or is a method of the root that is not applied to null
 * @param members the instance fields of each class that can occur, inherited ones first
 */
public record StructureDomain(
    Class<?> type,
    Slot root,
    int maxNodes,
    List<Method> invariants,
    Map<Class<?>, List<Member>> members) {

  /** The instance fields of a class that can occur. */
  public List<Member> membersOf(Class<?> owner) {
    return Objects.requireNonNull(members.get(owner));
  }

  /** A field and what it can hold. */
  public record Member(Field field, Slot slot) {}

  /** What a field or an array element can hold. */
  public sealed interface Slot {

    /** The classes that a link or holder can refer to; empty for other slots. */
    default List<Class<?>> classes() {
      return List.of();
    }

    /** A new or existing node of exactly one of the classes, or perhaps null. */
    record Link(List<Class<?>> classes, boolean nullable) implements Slot {
      /** A nullable link. With no classes it is always null. */
      public Link(List<Class<?>> classes) {
        this(classes, true);
      }
    }

    /** The enclosing instance of an inner class, which is the structure's root. */
    record Outer() implements Slot {}

    /**
     * An object that does not count as a node, such as a list's wrapper: never null, never shared.
     */
    record Holder(Class<?> type) implements Slot {
      @Override
      public List<Class<?>> classes() {
        return List.of(type);
      }
    }

    /** An array or an {@code ArrayList} of fixed length: never null, never shared. */
    record Array(Class<?> type, int length, Slot element) implements Slot {}

    /** A choice among arrays or lists of consecutive lengths. */
    record Lengths(List<Array> arrays) implements Slot {
      /** The one of this length, if there is one. */
      public Optional<Array> of(int length) {
        return arrays.stream().filter(array -> array.length() == length).findFirst();
      }

      public Array longest() {
        return arrays.get(arrays.size() - 1);
      }
    }

    /** A primitive, box, enum constant or listed string. */
    record Scalar(ScalarDomain domain) implements Slot {

      /**
       * Its value, over a variable of this name. End the name with {@code .field} or {@code
       * .field[i]}, so that conditions on it are described well.
       */
      public SymbolicValue symbolic(String variableName) {
        return domain.symbolic(new Var(variableName, domain.distribution()).term());
      }

      /** The value that the variable of this name stands for. */
      public Value valueAt(String variableName, Valuation valuation) {
        return new Value.Scalar(
            domain.valueAt(valuation.get(new Var(variableName, domain.distribution()))));
      }
    }
  }
}
