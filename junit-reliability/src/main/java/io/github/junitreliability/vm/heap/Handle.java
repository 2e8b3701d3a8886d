package io.github.junitreliability.vm.heap;

import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Unmodelled;

/**
 * The extra of an object that stands for one of the real JVM, such as a reflected method or a
 * logger. It is also the value of each of that object's fields, which cannot be read.
 *
 * @param accessible whether the program has suppressed the access checks of a reflected member
 */
public record Handle(Object real, boolean accessible) implements Lazy {
  @Override
  public Object resolve(Machine machine, Obj holder, int slot) {
    throw new Unmodelled("reads a field of a " + holder.type);
  }
}
