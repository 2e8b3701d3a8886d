package io.github.junitreliability.vm.heap;

/** The right to write in place. A fork takes new ones, which freezes all that was made before. */
public final class Owner {
  static final Owner PERMANENT = new Owner(true);

  /** Whether what it makes goes into the base heap. */
  final boolean base;

  Owner(boolean base) {
    this.base = base;
  }
}
