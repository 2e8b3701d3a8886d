package io.github.junitreliability.vm;

import io.github.junitreliability.vm.heap.Extra;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Touches;
import java.util.Arrays;
import java.util.Objects;

/**
 * Arrays whose length may depend on the inputs. Such an array keeps its length as its extra, and
 * stores only as many elements as the path has shown it to have.
 */
public final class SymbolicArrays {
  private SymbolicArrays() {}

  /** The length, as a slot's value. */
  public static Object length(Machine machine, Obj array) {
    Obj contents = machine.heap.read(array, Touches.EXTRA);
    return contents.extra instanceof Extra.SymbolicLength length
        ? length.term()
        : (Object) (long) contents.size();
  }

  /** The contents with all the elements; forks over a symbolic length. */
  public static Obj whole(Machine machine, Obj array) {
    if (machine.heap.read(array).extra instanceof Extra.SymbolicLength length) {
      reach(machine, array, (int) machine.concretise(length.term()));
      machine.heap.write(array).extra = null;
    }
    return machine.heap.read(array);
  }

  /** Makes room for elements that the array is known to have. */
  public static void reach(Machine machine, Obj array, int elements) {
    if (machine.heap.read(array, Touches.EXTRA).size() < elements) {
      Obj contents = machine.heap.write(array);
      boolean primitive = Objects.requireNonNull(array.type.component).host.isPrimitive();
      contents.bits = Arrays.copyOf(contents.bits, primitive ? elements : 0);
      contents.refs =
          Arrays.copyOf(contents.refs, primitive && contents.refs.length == 0 ? 0 : elements);
    }
  }
}
