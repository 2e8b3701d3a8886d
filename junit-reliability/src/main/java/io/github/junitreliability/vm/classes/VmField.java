package io.github.junitreliability.vm.classes;

import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.heap.Fingerprintable;
import org.jspecify.annotations.Nullable;

/**
 * A field.
 *
 * @param slot its place in an instance, or in the owner's statics
 * @param constant the initial value that the class file gives it
 */
public record VmField(
    VmClass owner, String name, String descriptor, int access, int slot, @Nullable Object constant)
    implements Fingerprintable {
  /** Whether it has any of these access flags. */
  public boolean is(int flags) {
    return (access & flags) != 0;
  }

  public boolean isPrimitive() {
    return descriptor.length() == 1;
  }

  @Override
  public void addTo(Hasher hasher) {
    hasher.add(owner.id).add(access).add(slot);
  }

  @Override
  public String toString() {
    return owner + "." + name;
  }
}
