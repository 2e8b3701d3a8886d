package io.github.junitreliability.vm.value;

import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.Lazy;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Obj;

/** A slot's value that the interpreter does not have, so that reading it is grey. */
public record Unknown(Undecided reason, String does) implements Lazy {
  @Override
  public Object resolve(Machine machine, Obj holder, int slot) {
    throw new Unmodelled(reason, does);
  }

  @Override
  public void addTo(Hasher hasher) {
    hasher.add(reason.ordinal()).add(does);
  }
}
