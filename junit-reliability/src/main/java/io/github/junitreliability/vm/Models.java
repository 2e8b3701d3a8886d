package io.github.junitreliability.vm;

import io.github.junitreliability.vm.classes.VmMethod;
import org.jspecify.annotations.Nullable;

/** The table of what a machine runs in place of some methods' own code. */
public interface Models {
  /** The model of a method, or null if its own code runs. The caller remembers the answer. */
  @Nullable Intrinsic find(VmMethod method);

  /** Carries out a call whose receiver is a handle to an object of the real JVM. */
  void callOnHandle(NativeCall call);

  /** The concrete case of a method that has a model; null if only the model can be run. */
  default @Nullable Shortcut shortcut(VmMethod method) {
    return null;
  }
}
