package io.github.junitreliability.vm;

import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.vm.classes.Code;
import io.github.junitreliability.vm.classes.VmField;

/** Hears what a machine does, apart from its decisions. Nothing here changes the machine. */
public interface RunObserver {
  /** For runs that are no part of a result. */
  RunObserver NONE = new RunObserver() {};

  /** The user's code has taken a branch; {@link Code#siteOf} gives its number. */
  default void reached(int site) {}

  /** A static field is used whose value another test could have changed. */
  default void usesStatic(VmField field) {}

  /** The code changes a setting of the JVM or of a library, or lets time pass. */
  default void disturbs() {}

  /** The outcome is right only under a condition. This may end the path as grey. */
  default void assumes(Assumption assumption) {}

  /** The code has seen an order, or a hash code, that can differ from run to run. */
  default void seesUnspecifiedOrder(SourceLine at) {}
}
