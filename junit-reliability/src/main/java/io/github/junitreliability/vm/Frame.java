package io.github.junitreliability.vm;

import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.vm.classes.Code;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Owner;
import io.github.junitreliability.vm.heap.Slots;
import org.jspecify.annotations.Nullable;

/** A stack frame. Those below the top are shared between forked machines, and copied on return. */
public final class Frame extends Slots {
  /** How a frame's code interleaves with other threads. */
  public enum Mode {
    /** Each shared access is a scheduling point. */
    INTERLEAVED,
    /** Its own accesses are no scheduling points, but those of what it calls may be. */
    OWN_ACCESSES_ATOMIC,
    /** It and the JDK code that it calls are one transition. */
    ATOMIC,
    /** It and all that it calls are one transition. */
    FULLY_ATOMIC
  }

  /** Most methods need no more, so that their frames can serve for each other. */
  private static final int LEAST_REGISTERS = 10;

  public VmMethod method;
  public Code code;
  public Mode mode;
  public int depth;
  public @Nullable Frame caller;
  public int pc;

  /** The joins passed since the last fork, by their bits. */
  public long visited = -1;

  /** Whether the caller's instruction runs again afterwards, instead of taking the result. */
  public boolean resumes;

  /** The lazy string or builder whose text this frame computes. */
  public @Nullable Obj fills;

  /** The call under which its result is to be remembered. */
  public CallResults.@Nullable Pending remembersAs;

  /** The monitor of a synchronized method. */
  public @Nullable Obj monitor;

  /** Whether a backtrace holds this, so that it must stay as it is after it has returned. */
  private boolean traced;

  private Frame(VmMethod method, Code code, Mode mode, Owner owner) {
    super(
        new long[Math.max(LEAST_REGISTERS, code.registers)],
        new Object[Math.max(LEAST_REGISTERS, code.registers)],
        owner);
    this.method = method;
    this.code = code;
    this.mode = mode;
  }

  /**
   * A frame at the start of a method. It is made from one that has returned if that is large
   * enough, since frames would otherwise be most of what the interpreter allocates.
   */
  public static Frame of(Machine machine, VmMethod method, Mode mode, @Nullable Frame caller) {
    Code code = method.code();
    Frame frame = machine.spare;
    machine.spare = frame == null ? null : frame.caller;
    if (frame == null || frame.bits.length < code.registers) {
      frame = new Frame(method, code, mode, machine.heap.owner());
    } else {
      frame.reset(method, code, mode, machine.heap.owner());
    }
    frame.caller = caller;
    frame.depth = caller == null ? 1 : caller.depth + 1;
    return frame;
  }

  /** The registers keep what they held, since valid code writes each one before it reads it. */
  private void reset(VmMethod called, Code itsCode, Mode itsMode, Owner writer) {
    method = called;
    code = itsCode;
    mode = itsMode;
    owner = writer;
    pc = 0;
    visited = -1;
    resumes = false;
    fills = null;
    remembersAs = null;
    monitor = null;
  }

  /** Offers a frame that has returned, and that no other machine has seen, for a later call. */
  public void release(Machine machine) {
    if (!traced) {
      caller = machine.spare;
      machine.spare = this;
    }
  }

  /** A copy that the machine may write to. */
  public Frame copy(Machine writer) {
    Frame copy = of(writer, method, mode, caller);
    System.arraycopy(bits, 0, copy.bits, 0, code.registers);
    System.arraycopy(refs, 0, copy.refs, 0, code.registers);
    copy.pc = pc;
    copy.visited = 0;
    copy.resumes = resumes;
    copy.fills = fills;
    copy.monitor = monitor;
    return copy;
  }

  public void copy(int register, Frame from, int source) {
    put(bits, refs, register, from.bits[source], from.refs[source]);
  }

  /** Keeps this frame and its callers from being reused, for a backtrace that holds them. */
  public void retain() {
    for (Frame frame = this; frame != null && !frame.traced; frame = frame.caller) {
      frame.traced = true;
    }
  }

  public Insn instruction() {
    return code.instructions[pc];
  }

  public boolean isUsers() {
    return method.owner.source == VmClass.Source.USER && !method.owner.isSynthetic();
  }

  public SourceLine line() {
    return method.at(instruction().line);
  }

  /**
   * The innermost line of the user's own code, or failing that of any library, at or below here.
   */
  public SourceLine usersLine() {
    Frame best = this;
    boolean inLibrary = false;
    for (Frame frame = this; frame != null; frame = frame.caller) {
      if (frame.isUsers()) {
        return frame.line();
      }
      VmClass owner = frame.method.owner;
      best = Guest.owns(best.method.owner) && !Guest.owns(owner) ? frame : best;
      if (!inLibrary && owner.source == VmClass.Source.LIBRARY && !Guest.owns(owner)) {
        best = frame;
        inLibrary = !owner.name.startsWith("org/junit/");
      }
    }
    return best.line();
  }

  /** Writes a register. Storing a reference is slow, and most registers never hold one. */
  public static void put(
      long[] bits, @Nullable Object[] refs, int target, long value, @Nullable Object ref) {
    bits[target] = value;
    if (refs[target] != ref) {
      refs[target] = ref;
    }
  }
}
