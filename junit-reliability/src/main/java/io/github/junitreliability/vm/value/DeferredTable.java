package io.github.junitreliability.vm.value;

import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.Lazy;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.guest.UnplacedEntry;
import io.github.junitreliability.vm.heap.Obj;

/**
 * Fills a HashMap's table and threshold while some of its entries are in no bucket yet. Those are
 * attached to the map, and reading either field places them.
 */
public enum DeferredTable implements Lazy {
  MARK;

  @Override
  public Object resolve(Machine machine, Obj map, int slot) {
    throw machine.first(Guest.method(UnplacedEntry.class, "placeAll"), map);
  }

  @Override
  public void addTo(Hasher hasher) {
    // There is only one.
  }
}
