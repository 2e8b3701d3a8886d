package io.github.junitreliability.vm.compile;

import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Models;
import io.github.junitreliability.vm.Shortcut;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import org.jspecify.annotations.Nullable;

/** What the compiler must know of the interpreter's rules for calls, classes and static fields. */
public interface Linker {
  /** How a call of a method is carried out on concrete values; null if it cannot be compiled. */
  @Nullable Shortcut shortcut(Models models, VmMethod method);

  /** Whether a machine may use a class without initialising it first. */
  boolean isInitialised(Machine machine, VmClass type);

  /** Whether a static field holds what was last written to it. */
  boolean isOrdinary(VmField field);

  /** Does what goes with the use of a static field; false if the interpreter has to. */
  boolean usesStatic(Machine machine, VmMethod user, VmField field, boolean writes);
}
