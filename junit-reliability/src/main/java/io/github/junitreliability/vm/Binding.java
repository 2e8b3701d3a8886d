package io.github.junitreliability.vm;

import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.guest.Boot;
import io.github.junitreliability.vm.guest.Text;
import io.github.junitreliability.vm.guest.Unplaced;
import io.github.junitreliability.vm.intrinsics.Intrinsics;
import org.jspecify.annotations.Nullable;

/**
 * How calls of one method are carried out.
 *
 * @param mode its own, which a caller's may override
 * @param synchronises whether a call takes a turn, as those into {@code java.util.concurrent} do
 */
record Binding(
    @Nullable Intrinsic intrinsic,
    @Nullable Membership membership,
    Frame.Mode mode,
    boolean synchronises) {
  static Binding of(VmMethod method) {
    Binding binding = (Binding) method.binding;
    if (binding == null) {
      Frame.Mode mode = modeOf(method);
      boolean synchronises = mode == Frame.Mode.ATOMIC && !method.name.equals("<init>");
      binding = new Binding(Intrinsics.find(method), Membership.find(method), mode, synchronises);
      method.binding = binding;
    }
    return binding;
  }

  private static Frame.Mode modeOf(VmMethod method) {
    String owner = method.owner.name;
    if (method.owner.host == Boot.class
        || method.owner.host == Text.class
        || (method.owner.host == Unplaced.class && method.name.equals("placeAll"))) {
      return Frame.Mode.SEALED;
    }
    if (owner.startsWith("java/util/concurrent/")) {
      return owner.endsWith("/TimeUnit") ? Frame.Mode.QUIET : Frame.Mode.ATOMIC;
    }
    boolean mutable = owner.endsWith("StringBuilder") || owner.endsWith("StringBuffer");
    // Reflection reads and writes a field as the program's own code would.
    boolean guest = Guest.owns(method.owner) && !owner.contains("$$Accessor");
    return guest || (owner.startsWith("java/lang/") && !mutable)
        ? Frame.Mode.QUIET
        : Frame.Mode.OPEN;
  }

  /** The mode of a frame of this method. */
  Frame.Mode under(@Nullable Frame caller, VmMethod method) {
    if (caller == null || mode == Frame.Mode.SEALED) {
      return mode;
    }
    boolean inherits =
        caller.mode == Frame.Mode.SEALED
            || (caller.mode == Frame.Mode.ATOMIC
                && (method.owner.source == VmClass.Source.JDK
                    || method.owner.name.startsWith(Guest.PACKAGE)));
    return inherits ? caller.mode : mode;
  }
}
