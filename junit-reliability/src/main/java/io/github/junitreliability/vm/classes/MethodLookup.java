package io.github.junitreliability.vm.classes;

import io.github.junitreliability.vm.grey.Unmodelled;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Resolution and selection of methods, as in sections 5.4.3 and 5.4.6 of the JVM specification. */
final class MethodLookup {
  private MethodLookup() {}

  static VmMethod resolve(VmClass type, String signature) {
    for (VmClass each = type; each != null; each = each.superclass()) {
      VmMethod found = each.members().method(signature);
      if (found != null) {
        return found;
      }
    }
    VmMethod inherited = fromInterfaces(type, signature);
    if (inherited == null) {
      throw new Unmodelled("calls " + type + "." + signature + ", which does not exist");
    }
    return inherited;
  }

  static VmMethod select(VmClass receiver, VmMethod declared) {
    VmMethod selected = declared.is(Opcodes.ACC_PRIVATE) ? declared : override(receiver, declared);
    if (selected.owner.isInterface() && !selected.is(Opcodes.ACC_PRIVATE)) {
      return Objects.requireNonNullElse(fromInterfaces(receiver, declared.signature), selected);
    }
    return selected;
  }

  /** Walks down from the declaration, since overriding is transitive across packages. */
  private static VmMethod override(@Nullable VmClass type, VmMethod declared) {
    if (type == null || type == declared.owner) {
      return declared;
    }
    VmMethod above = override(type.superclass(), declared);
    VmMethod here = type.members().method(declared.signature);
    boolean overrides =
        here != null
            && !here.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)
            && (above.is(Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)
                || above.owner.sharesPackageWith(type));
    return overrides && here != null ? here : above;
  }

  /** The maximally specific interface method, preferring one with a body. */
  private static @Nullable VmMethod fromInterfaces(VmClass type, String signature) {
    Set<VmMethod> candidates = new LinkedHashSet<>();
    for (VmClass each = type; each != null; each = each.superclass()) {
      collect(each, signature, candidates);
    }
    VmMethod best = null;
    for (VmMethod candidate : candidates) {
      boolean hidden = false;
      for (VmMethod other : candidates) {
        hidden |= other != candidate && other.owner.isSubtypeOf(candidate.owner);
      }
      if (!hidden
          && best != null
          && !best.is(Opcodes.ACC_ABSTRACT)
          && !candidate.is(Opcodes.ACC_ABSTRACT)) {
        throw new Unmodelled("calls " + type + "." + signature + ", which has two default methods");
      }
      if (!hidden && (best == null || best.is(Opcodes.ACC_ABSTRACT))) {
        best = candidate;
      }
    }
    return best;
  }

  private static void collect(VmClass type, String signature, Set<VmMethod> found) {
    for (VmClass each : type.interfaces()) {
      VmMethod method = each.members().method(signature);
      if (method != null && !method.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)) {
        found.add(method);
      } else {
        collect(each, signature, found);
      }
    }
  }
}
