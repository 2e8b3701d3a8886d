package io.github.junitreliability.vm.threads;

import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.guest.Boot;
import io.github.junitreliability.vm.guest.Formats;
import io.github.junitreliability.vm.guest.Mocks;
import io.github.junitreliability.vm.guest.SimplifiedPool;
import io.github.junitreliability.vm.guest.Text;
import io.github.junitreliability.vm.guest.UnplacedEntry;
import io.github.junitreliability.vm.heap.Obj;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.LinkedTransferQueue;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * How finely calls of one method interleave with other threads.
 *
 * @param mode the mode of its frames, unless a caller's overrides it
 * @param synchronises whether a call is a scheduling point, as those into {@code
 *     java.util.concurrent} are
 * @param readsArguments whether this otherwise atomic method goes through an argument's elements,
 *     and so gets scheduling points when that argument is shared
 */
public record Atomicity(Frame.Mode mode, boolean synchronises, boolean readsArguments) {
  /**
   * The classes of {@code java.util.concurrent} whose calls take effect at one moment, but for the
   * exceptions below and in {@code ConcurrentYieldPoints}. All others are looked into, such as
   * {@code ConcurrentLinkedDeque}, two of whose calls can disagree about their order.
   */
  private static final Pattern LINEARISABLE =
      Pattern.compile(
          "Atomic.*|.*Lock|LockSupport|Abstract.*|.*Blocking(Queue|Deque)|(Delay|Synchronous|LinkedTransfer|ConcurrentLinked)Queue"
              + "|Concurrent(Hash|SkipList|Navigable)?(Map|Set)|CopyOnWrite.*|CountDownLatch|CyclicBarrier|Semaphore|Phaser|Exchanger"
              + "|.*Executor.*|.*Future.*|ForkJoin.*|Recursive.*|CountedCompleter|CompletionStage|DelayScheduler"
              + "|Striped64|(Long|Double)(Adder|Accumulator)|ThreadLocalRandom|TimeUnit|Helpers|.*Exception");

  /** What a concurrent collection does element by element, and other threads can see half done. */
  private static final Set<String> BULK =
      Set.of(
          "addAll",
          "clear",
          "containsAll",
          "containsValue",
          "drainTo",
          "equals",
          "forEach",
          "forEachRemaining",
          "hashCode",
          "putAll",
          "removeAll",
          "retainAll",
          "toArray",
          "toString");

  /** The collections that walk their nodes without a lock. */
  private static final Set<Class<?>> LINKED =
      Set.of(
          ConcurrentLinkedDeque.class,
          ConcurrentLinkedQueue.class,
          ConcurrentSkipListMap.class,
          LinkedTransferQueue.class);

  /** Their walks, whose answer need not have been true at any one moment. */
  private static final Set<String> WALKS =
      Set.of(
          "contains",
          "containsValue",
          "countOfMode",
          "descendingIterator",
          "iterator",
          "remove",
          "removeFirstOccurrence",
          "removeLastOccurrence",
          "size",
          "toArray",
          "toArrayInternal",
          "toString");

  public static Atomicity of(VmMethod method) {

    Frame.Mode mode = modeOf(method);
    boolean synchronises =
        mode == Frame.Mode.ATOMIC
            && !method.name.equals("<init>")
            && method.owner.host != SimplifiedPool.class;
    // A bulk operation is not atomic: each of its calls into the package is a transition.
    boolean bulk = synchronises && isBulk(method);
    mode = bulk ? Frame.Mode.OWN_ACCESSES_ATOMIC : mode;
    boolean readsArguments = !bulk && mode != Frame.Mode.INTERLEAVED && readsArguments(method);
    return new Atomicity(mode, synchronises, readsArguments);
  }

  private static boolean isBulk(VmMethod method) {
    Class<?> owner = method.owner.host;
    if (owner == AbstractExecutorService.class) {
      return method.name.equals("invokeAll");
    }
    if (method.owner.name.contains("/atomic/") && method.owner.name.endsWith("Array")) {
      return method.name.equals("toString");
    }
    return BULK.contains(method.name)
        && (Collection.class.isAssignableFrom(owner)
            || Map.class.isAssignableFrom(owner)
            || Spliterator.class.isAssignableFrom(owner));
  }

  private static boolean isLinearisable(VmMethod method) {
    return method.name.equals("<init>")
        || method.owner.isSynthetic()
        || LINEARISABLE.matcher(method.owner.host.getNestHost().getSimpleName()).matches();
  }

  private static boolean isWalk(VmMethod method) {
    Class<?> owner = method.owner.host;
    return LINKED.contains(owner.getNestHost())
        && (WALKS.contains(method.name) || Iterator.class.isAssignableFrom(owner));
  }

  /** Whether a parameter is one whose elements the method goes through. */
  private static boolean readsArguments(VmMethod method) {
    String parameters = method.descriptor.substring(0, method.descriptor.indexOf(')'));
    List<String> kinds =
        switch (method.owner.host.getPackageName()) {
          case "java.lang" -> List.of("[B", "[C", "[I", "StringBuilder;", "/CharSequence;");
          case "java.util.concurrent", "java.util.concurrent.atomic" ->
              List.of("[", "/Collection;", "Map;", "/SortedSet;");
          default -> method.owner.host == Formats.class ? List.of("[") : List.of();
        };
    for (String kind : kinds) {
      if (parameters.contains(kind)) {
        return true;
      }
    }
    return false;
  }

  private static Frame.Mode modeOf(VmMethod method) {
    String owner = method.owner.name;
    if (method.owner.host == Boot.class
        || method.owner.host == Text.class
        || (method.owner.host == UnplacedEntry.class && method.name.equals("placeAll"))) {
      return Frame.Mode.FULLY_ATOMIC;
    }
    if (method.owner.host == SimplifiedPool.class) {
      return Frame.Mode.ATOMIC;
    }
    // Mockito may be called from several threads, and only answers and real methods are the user's.
    if (owner.startsWith("org/mockito/") || method.owner.host == Mocks.class) {
      return Frame.Mode.ATOMIC;
    }
    if (owner.startsWith("java/util/concurrent/")) {
      if (isWalk(method) || !isLinearisable(method)) {
        return Frame.Mode.INTERLEAVED;
      }
      return owner.endsWith("/TimeUnit") ? Frame.Mode.OWN_ACCESSES_ATOMIC : Frame.Mode.ATOMIC;
    }
    return isOurs(method.owner) || touchesOnlyValues(method)
        ? Frame.Mode.OWN_ACCESSES_ATOMIC
        : Frame.Mode.INTERLEAVED;
  }

  /** Guest and generated code, except where it makes an access or a call of the program's. */
  private static boolean isOurs(VmClass type) {
    return type.name.startsWith(Guest.PACKAGE)
        || (type.isSynthetic()
            && !type.name.contains("$$Accessor")
            && !type.name.contains("$$Lambda"));
  }

  /** Such as strings, big numbers and dates, where the races on caches are harmless. */
  private static boolean touchesOnlyValues(VmMethod method) {
    String owner = method.owner.name;
    if (owner.startsWith("java/lang/")) {
      return !owner.endsWith("StringBuilder") && !owner.endsWith("StringBuffer");
    }
    if (owner.startsWith("java/math/")) {
      return !method.descriptor.contains("[B") && !method.descriptor.contains("[C");
    }
    return method.owner.host.getPackageName().equals("java.time");
  }

  /** The mode of a frame of this method. */
  public Frame.Mode under(Machine machine, @Nullable Frame caller, VmMethod method) {
    if (caller == null || mode == Frame.Mode.FULLY_ATOMIC) {
      return mode;
    }
    if (readsArguments
        && machine.scheduling.watches(caller)
        && passesShared(machine, caller, method)) {
      return Frame.Mode.INTERLEAVED;
    }
    boolean inherits =
        caller.mode == Frame.Mode.FULLY_ATOMIC
            || (caller.mode == Frame.Mode.ATOMIC
                && !(caller.method.owner.host == Mocks.class && caller.method.name.equals("real"))
                && (method.owner.source == VmClass.Source.JDK
                    || (method.owner.name.startsWith(Guest.PACKAGE)
                        && method.owner.host != SimplifiedPool.WithoutResult.class)));
    return inherits ? caller.mode : mode;
  }

  /** Whether the call's arguments, other than its receiver, include shared elements. */
  public static boolean passesShared(Machine machine, Frame caller, VmMethod method) {
    int[] operands = caller.instruction().operands;
    for (int i = method.is(Opcodes.ACC_STATIC) ? 0 : 1; i < operands.length; i++) {
      if (caller.refs[operands[i]] instanceof Obj object
          && isContainer(object.type.host)
          && machine.scheduling.isShared(object)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isContainer(Class<?> type) {
    return type.isArray()
        || type == StringBuilder.class
        || Collection.class.isAssignableFrom(type)
        || Map.class.isAssignableFrom(type);
  }
}
