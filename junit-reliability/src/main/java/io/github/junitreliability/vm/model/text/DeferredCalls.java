package io.github.junitreliability.vm.model.text;

import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.guest.Text;
import io.github.junitreliability.vm.heap.Fingerprintable;
import io.github.junitreliability.vm.heap.Obj;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Defers a call whose only effect is to return a string, until that string is read. */
public final class DeferredCalls {
  private DeferredCalls() {}

  /** The method of a deferred call; kept as the extra of its arguments. */
  private record Callee(VmMethod method) implements Fingerprintable {
    @Override
    public void addTo(Hasher hasher) {
      hasher.add(method.id);
    }
  }

  /** For a method of immutable values that never throws, and never gives a blank text. */
  public static void whenSymbolic(NativeCall call) {
    if (ReachableValues.of(call, 0).symbolic()) {
      defer(call, true);
    } else {
      call.proceed();
    }
  }

  /**
   * Returns a lazy string in place of the call's result.
   *
   * @param nonBlank whether it is sure to have a character that is not white space
   */
  public static void defer(NativeCall call, boolean nonBlank) {
    call.delegateWith(Guest.method(Text.class, "ofCall"), saved(call), nonBlank ? 1L : 0L);
  }

  /** The call, as an object that guest code can resume. */
  public static Obj saved(NativeCall call) {
    // The slots of a primitive array can hold every kind of value.
    Obj arguments = call.heap.allocateArray(VmClass.of(long[].class), call.count());
    for (int i = 0; i < call.count(); i++) {
      arguments.set(i, call.argument(i));
    }
    arguments.extra = new Callee(call.method);
    return arguments;
  }

  public static void resume(NativeCall call) {
    Obj arguments = call.heap.read(call.object(0));
    @Nullable Object[] values = new Object[arguments.size()];
    Arrays.setAll(values, arguments::get);
    call.proceedWith(((Callee) Objects.requireNonNull(arguments.extra)).method, values);
  }
}
