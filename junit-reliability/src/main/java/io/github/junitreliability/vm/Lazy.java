package io.github.junitreliability.vm;

import io.github.junitreliability.vm.heap.Fingerprintable;
import io.github.junitreliability.vm.heap.Obj;
import org.jspecify.annotations.Nullable;

/** A slot's value that is decided, or computed, only when the program reads it. */
public interface Lazy extends Fingerprintable {
  /** The value. May fork, and may leave the instruction to be run again. */
  @Nullable Object resolve(Machine machine, Obj holder, int slot);

  /** The same for a register, which may hold an {@link Alias}. */
  default @Nullable Object peek(Machine machine, Obj holder, int slot) {
    return resolve(machine, holder, slot);
  }
}
