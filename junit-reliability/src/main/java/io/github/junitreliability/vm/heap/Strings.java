package io.github.junitreliability.vm.heap;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.exec.ArrayAccess;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Makes the program's strings, in the JDK's compact layout on a little-endian machine. */
public final class Strings {
  public static final VmClass TYPE = VmClass.of(String.class);
  public static final int VALUE = TYPE.field("value").slot();
  public static final int CODER = TYPE.field("coder").slot();

  private static final VmClass BYTES = VmClass.of(byte[].class);
  private static final int LATIN1_MAX = 0xFF;
  private static final Map<String, Obj> INTERNED = new ConcurrentHashMap<>();

  private Strings() {}

  /** The one object for a literal. */
  public static Obj intern(String text) {
    Obj known = INTERNED.get(text);
    if (known != null) {
      return known;
    }
    Obj made = make(Heap.forBase(), text);
    made.identity = (text.hashCode() & Integer.MAX_VALUE) | 1;
    return Objects.requireNonNullElse(INTERNED.putIfAbsent(text, made), made);
  }

  public static Obj make(Heap heap, String text) {
    boolean wide = false;
    for (int i = 0; i < text.length(); i++) {
      wide |= text.charAt(i) > LATIN1_MAX;
    }
    Obj bytes = heap.allocateArray(BYTES, text.length() * (wide ? 2 : 1));
    for (int i = 0, at = 0; i < text.length(); i++) {
      bytes.bits[at++] = (byte) text.charAt(i);
      if (wide) {
        bytes.bits[at++] = (byte) (text.charAt(i) >> Byte.SIZE);
      }
    }
    return wrap(heap, bytes, wide);
  }

  /** A string of symbolic characters; forks on whether all of them fit one byte. */
  public static Obj make(Machine machine, List<Term> characters) {
    List<Cond> narrow = new ArrayList<>();
    for (Term character : characters) {
      narrow.add(character.between(0, LATIN1_MAX));
    }
    boolean wide = !machine.decide(Cond.all(narrow));
    Obj bytes = machine.heap.allocateArray(BYTES, characters.size() * (wide ? 2 : 1));
    int at = 0;
    for (Term character : characters) {
      bytes.set(at++, character.wrap(Byte.SIZE));
      if (wide) {
        bytes.set(at++, Quotient.of(character, BigInteger.valueOf(LATIN1_MAX + 1)).wrap(Byte.SIZE));
      }
    }
    return wrap(machine.heap, bytes, wide);
  }

  private static Obj wrap(Heap heap, Obj bytes, boolean wide) {
    Obj string = heap.allocate(TYPE);
    string.set(VALUE, bytes);
    string.bits[CODER] = wide ? 1 : 0;
    return string;
  }

  /** The text of a string that is neither lazy nor symbolic, or else null. */
  public static @Nullable String concrete(Heap heap, Obj string) {
    Obj contents = heap.read(string);
    if (!(contents.refs[VALUE] instanceof Obj array)) {
      return null;
    }
    Obj bytes = heap.read(array);
    if (bytes.extra != null) {
      return null;
    }
    for (Object symbolic : bytes.refs) {
      if (symbolic != null) {
        return null;
      }
    }
    int width = (int) contents.bits[CODER] + 1;
    char[] text = new char[bytes.bits.length / width];
    for (int i = 0; i < text.length; i++) {
      long high = width == 1 ? 0 : bytes.bits[2 * i + 1] << Byte.SIZE;
      text[i] = (char) (high | (bytes.bits[i * width] & LATIN1_MAX));
    }
    return new String(text);
  }

  /** All the bytes of any string; forks over its length if that is symbolic. */
  public static Obj bytes(Machine machine, Obj string) {
    return ArrayAccess.whole(machine, (Obj) Objects.requireNonNull(machine.load(string, VALUE)));
  }

  /** The characters of any string, which is computed first if it is lazy. */
  public static List<Term> characters(Machine machine, Obj string) {
    Obj bytes = bytes(machine, string);
    int width = (int) machine.heap.read(string).bits[CODER] + 1;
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
    BigInteger base = BigInteger.valueOf(LATIN1_MAX + 1);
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
    String known = concrete(machine.heap, string);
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
