package io.github.junitreliability.vm.intrinsics;

import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Guest;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.Unmodelled;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Unknown;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The clock and unseeded randomness. Some library code reads them for a value that the program may
 * never use; there it is the use that is grey.
 */
final class Nondeterminism {
  private static final String CLOCK = "reads the clock";
  private static final String RANDOMNESS = "uses randomness without a seed";

  /** Classes whose initialisers note the time, for methods that are grey in their turn. */
  private static final Set<String> NOTE_THE_TIME =
      Set.of("java/time/Clock", "sun/util/calendar/ZoneInfoFile", "com/google/common/hash/Hashing");

  private Nondeterminism() {}

  static @Nullable Intrinsic find(VmMethod method) {
    String name = method.name;
    // Written so that the relocation of our own copy of the library leaves it alone.
    if (method.owner.name.endsWith("math3/random/AbstractWell")) {
      return method.signature.equals("setSeed([I)V") ? Nondeterminism::seedWell : null;
    }
    return switch (method.owner.name) {
      case "java/util/concurrent/ThreadLocalRandom" ->
          switch (name) {
            case "nextSeed" -> Nondeterminism::drawRandom;
            // Only skip lists ask, and give a node no index for this answer.
            case "nextSecondarySeed" -> Intrinsics.constant(1);
            default -> null;
          };
      case "jdk/internal/util/random/RandomSupport" ->
          name.equals("initialSeed") ? Nondeterminism::initialSeed : null;
      case "java/util/Random", "java/util/SplittableRandom" ->
          method.signature.equals("<init>()V") ? Nondeterminism::drawRandom : null;
      case "java/security/SecureRandom" -> Nondeterminism::drawRandom;
      case "com/google/common/hash/Hashing" ->
          name.equals("goodFastHash") ? Nondeterminism::drawRandom : null;
      case "java/text/SimpleDateFormat" ->
          name.equals("initializeDefaultCentury") ? Nondeterminism::guessCentury : null;
      case "java/text/DateFormat" -> name.equals("getCalendar") ? Intrinsics.refused() : null;
      case "com/google/common/cache/CacheStats" ->
          name.equals("totalLoadTime") || name.equals("averageLoadPenalty")
              ? Nondeterminism::readClock
              : null;
      default -> null;
    };
  }

  /**
   * The JDK's synchronisers time their waits by the virtual clock; anyone else wants the real one.
   */
  static void readClock(NativeCall call) {
    VmMethod reader = call.caller.method;
    if (reader.owner.name.startsWith("java/util/concurrent/")) {
      call.machine.clock = Math.max(0, call.machine.clock);
      call.result(
          call.method.name.equals("nanoTime")
              ? call.machine.clock
              : TimeUnit.NANOSECONDS.toMillis(call.machine.clock));
    } else if (reader.name.equals("<clinit>") && NOTE_THE_TIME.contains(reader.owner.name)) {
      call.result(System.currentTimeMillis());
    } else if (isUnused(call.caller)) {
      call.result(0);
    } else {
      throw new Unmodelled(Unmodelled.Kind.NOT_A_FUNCTION, CLOCK);
    }
  }

  /** Whether the time is for a date format's own calendar, or for the statistics of a cache. */
  private static boolean isUnused(Frame reader) {
    for (Frame frame = reader; frame != null; frame = frame.caller) {
      String owner = frame.method.owner.name;
      if (owner.equals("java/text/SimpleDateFormat")) {
        return frame.method.name.equals("initializeCalendar");
      }
      boolean passes =
          owner.endsWith("Calendar") || Guest.owns(frame.method.owner)
              ? frame.method.owner.source != VmClass.Source.USER
              : owner.startsWith("com/google/common/base/Ticker")
                  || owner.equals("com/google/common/base/Stopwatch");
      if (!passes) {
        return owner.equals("com/google/common/cache/LocalCache$LoadingValueReference");
      }
    }
    return false;
  }

  static void drawRandom(NativeCall call) {
    throw new Unmodelled(Unmodelled.Kind.NOT_A_FUNCTION, RANDOMNESS);
  }

  /** The two generators in java.util keep this seed for uses that are refused one by one. */
  private static void initialSeed(NativeCall call) {
    if (!call.caller.method.owner.name.startsWith("java/util/")) {
      drawRandom(call);
    }
    call.result(1);
  }

  /** Each distribution of Commons Math has a generator, which only sampling uses. */
  private static void seedWell(NativeCall call) {
    if (call.argument(1) != null) {
      call.proceed();
      return;
    }
    Obj state =
        call.heap.write(call.machine.nonNull(HostValues.field(call.machine, call.object(0), "v")));
    for (int i = 0; i < state.size(); i++) {
      state.set(i, new Unknown(Unmodelled.Kind.NOT_A_FUNCTION, RANDOMNESS));
    }
    call.done();
  }

  /** The century of a two-digit year depends on today's date. */
  private static void guessCentury(NativeCall call) {
    for (String field : List.of("defaultCenturyStart", "defaultCenturyStartYear")) {
      call.heap
          .write(call.object(0))
          .set(
              call.method.owner.field(field).slot(),
              new Unknown(Unmodelled.Kind.NOT_A_FUNCTION, CLOCK));
    }
    call.done();
  }
}
