package io.github.junitreliability.vm;

import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.guest.Text;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Strings;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Fills the fields of a string or a string builder whose characters have not been computed yet. The
 * guest {@link Text} that computes them is attached to the object.
 */
public final class LazyText implements Lazy {
  private static final LazyText MARK = new LazyText();

  private LazyText() {}

  public static Obj string(Heap heap, @Nullable Obj recipe) {
    Obj string = heap.allocate(Strings.TYPE);
    defer(heap, string, recipe);
    return string;
  }

  /** A string that only the real JVM could compute, so that reading it is grey. */
  public static Obj unknown(Heap heap) {
    return string(heap, null);
  }

  /** Replaces the text of a string or a builder. */
  public static void defer(Heap heap, Obj target, @Nullable Obj recipe) {
    Obj contents = heap.write(target);
    contents.attach(recipe);
    contents.set(target.type.field("value").slot(), MARK);
    contents.set(target.type.field("coder").slot(), MARK);
    if (target.type != Strings.TYPE) {
      contents.set(target.type.field("count").slot(), MARK);
    }
  }

  /** Whether a string or a builder is lazy. */
  public static boolean isLazy(Heap heap, Obj text) {
    int slot = text.type == Strings.TYPE ? Strings.VALUE : text.type.field("value").slot();
    return heap.read(text).refs[slot] == MARK;
  }

  @Override
  public Object resolve(Machine machine, Obj holder, int slot) {
    Obj recipe = machine.heap.read(holder).attachment();
    if (recipe == null) {
      throw new Unmodelled("reads a message that only the real JVM can word");
    }
    RetryInstruction again = machine.first(Guest.method(Text.class, "force"), recipe);
    machine.top().fills = holder;
    throw again;
  }

  public static void fill(Heap heap, Obj target, Obj string) {
    Obj source = heap.read(string);
    Obj bytes = Objects.requireNonNull(source.ref(Strings.VALUE));
    long coder = source.bits[Strings.CODER];
    Obj contents = heap.write(target);
    contents.extra = null;
    if (target.type != Strings.TYPE) {
      bytes = heap.duplicate(bytes);
      contents.set(target.type.field("count").slot(), (long) bytes.size() >> coder);
    }
    contents.set(target.type.field("value").slot(), bytes);
    contents.set(target.type.field("coder").slot(), coder);
  }

  @Override
  public void addTo(Hasher hasher) {
    // There is only one; the recipe is attached to the object.
  }
}
