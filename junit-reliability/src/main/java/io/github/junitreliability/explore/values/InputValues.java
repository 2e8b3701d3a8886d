package io.github.junitreliability.explore.values;

import io.github.junitreliability.input.scalar.SymbolicValue;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Lazy;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.SymbolicStrings;
import io.github.junitreliability.vm.classes.Constants;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.exec.Boxes;
import io.github.junitreliability.vm.exec.Initialisers;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Strings;
import java.util.List;

/** Makes the interpreter's values for scalar inputs, and for constants of the real JVM. */
public final class InputValues {
  private InputValues() {}

  /** The value that is always this box, string or enum constant. */
  public static SymbolicValue constant(Class<?> type, Object value) {
    if (value instanceof String || value instanceof Enum) {
      return new SymbolicValue.OneOf(Term.ZERO, List.of(value));
    }
    long bits =
        value instanceof Number number
            ? Constants.bits(number)
            : value instanceof Character character ? character : value.equals(true) ? 1 : 0;
    return new SymbolicValue.Bits(type, Term.of(bits));
  }

  /** An enum constant or a string of the real JVM, in the interpreter. */
  public static Obj constant(Machine machine, Object value) {
    if (value instanceof Enum<?> constant) {
      VmField field = VmClass.of(constant.getDeclaringClass()).field(constant.name());
      return machine.nonNull(machine.load(Initialisers.statics(machine, field), field.slot()));
    }
    return Strings.intern((String) value);
  }

  /** A slot's value for a primitive, a box, an enum constant or a string. */
  public static Object leaf(SymbolicValue shape) {
    if (shape instanceof SymbolicValue.Bits scalar) {
      return scalar.type().isPrimitive()
          ? scalar.value()
          : Boxes.permanent(VmClass.of(scalar.type()), scalar.value());
    }
    return new Option((SymbolicValue.OneOf) shape);
  }

  /** A slot's value for the string of as many of the characters as the length says. */
  public static Object string(Term length, List<Term> characters) {
    return new Characters(length, characters);
  }

  /** One of some enum constants or strings, chosen when it is read. */
  private record Option(SymbolicValue.OneOf shape) implements Lazy {
    @Override
    public Object resolve(Machine machine, Obj holder, int slot) {
      return constant(machine, shape.values().get((int) machine.concretise(shape.index())));
    }

    @Override
    public void addTo(Hasher hasher) {
      hasher.add(shape.index().digest()).add(shape.values().size());
      for (Object value : shape.values()) {
        hasher.add(VmClass.of(value.getClass()).id);
        if (value instanceof Enum<?> constant) {
          hasher.add(constant.ordinal());
        } else {
          hasher.add((String) value);
        }
      }
    }
  }

  /** A string of symbolic characters, whose length is chosen when it is read. */
  private record Characters(Term length, List<Term> characters) implements Lazy {
    @Override
    public Object resolve(Machine machine, Obj holder, int slot) {
      Obj string =
          SymbolicStrings.make(machine, characters.subList(0, (int) machine.concretise(length)));
      machine.heap.write(holder).set(slot, string);
      return string;
    }

    @Override
    public void addTo(Hasher hasher) {
      hasher.add(length.digest()).add(characters.size());
      characters.forEach(each -> hasher.add(each.digest()));
    }
  }
}
