package io.github.junitreliability.vm.classes;

import org.jspecify.annotations.Nullable;

/**
 * A field.
 *
 * @param slot its place in an instance, or in the owner's statics
 * @param constant the initial value that the class file gives it
 */
public record VmField(
    VmClass owner,
    String name,
    String descriptor,
    int access,
    int slot,
    @Nullable Object constant) {
  /** Whether it has any of these access flags. */
  public boolean is(int flags) {
    return (access & flags) != 0;
  }

  public boolean isPrimitive() {
    return descriptor.length() == 1;
  }

  @Override
  public String toString() {
    return owner + "." + name;
  }
}
