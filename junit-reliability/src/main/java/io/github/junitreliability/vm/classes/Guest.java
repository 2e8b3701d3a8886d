package io.github.junitreliability.vm.classes;

import io.github.junitreliability.vm.guest.Boot;

/** Finds the guest code: plain Java of ours that the interpreter runs as part of the program. */
public final class Guest {
  public static final String PACKAGE = Boot.class.getPackageName().replace('.', '/').concat("/");

  private Guest() {}

  public static boolean owns(VmClass type) {
    return type.name.startsWith(PACKAGE) || type.isSynthetic();
  }

  /** The one method of that name. */
  public static VmMethod method(Class<?> owner, String name) {
    for (VmMethod each : VmClass.of(owner).members().methods()) {
      if (each.name.equals(name)) {
        return each;
      }
    }
    throw new IllegalArgumentException(owner + " has no method " + name);
  }
}
