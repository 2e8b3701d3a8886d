package io.github.junitreliability.vm;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Slots;
import io.github.junitreliability.vm.heap.Strings;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Makes and reads strings whose characters or length may depend on the inputs. Any call may fork.
 */
public final class SymbolicStrings {
  private SymbolicStrings() {}

  /** A string of symbolic characters; forks on whether all of them fit one byte. */
  public static Obj make(Machine machine, List<Term> characters) {
    List<Cond> narrow = new ArrayList<>();
    for (Term character : characters) {
      narrow.add(character.between(0, Strings.LATIN1_MAX));
    }
    boolean wide = !machine.decide(Cond.all(narrow));
    Obj bytes = machine.heap.allocateArray(Strings.BYTES, characters.size() * (wide ? 2 : 1));
    int at = 0;
    for (Term character : characters) {
      bytes.set(at++, character.wrap(Byte.SIZE));
      if (wide) {
        bytes.set(
            at++,
            Quotient.of(character, BigInteger.valueOf(Strings.LATIN1_MAX + 1)).wrap(Byte.SIZE));
      }
    }
    return Strings.wrap(machine.heap, bytes, wide);
  }

  /** All the bytes of any string; forks over its length if that is symbolic. */
  public static Obj bytes(Machine machine, Obj string) {
    return SymbolicArrays.whole(
        machine, (Obj) Objects.requireNonNull(machine.load(string, Strings.VALUE)));
  }

  /** The characters of any string, which is computed first if it is lazy. */
  public static List<Term> characters(Machine machine, Obj string) {
    Obj bytes = bytes(machine, string);
    int width = (int) machine.heap.read(string).bits[Strings.CODER] + 1;
    List<Term> characters = new ArrayList<>();
    for (int at = 0; at < bytes.size(); at += width) {
      Term low = Slots.term(bytes.get(at));
      characters.add(
          width == 1 ? low.unsigned(Byte.SIZE) : join(low, Slots.term(bytes.get(at + 1))));
    }
    return characters;
  }

  /** The character of two bytes; the very term that they were split from, if they were. */
  public static Term join(Term low, Term high) {
    BigInteger base = BigInteger.valueOf(Strings.LATIN1_MAX + 1);
    Term lowBits = low.unsigned(Byte.SIZE);
    Term highBits = high.unsigned(Byte.SIZE);
    if (lowBits.asAtom() instanceof Mod split
        && Quotient.of(split.dividend(), base).unsigned(Byte.SIZE).equals(highBits)
        && split.modulus().equals(base)) {
      return split.dividend().unsigned(Character.SIZE);
    }
    return highBits.times(base).plus(lowBits);
  }

  /** The text of any string; forks over the values of its symbolic characters. */
  public static String text(Machine machine, Obj string) {
    String known = Strings.concrete(machine.heap, string);
    if (known != null) {
      return known;
    }
    StringBuilder text = new StringBuilder();
    for (Term character : characters(machine, string)) {
      text.append((char) machine.concretise(character));
    }
    return text.toString();
  }
}
