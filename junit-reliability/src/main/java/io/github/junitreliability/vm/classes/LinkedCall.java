package io.github.junitreliability.vm.classes;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a call instruction has resolved to.
 *
 * @param receiver the class of its last receiver, which selected the other method
 * @param receivers the classes that it has met most lately
 */
public record LinkedCall(
    VmMethod declared, @Nullable VmClass receiver, VmMethod selected, List<VmClass> receivers) {
  private static final int MOST_RECEIVERS = 6;

  public LinkedCall(VmMethod declared) {
    this(declared, null, declared, List.of());
  }

  public LinkedCall on(VmClass other, VmMethod itsMethod) {
    List<VmClass> met = receivers;
    if (!met.contains(other)) {
      met = new ArrayList<>(met.subList(0, Math.min(met.size(), MOST_RECEIVERS - 1)));
      met.add(0, other);
    }
    return new LinkedCall(declared, other, itsMethod, met);
  }
}
