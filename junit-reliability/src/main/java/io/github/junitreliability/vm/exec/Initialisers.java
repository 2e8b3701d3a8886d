package io.github.junitreliability.vm.exec;

import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Models;
import io.github.junitreliability.vm.NoInputs;
import io.github.junitreliability.vm.Operation;
import io.github.junitreliability.vm.RetryInstruction;
import io.github.junitreliability.vm.Stop;
import io.github.junitreliability.vm.VmThread;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.guest.Boot;
import io.github.junitreliability.vm.guest.Initialisation;
import io.github.junitreliability.vm.heap.Extra;
import io.github.junitreliability.vm.heap.Fingerprintable;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Touches;
import io.github.junitreliability.vm.threads.Blocking;
import io.github.junitreliability.vm.threads.Monitors;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Class initialisation. An initialiser runs once, into the base heap that all paths share, unless
 * it touches another of the user's classes' mutable state; then it runs in each path that needs it.
 */
public final class Initialisers {
  /** The state of a class, kept as the extra of its statics. */
  public enum Status implements Fingerprintable {
    STARTED,
    FAILED;

    @Override
    public void addTo(Hasher hasher) {
      hasher.add(ordinal());
    }
  }

  private static final long FUEL = 1_000_000;
  private static final int MOST_REFILLS = 500;
  private static final Set<String> STREAMS = Set.of("in", "out", "err");

  /**
   * Libraries whose initialisers are heavy, and use each other's state without depending on a
   * test's.
   */
  private static final List<String> SELF_CONTAINED =
      List.of(
          "org/junit/",
          "org/opentest4j/",
          "org/assertj/",
          "org/hamcrest/",
          "org/mockito/",
          "kotlin/",
          "com/fasterxml/",
          "tools/jackson/",
          "com/google/common/",
          "org/apache/commons/",
          "io/github/junitreliability/");

  private static final Object LOCK = new Object();

  private Initialisers() {}

  static void boot(Models models) {
    for (Class<?> each : List.of(String.class, Class.class, System.class)) {
      if (!share(models, VmClass.of(each))) {
        throw new Unmodelled("runs on a JDK whose " + each + " cannot be interpreted");
      }
    }
  }

  static void initialise(Machine machine, VmClass type) {
    if (!hasInitialiser(type)) {
      type.initialisedSince = 0;
      return;
    }
    Obj statics = type.members().statics();
    awaitOtherThread(machine, statics);
    Extra status = machine.heap.read(statics, Touches.EXTRA).extra;
    if (status == Status.FAILED) {
      throw machine.raise(NoClassDefFoundError.class);
    }
    boolean ready =
        status == Status.STARTED
            || (!machine.heap.extendsBase()
                && share(machine.models, type)
                && machine.heap.upgrade());
    if (!ready) {
      throw start(machine, type);
    }
  }

  /** The thread that initialises a class holds the monitor of its statics, as in section 5.5. */
  private static void awaitOtherThread(Machine machine, Obj statics) {
    VmThread holder = Blocking.holder(machine, statics);
    if ((holder != null && holder != machine.thread) || machine.thread.waitsOn == statics) {
      Blocking.await(
          machine,
          VmThread.Wait.MONITOR,
          statics,
          VmThread.UNTIMED,
          new Operation.Control("waits for the initialiser of", Operation.nameOf(statics.type)));
    }
  }

  /** The user's initialisers interleave with other threads; any other is atomic. */
  private static RetryInstruction start(Machine machine, VmClass type) {
    Obj statics = type.members().statics();
    boolean interleaves = type.source == VmClass.Source.USER && machine.scheduling.interleaves();
    if (interleaves) {
      machine.scheduling.before(new Operation.Control("initialises", Operation.nameOf(type)));
      machine.scheduling.finishInstruction();
    }
    machine.scheduling.forgetShared();
    RetryInstruction again =
        machine.first(
            Guest.method(interleaves ? Initialisation.class : Boot.class, "initialise"),
            type.mirror());
    machine.heap.write(statics).extra = Status.STARTED;
    if (interleaves) {
      Monitors.acquire(machine.thread, statics);
      machine.heap.touches().everything();
      machine.top().monitor = statics;
    }
    return again;
  }

  private static boolean hasInitialiser(VmClass type) {
    if (type.members().method("<clinit>()V") != null) {
      return true;
    }
    for (VmClass each : prerequisites(type)) {
      if (each.initialisedSince != 0 && hasInitialiser(each)) {
        return true;
      }
    }
    return false;
  }

  /**
   * What is initialised before a class: its superclass, and its interfaces with default methods.
   */
  public static List<VmClass> prerequisites(VmClass type) {
    List<VmClass> before = new ArrayList<>();
    VmClass parent = type.superclass();
    if (parent != null && !type.isInterface() && !type.isSynthetic()) {
      before.add(parent);
      addInterfacesWithCode(type, before);
    }
    return before;
  }

  private static void addInterfacesWithCode(VmClass type, List<VmClass> found) {
    for (VmClass each : type.interfaces()) {
      addInterfacesWithCode(each, found);
      for (VmMethod method : each.members().methods()) {
        if (!method.is(Opcodes.ACC_ABSTRACT | Opcodes.ACC_STATIC)) {
          found.add(each);
          break;
        }
      }
    }
  }

  /** Tries to initialise a class in the base heap; a failed try leaves nothing behind. */
  private static boolean share(Models models, VmClass type) {
    synchronized (LOCK) {
      if (type.initialisedSince != Integer.MAX_VALUE || type.initialisesInPath) {
        return !type.initialisesInPath;
      }
      Machine machine = new Machine(Interpreter.INSTANCE, models, Heap.forBase(), new NoInputs());
      machine.push(Guest.method(Boot.class, "start"), type.mirror());
      if (!finishes(machine)) {
        type.initialisesInPath = !Thread.currentThread().isInterrupted();
        return false;
      }
      List<Obj> changed = machine.heap.changedInBase();
      int version = machine.heap.publish();
      for (Obj each : changed) {
        if (machine.heap.read(each).extra == Status.STARTED) {
          each.type.initialisedSince = Math.min(each.type.initialisedSince, version);
        }
      }
      return true;
    }
  }

  private static boolean finishes(Machine machine) {
    try {
      for (int refills = 0;
          refills < MOST_REFILLS && !Thread.currentThread().isInterrupted();
          refills++) {
        Stop stop = machine.run(FUEL);
        if (stop != Stop.PAUSED) {
          return stop == Stop.ENDED && machine.threads.size() == 1;
        }
      }
      return false;
    } catch (Unmodelled e) {
      // The path meets the same obstacle itself, and reports it with its own line.
      return false;
    }
  }

  /** The object that holds a static field, its class initialised. */
  public static Obj statics(Machine machine, VmField field) {
    VmClass owner = field.owner();
    machine.initialise(owner);
    if (owner.host == System.class && STREAMS.contains(field.name())) {
      readsPathState(machine);
    }
    if (mayBeChangedByTests(owner)) {
      if (machine.heap.extendsBase() && !isOrderIndependent(machine.top(), field)) {
        throw new Unmodelled("uses " + field + " while another class is initialised");
      }
      if (!isImmutable(field) || isAssertOffForReal(field)) {
        machine.observer.usesStatic(field);
      }
    }
    return owner.members().statics();
  }

  private static boolean isAssertOffForReal(VmField field) {
    return field.name().equals("$assertionsDisabled")
        && !field.owner().host.desiredAssertionStatus();
  }

  /** A module of the user's may come as a jar, so only libraries that we know are exempt. */
  private static boolean mayBeChangedByTests(VmClass type) {
    if (type.isSynthetic()) {
      return false;
    }
    boolean unknown = type.source == VmClass.Source.LIBRARY;
    for (int i = 0; unknown && i < SELF_CONTAINED.size(); i++) {
      unknown = !type.name.startsWith(SELF_CONTAINED.get(i));
    }
    return unknown || type.source == VmClass.Source.USER;
  }

  /** Keeps the user's initialiser out of the base heap, since it reads what a path may change. */
  public static void readsPathState(Machine machine) {
    Frame frame = machine.heap.extendsBase() ? machine.top() : null;
    while (frame != null && !frame.method.name.equals("<clinit>")) {
      frame = frame.caller;
    }
    if (frame != null && mayBeChangedByTests(frame.method.owner)) {
      throw new Unmodelled("reads its thread or a setting of the JVM while a class is initialised");
    }
  }

  /** Whether the initialiser that runs would see the same in a field whenever it ran. */
  private static boolean isOrderIndependent(@Nullable Frame top, VmField field) {
    boolean innermost = true;
    for (Frame frame = top; frame != null; frame = frame.caller) {
      if (frame.method.name.equals("<clinit>")) {
        if (frame.method.owner == field.owner()) {
          // In a cycle of initialisers, even a final field depends on which of them began.
          return innermost;
        }
        innermost = false;
      }
    }
    return isImmutable(field);
  }

  private static boolean isImmutable(VmField field) {
    if (isPlainValue(field)) {
      return true;
    }
    // An enum's constants and the compiler's tables of them, if the constants cannot change.
    return field.is(Opcodes.ACC_FINAL)
        && field.is(Opcodes.ACC_ENUM | Opcodes.ACC_SYNTHETIC)
        && hasImmutableInstances(field.owner());
  }

  private static boolean isPlainValue(VmField field) {
    return field.is(Opcodes.ACC_FINAL)
        && (field.isPrimitive() || field.descriptor().equals("Ljava/lang/String;"));
  }

  private static boolean hasImmutableInstances(VmClass type) {
    for (VmField each : type.members().fields()) {
      if (!each.is(Opcodes.ACC_STATIC) && !isPlainValue(each)) {
        return false;
      }
    }
    if (type.host.isEnum() && !Modifier.isFinal(type.host.getModifiers())) {
      for (Class<?> body : type.host.getNestMembers()) {
        if (body.getSuperclass() == type.host && !hasImmutableInstances(VmClass.of(body))) {
          return false;
        }
      }
    }
    return true;
  }
}
