package io.github.junitreliability.vm;

import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.guest.Boot;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Strings;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One call of an {@link Intrinsic}. Arguments count from 0, the receiver first. Reading one may
 * fork the path or restart the call, so an intrinsic reads and decides everything before it writes.
 */
public final class NativeCall {
  public final Machine machine;
  public final Heap heap;
  public final VmMethod method;
  public final Frame caller;
  private final @Nullable Object[] arguments;

  public NativeCall(Machine machine, Frame caller, VmMethod method, @Nullable Object[] arguments) {
    this.machine = machine;
    this.heap = machine.heap;
    this.caller = caller;
    this.method = method;
    this.arguments = arguments;
  }

  public int count() {
    return arguments.length;
  }

  /** An argument as a slot's value. */
  public @Nullable Object argument(int index) {
    return arguments[index];
  }

  public Term term(int index) {
    return machine.term(arguments[index]);
  }

  public boolean isSymbolic(int index) {
    return arguments[index] instanceof Term && !term(index).isConstant();
  }

  /** A primitive's bits; forks over them if it is symbolic. */
  public long bits(int index) {
    return machine.concretise(arguments[index]);
  }

  public int integer(int index) {
    return (int) bits(index);
  }

  /** An object; the program gets a NullPointerException for null. */
  public Obj object(int index) {
    if (arguments[index] instanceof Obj object) {
      return object;
    }
    throw machine.first(Guest.method(Boot.class, "nullArgument"));
  }

  public @Nullable Obj nullable(int index) {
    return (Obj) arguments[index];
  }

  /** A string's text; forks over its symbolic characters. */
  public String text(int index) {
    return SymbolicStrings.text(machine, object(index));
  }

  /** The class that a Class argument stands for. */
  public VmClass type(int index) {
    return (VmClass) Objects.requireNonNull(object(index).extra);
  }

  /** Returns a slot's value: an Obj, a Term, a Long, or null for null, zero and void. */
  public void result(@Nullable Object value) {
    int target = caller.instruction().target;
    if (target != Insn.NONE) {
      caller.set(target, value);
    }
    caller.pc++;
  }

  public void result(long bits) {
    result((Object) bits);
  }

  public void result(boolean value) {
    result(value ? 1 : 0);
  }

  public void done() {
    result(null);
  }

  /** Returns a new string, or null. */
  public void resultText(@Nullable String text) {
    result(text == null ? null : Strings.make(heap, text));
  }

  /** Runs the method's own code after all. */
  public void proceed() {
    Frame callee =
        machine.executor.enter(machine, method, arguments.length == 0 ? null : arguments[0]);
    for (int i = 0; i < arguments.length; i++) {
      callee.set(callee.code.parameters[i], arguments[i]);
    }
  }

  /** Runs another method's own code in this one's place. */
  public void proceedWith(VmMethod other, @Nullable Object... values) {
    new NativeCall(machine, caller, other, values).proceed();
  }

  /** Calls another method in this one's place, with the same arguments. */
  public void delegate(VmMethod other) {
    delegateWith(other, arguments);
  }

  /** Calls another method in this one's place. */
  public void delegateWith(VmMethod other, @Nullable Object... values) {
    machine.executor.dispatch(new NativeCall(machine, caller, other, values));
  }

  public Unmodelled unmodelled() {
    return new Unmodelled("calls " + method);
  }
}
