package io.github.junitreliability.vm.value;

import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.Lazy;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Obj;
import org.jspecify.annotations.Nullable;

/**
 * A reference to an object of the real JVM, such as a reflected method or a logger. It is the extra
 * of the program's object that represents the real one, and also fills that object's fields, so
 * that reading them is grey.
 */
public final class Handle implements Lazy {
  private final Object real;
  private final boolean accessible;
  private volatile @Nullable Digest identity;

  public Handle(Object real, boolean accessible) {
    this.real = real;
    this.accessible = accessible;
  }

  public Object real() {
    return real;
  }

  /** Whether the program has suppressed the access checks of a reflected member. */
  public boolean accessible() {
    return accessible;
  }

  @Override
  public Object resolve(Machine machine, Obj holder, int slot) {
    throw new Unmodelled("reads a field of a " + holder.type);
  }

  @Override
  public void addTo(Hasher hasher) {
    Digest known = identity;
    if (known == null) {
      known = RealIdentity.of(real);
      identity = known;
    }
    hasher.add(known).add(accessible ? 1 : 0);
  }
}
