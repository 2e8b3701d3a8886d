package io.github.junitreliability.vm.heap;

/**
 * A token for copy-on-write: a heap writes in place only to what carries its present token. A fork
 * gives both heaps new ones, which freezes all that was made before.
 */
public final class Owner {
  static final Owner PERMANENT = new Owner(true);

  /** Whether what it makes goes into the base heap. */
  final boolean base;

  Owner(boolean base) {
    this.base = base;
  }
}
