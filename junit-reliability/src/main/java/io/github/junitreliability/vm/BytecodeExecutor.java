package io.github.junitreliability.vm;

import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import org.jspecify.annotations.Nullable;

/** What a machine needs of the interpreter. It has no state: all of that is in the machine. */
public interface BytecodeExecutor {
  /** Runs the present thread until the machine stops. */
  Stop run(Machine machine);

  /** Pushes a frame for a method's own code, without arguments. */
  Frame open(Machine machine, VmMethod method);

  /** The same, after initialising the class and taking the monitor, as a call does. */
  Frame enter(Machine machine, VmMethod method, @Nullable Object receiver);

  /** Carries out a call by its method's model, or by its own code if it has none. */
  void dispatch(NativeCall call);

  /** Returns if the class is initialised; otherwise starts that, and retries the instruction. */
  void initialise(Machine machine, VmClass type);
}
