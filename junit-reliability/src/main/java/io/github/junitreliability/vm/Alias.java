package io.github.junitreliability.vm;

import io.github.junitreliability.vm.heap.Fingerprintable;
import io.github.junitreliability.vm.heap.Obj;
import java.util.function.Predicate;

/**
 * A reference to one of several objects, which is narrowed only as far as the program tells them
 * apart. It is never null, and lives in registers alone.
 */
public abstract class Alias implements Fingerprintable {
  /** Whether the object passes a test; forks if some would and others would not. */
  public abstract boolean passes(Machine machine, Predicate<Obj> test);

  /** The object; forks over all that it can be. */
  public abstract Obj resolve(Machine machine);
}
