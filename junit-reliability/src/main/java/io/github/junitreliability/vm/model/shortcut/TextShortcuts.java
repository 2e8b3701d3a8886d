package io.github.junitreliability.vm.model.shortcut;

import io.github.junitreliability.vm.Concretely;
import io.github.junitreliability.vm.LazyText;
import io.github.junitreliability.vm.NotConcrete;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Strings;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Strings and builders that are neither lazy nor symbolic. */
public final class TextShortcuts {
  private static final int BUILDER_VALUE = VmClass.of(StringBuilder.class).field("value").slot();

  private TextShortcuts() {}

  /** The bytes of a string; null unless all of them are plainly concrete. */
  static long @Nullable [] bytesOrNull(Heap heap, Obj string) {
    Obj contents = Concretely.read(heap, string);
    if (!(contents.refs[Strings.VALUE] instanceof Obj array)
        || contents.refs[Strings.CODER] != null) {
      return null;
    }
    Obj bytes = Concretely.read(heap, array);
    return bytes.extra == null && !bytes.hasRefs() ? bytes.bits : null;
  }

  private static long[] bytes(Heap heap, @Nullable Obj string) {
    long[] bytes = string == null ? null : bytesOrNull(heap, string);
    if (bytes == null) {
      throw NotConcrete.INSTANCE;
    }
    return bytes;
  }

  private static int coder(Heap heap, Obj string) {
    return (int) Concretely.read(heap, string).bits[Strings.CODER];
  }

  public static void requireConcrete(Heap heap, @Nullable Obj string) {
    bytes(heap, string);
  }

  public static void requireBytes(Heap heap, @Nullable Obj array) {
    Concretely.require(
        array != null
            && Concretely.read(heap, array).extra == null
            && !Concretely.read(heap, array).hasRefs());
  }

  /** For a string or a builder. */
  public static boolean isLazy(Heap heap, @Nullable Obj text) {
    return text != null
        && Concretely.read(heap, text)
                .refs[text.type == Strings.TYPE ? Strings.VALUE : BUILDER_VALUE]
            instanceof LazyText;
  }

  public static void requireReady(Heap heap, @Nullable Obj text) {
    Concretely.require(!isLazy(heap, text));
  }

  public static void requireBothReady(Heap heap, Obj text, @Nullable Obj other) {
    Concretely.require(!isLazy(heap, text) && !isLazy(heap, other));
  }

  public static void requireBothConcrete(Heap heap, Obj string, @Nullable Obj other) {
    bytes(heap, string);
    bytes(heap, other);
  }

  public static int length(Heap heap, Obj string) {
    return bytes(heap, string).length >> coder(heap, string);
  }

  public static int hash(Heap heap, Obj string) {
    long[] bytes = bytes(heap, string);
    int width = coder(heap, string) + 1;
    int hash = 0;
    for (int i = 0; i < bytes.length; i += width) {
      long high = width == 1 ? 0 : bytes[i + 1] << Byte.SIZE;
      hash = 31 * hash + (char) (high | (bytes[i] & Strings.LATIN1_MAX));
    }
    return hash;
  }

  public static boolean equal(Heap heap, Obj string, @Nullable Obj other) {
    if (other == null || other == string || other.type != Strings.TYPE) {
      return other == string;
    }
    boolean sameBytes = Arrays.equals(bytes(heap, string), bytes(heap, other));
    return sameBytes && coder(heap, string) == coder(heap, other);
  }

  public static Obj ofLong(Heap heap, long value) {
    return Strings.make(heap, Long.toString(value));
  }

  public static Obj ofChar(Heap heap, char value) {
    return Strings.make(heap, String.valueOf(value));
  }

  /** Of parts in Latin-1. */
  public static Obj concat(Heap heap, Obj parts) {
    @Nullable Object[] all = Concretely.read(heap, parts).refs;
    long length = 0;
    for (Object part : all) {
      Concretely.require(
          part instanceof Obj string
              && bytesOrNull(heap, string) != null
              && coder(heap, string) == 0);
      length += bytes(heap, (Obj) part).length;
    }
    Concretely.require(length <= Heap.MAX_ARRAY);
    Obj joined = Concretely.array(heap, Strings.BYTES, (int) length);
    int at = 0;
    for (Object part : all) {
      long[] bytes = bytes(heap, (Obj) part);
      System.arraycopy(bytes, 0, joined.bits, at, bytes.length);
      at += bytes.length;
    }
    return Strings.wrap(heap, joined, false);
  }
}
