package io.github.junitreliability.vm;

import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Constant;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.guest.Boot;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Slots;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The whole state of one execution of the interpreted program: its heap and its threads. It knows
 * the inputs only through its {@link PathContext}, and is forked where they decide a branch.
 */
public final class Machine {
  /** The deepest stack that is interpreted. A real one of the default size always holds this. */
  public static final int MAX_FRAMES = 3000;

  public final Heap heap;
  public final Models models;
  final BytecodeExecutor executor;
  public PathContext context;

  /** All threads that have been started, the test's own first. */
  public final List<VmThread> threads = new ArrayList<>(1);

  /** The thread that runs. */
  public VmThread thread;

  /** Virtual nanoseconds, counted from the first time that a timed wait looked; -1 before. */
  public long clock = -1;

  public final CallResults results = new CallResults();

  public ClockReadings readings = new ClockReadings();

  /** Whether unlocking is fused with the transition before it, which loses no reachable outcome. */
  public boolean reduced;

  /** Whether it stops at join points of the control flow, where paths may be merged. */
  public boolean stopsAtJoins = true;

  /** Whether registers may hold aliases. */
  public boolean keepsAliases;

  public Pools pools = Pools.UNUSED;

  /** The unlocks that have been fused with the present transition. */
  public int fusedTransitions;

  /** Entering a frame deeper than this stops the machine. */
  public int watchedDepth = Integer.MAX_VALUE;

  /** The least depth that the stack has had since this was last set. */
  public int lowWater;

  /** Told of each entry into one of the user's methods, if the explorer follows services. */
  public @Nullable Consumer<VmMethod> onServiceCall;

  public RunObserver observer = RunObserver.NONE;

  /** Whether the orders that Java leaves unspecified are the reverse of the usual ones. */
  public boolean reversesOrder;

  /** The nanoseconds up to which a timed wait may end while other threads can still run. */
  public long maxDelay;

  /** How often the clock has moved since the test's own thread ended. */
  public int ticksAfterTest;

  /** Instructions that may still run; a machine overruns this by a bounded amount. */
  public long fuel;

  /** The loop heads and methods that it has come to since it last met a symbolic value. */
  public int concreteVisits;

  /** Set whenever it computes with a symbolic value. */
  public boolean metSymbolic;

  /** What compiled code has found out about this machine. It may be dropped at any time. */
  public @Nullable Object compiledRuns;

  /** Whether any hash table may find its keys by comparing them with each. */
  public boolean listsKeys;

  /** What ended the thread, after {@link Stop#THREW}. */
  public @Nullable Obj uncaught;

  /** Frames that have returned, linked by their callers. */
  @Nullable Frame spare;

  public @Nullable Stop stop;
  public final SchedulingPoints scheduling = new SchedulingPoints(this);

  public Machine(BytecodeExecutor executor, Models models, Heap heap, PathContext context) {
    this(executor, models, heap, context, new VmThread(""));
    threads.add(thread);
  }

  private Machine(
      BytecodeExecutor executor, Models models, Heap heap, PathContext context, VmThread running) {
    this.executor = executor;
    this.models = models;
    this.heap = heap;
    this.context = context;
    this.thread = running;
  }

  /** A copy in the same state. From here on neither sees what the other writes. */
  public Machine fork(PathContext forksContext) {
    Frame running = thread.top;
    Machine twin = new Machine(executor, models, heap.fork(), forksContext, thread.copy());
    for (int i = 0; i < threads.size(); i++) {
      VmThread each = threads.get(i);
      twin.threads.add(each == thread ? twin.thread : each.copy());
    }
    if (running != null) {
      passFramesTo(twin);
      twin.thread.top = running.copy(twin);
      twin.passFramesTo(this);
      keep(running);
    }
    twin.clock = clock;
    twin.readings = readings.copy();
    twin.reversesOrder = reversesOrder;
    twin.maxDelay = maxDelay;
    twin.ticksAfterTest = ticksAfterTest;
    twin.reduced = reduced;
    twin.pools = pools;
    twin.stopsAtJoins = stopsAtJoins;
    twin.keepsAliases = keepsAliases;
    twin.fusedTransitions = fusedTransitions;
    twin.watchedDepth = watchedDepth;
    twin.lowWater = lowWater;
    twin.listsKeys = listsKeys;
    concreteVisits = 0;
    return twin;
  }

  /** Makes every join on the stack stop the machine once more, as a fork does. */
  public void armJoins() {
    Frame running = top();
    heap.freeze();
    keep(running);
  }

  /** Lets the machine go on from the join that it stands at. */
  public void passJoin() {
    Frame top = top();
    Insn insn = top.instruction();
    top.visited |= insn.op == Insn.JOIN || insn.op == Insn.LOOP ? insn.constant : 0;
  }

  private void keep(Frame running) {
    running.owner = heap.owner();
    running.visited = 0;
  }

  /** Runs the present thread until it stops. */
  public Stop run(long instructions) {
    fuel = instructions;
    stop = null;
    return executor.run(this);
  }

  /** Frees the running frame of a machine that nothing will look at again. */
  public void discard() {
    top().release(this);
    thread.top = null;
  }

  /** Hands its unused frames to the machine that runs next, so that one which waits has none. */
  public void passFramesTo(@Nullable Machine next) {
    Frame frames = spare;
    spare = null;
    if (next != null) {
      next.spare = frames;
    }
  }

  /** Stops after the present instruction. */
  public void pause() {
    if (stop == null) {
      stop = Stop.PAUSED;
    }
  }

  /** Stops after the present instruction. Throwing would cost more than a short path does. */
  public void stop(Stop why) {
    stop = why;
  }

  /** Stops at once; the result is to be thrown. */
  public RetryInstruction halt(Stop why) {
    stop = why;
    return RetryInstruction.INSTANCE;
  }

  /** The running frame, which may be written to. */
  public Frame top() {
    Frame top = Objects.requireNonNull(thread.top);
    if (top.owner != heap.owner()) {
      top = top.copy(this);
      thread.top = top;
    }
    return top;
  }

  /** Starts a call on the present thread. */
  public Frame push(VmMethod method, @Nullable Object... arguments) {
    Frame frame = executor.open(this, method);
    for (int i = 0; i < arguments.length; i++) {
      frame.set(frame.code.parameters[i], arguments[i]);
    }
    return frame;
  }

  /** Calls guest code, after which the present instruction runs again; to be thrown. */
  public RetryInstruction first(VmMethod method, @Nullable Object... arguments) {
    push(method, arguments).resumes = true;
    return RetryInstruction.INSTANCE;
  }

  /** Makes the program throw a new exception; to be thrown. */
  public RetryInstruction raise(Class<? extends Throwable> type, @Nullable Obj message) {
    VmClass thrown = VmClass.of(type);
    initialise(thrown);
    Obj exception = heap.allocate(thrown);
    scheduling.finishInstruction();
    push(Guest.method(Boot.class, "rethrow"), exception);
    return first(thrown.method("<init>(Ljava/lang/String;)V"), exception, message);
  }

  /** The same, with a message whose wording is the real JVM's own, so that reading it is grey. */
  public RetryInstruction raise(Class<? extends Throwable> type) {
    return raise(type, LazyText.unknown(heap));
  }

  /** Returns once the class is initialised, or is being so by a caller. */
  public void initialise(VmClass type) {
    if (type.initialisedSince > heap.version()) {
      executor.initialise(this, type);
    }
  }

  /** A slot's value, decided now if it is lazy. */
  public @Nullable Object load(Obj holder, int slot) {
    Object value = heap.read(holder, slot).get(slot);
    return value instanceof Lazy lazy ? lazy.resolve(this, holder, slot) : value;
  }

  /** The same for a register. */
  public @Nullable Object peek(Obj holder, int slot) {
    Object value = heap.read(holder, slot).get(slot);
    if (value instanceof Lazy lazy) {
      return keepsAliases ? lazy.peek(this, holder, slot) : lazy.resolve(this, holder, slot);
    }
    return value;
  }

  public Obj nonNull(@Nullable Object reference) {
    if (reference == null) {
      // The JDK's internals rely on state that the real JVM sets up as it starts.
      Frame top = top();
      if (isInternal(top.method.owner.name)
          || (top.instruction().source instanceof MethodInsnNode call && isInternal(call.owner))) {
        throw new Unmodelled("needs a part of the JDK that has not been set up");
      }
      // The real JVM gives no message for a frame that it has generated.
      throw top.method.owner.isSynthetic()
          ? first(Guest.method(Boot.class, "nullArgument"))
          : raise(NullPointerException.class);
    }
    return (Obj) reference;
  }

  private static boolean isInternal(String type) {
    return type.startsWith("sun/") || type.startsWith("jdk/internal/");
  }

  /** States a condition that the outcome rests on; the text completes "assumes that". */
  public void assume(Assumption.Kind kind, String text) {
    observer.assumes(new Assumption(kind, text, top().usersLine()));
  }

  /** Whether a new machine with its heap would go on just as this one does. */
  public boolean hasOnlyHeapState() {
    return threads.size() == 1
        && thread.object == null
        && thread.children == 0
        && thread.flags() == new VmThread("").flags()
        && clock < 0
        && readings.count() == 0
        && pools == Pools.UNUSED;
  }

  /** The thread of a name, if it has been started. */
  public @Nullable VmThread threadNamed(String name) {
    for (VmThread each : threads) {
      if (each.name.equals(name)) {
        return each;
      }
    }
    return null;
  }

  /** The virtual clock as the running thread reads it. */
  public long now() {
    return clock + thread.lead;
  }

  public boolean decide(Cond condition) {
    readings.requireNoneIn(condition);
    return condition instanceof Constant ? condition.isTrue() : context.decide(condition);
  }

  /** A numeric value as a term, as simple as this path allows. */
  public Term term(@Nullable Object value) {
    if (value instanceof Term term) {
      concreteVisits = 0;
      metSymbolic = true;
      return context.simplify(term);
    }
    return Slots.term(value);
  }

  /** A numeric value's bits; forks over them if it is symbolic. */
  public long concretise(@Nullable Object value) {
    if (value instanceof Term symbolic) {
      Term term = term(symbolic);
      readings.requireNoneIn(term);
      return term.isConstant() ? term.constant().longValue() : context.concretise(term);
    }
    return value == null ? 0 : (Long) value;
  }
}
