package io.github.junitreliability.vm.heap;

import io.github.junitreliability.vm.classes.VmClass;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Makes the program's strings, in the JDK's compact layout on a little-endian machine. */
public final class Strings {
  public static final VmClass TYPE = VmClass.of(String.class);
  public static final int VALUE = TYPE.field("value").slot();
  public static final int CODER = TYPE.field("coder").slot();

  public static final VmClass BYTES = VmClass.of(byte[].class);
  public static final int LATIN1_MAX = 0xFF;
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

  /** The string of these bytes, two for each character if it is wide. */
  public static Obj wrap(Heap heap, Obj bytes, boolean wide) {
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
}
