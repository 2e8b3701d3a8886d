package io.github.junitreliability.vm;

import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.guest.Boot;
import io.github.junitreliability.vm.guest.Text;
import io.github.junitreliability.vm.guest.Unplaced;
import io.github.junitreliability.vm.intrinsics.Intrinsics;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.concurrent.AbstractExecutorService;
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
  /** What a concurrent collection does element by element, and other threads can see half done. */
  private static final Set<String> BULK =
      Set.of(
          "addAll",
          "clear",
          "containsAll",
          "containsValue",
          "drainTo",
          "equals",
          "forEach",
          "forEachRemaining",
          "hashCode",
          "putAll",
          "removeAll",
          "retainAll",
          "toArray",
          "toString");

  static Binding of(VmMethod method) {
    Binding binding = (Binding) method.binding;
    if (binding == null) {
      Frame.Mode mode = modeOf(method);
      boolean synchronises = mode == Frame.Mode.ATOMIC && !method.name.equals("<init>");
      // Each call that a quiet frame makes into the package takes a turn of its own.
      mode = synchronises && isBulk(method) ? Frame.Mode.QUIET : mode;
      binding = new Binding(Intrinsics.find(method), Membership.find(method), mode, synchronises);
      method.binding = binding;
    }
    return binding;
  }

  private static boolean isBulk(VmMethod method) {
    Class<?> owner = method.owner.host;
    if (owner == AbstractExecutorService.class) {
      return method.name.equals("invokeAll");
    }
    return BULK.contains(method.name)
        && (Collection.class.isAssignableFrom(owner)
            || Map.class.isAssignableFrom(owner)
            || Spliterator.class.isAssignableFrom(owner));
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
    return isOurs(method.owner) || touchesOnlyValues(method) ? Frame.Mode.QUIET : Frame.Mode.OPEN;
  }

  /** Guest and generated code, except where it stands for an access or a call of the program's. */
  private static boolean isOurs(VmClass type) {
    return type.name.startsWith(Guest.PACKAGE)
        || (type.isSynthetic()
            && !type.name.contains("$$Accessor")
            && !type.name.contains("$$Lambda"));
  }

  /** Such as strings, big numbers and dates, where the races on caches are harmless. */
  private static boolean touchesOnlyValues(VmMethod method) {
    String owner = method.owner.name;
    if (owner.startsWith("java/lang/")) {
      return !owner.endsWith("StringBuilder") && !owner.endsWith("StringBuffer");
    }
    if (owner.startsWith("java/math/")) {
      return !method.descriptor.contains("[B") && !method.descriptor.contains("[C");
    }
    return method.owner.host.getPackageName().equals("java.time");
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
