package io.github.junitreliability.vm.model.platform;

import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.ClockReadings;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.value.Unknown;
import java.time.Instant;
import java.util.Arrays;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The clock and unseeded randomness, which make an outcome no function of the inputs. Where they
 * only fill an object, such as a timestamp or an id, the path becomes grey when that object is
 * read; see also {@link ClockReadings}.
 */
public final class Nondeterminism {
  private static final String CLOCK = ClockReadings.READS;
  private static final String RANDOMNESS = "uses randomness without a seed";

  /** Classes whose initialisers note the time, for methods that are themselves grey. */
  private static final Set<String> NOTE_THE_TIME =
      Set.of("java/time/Clock", "sun/util/calendar/ZoneInfoFile", "com/google/common/hash/Hashing");

  private static final Set<String> MEASURES =
      Set.of(
          "between",
          "ofNanos",
          "ofMillis",
          "ofEpochMilli",
          "toNanos",
          "toMicros",
          "toMillis",
          "toSeconds",
          "toEpochMilli");

  private Nondeterminism() {}

  public static @Nullable Intrinsic find(VmMethod method) {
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
            case "nextSecondarySeed" -> Intrinsic.constant(1);
            default -> null;
          };
      case "jdk/internal/util/random/RandomSupport" ->
          name.equals("initialSeed") ? Nondeterminism::initialSeed : null;
      case "java/lang/Math", "java/lang/StrictMath" ->
          name.equals("random") ? Nondeterminism::drawRandom : null;
      case "java/util/Random" ->
          method.signature.equals("<init>()V") ? Nondeterminism::unseeded : null;
      case "java/util/SplittableRandom" ->
          method.signature.equals("<init>()V") ? Nondeterminism::drawRandom : null;
      case "java/security/SecureRandom" ->
          switch (method.signature) {
            case "<clinit>()V" -> Intrinsic.NOTHING;
            case "<init>()V" -> Nondeterminism::keepSecure;
            default -> Nondeterminism::drawRandom;
          };
      case "java/util/UUID" -> name.equals("randomUUID") ? unread(UUID.class, RANDOMNESS) : null;
      case "java/time/Clock" -> name.equals("currentInstant") ? unread(Instant.class, CLOCK) : null;
      case "java/time/LocalDate",
          "java/time/LocalDateTime",
          "java/time/LocalTime",
          "java/time/OffsetDateTime",
          "java/time/ZonedDateTime" ->
          method.signature.startsWith("now()") ? unread(method.owner.host, CLOCK) : null;
      case "java/time/Duration", "java/time/Instant", "java/util/concurrent/TimeUnit" ->
          MEASURES.contains(name) ? Nondeterminism::measure : null;
      case "java/util/Timer" ->
          method.descriptor.contains("Date;") ? Nondeterminism::readDate : null;
      case "java/util/TimerTask" ->
          name.equals("scheduledExecutionTime") ? Nondeterminism::readDate : null;
      case "java/util/Date" -> method.signature.equals("<init>()V") ? Nondeterminism::today : null;
      case "com/google/common/hash/Hashing" ->
          name.equals("goodFastHash") ? Nondeterminism::drawRandom : null;
      case "java/text/SimpleDateFormat" ->
          name.equals("initializeDefaultCentury") ? Nondeterminism::guessCentury : null;
      case "java/util/Calendar" -> name.equals("setTimeInMillis") ? Nondeterminism::setTime : null;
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
    if (reader.owner.name.startsWith("java/util/concurrent/")
        || reader.owner.name.startsWith("java/util/Timer")) {
      call.machine.clock = Math.max(0, call.machine.clock);
      call.result(
          call.method.name.equals("nanoTime")
              ? call.machine.now()
              : TimeUnit.NANOSECONDS.toMillis(call.machine.now()));
    } else if (reader.name.equals("<clinit>") && NOTE_THE_TIME.contains(reader.owner.name)) {
      call.result(System.currentTimeMillis());
    } else if (isUnused(call.caller)
        || reader.owner.name.endsWith(
            "/core/sym/ByteQuadsCanonicalizer")) { // For Jackson, the time only seeds the hashes of
      // its own table of names.

      call.result(0);
    } else if (call.method.name.equals("nanoTime")
        || call.method.name.equals("currentTimeMillis")) {
      PolledClock.read(call);
    } else {
      throw new Unmodelled(Undecided.NOT_A_FUNCTION, CLOCK);
    }
  }

  /**
   * A duration or a count of the time that has passed is not worked out, since that would branch.
   */
  private static void measure(NativeCall call) {
    boolean unknown = false;
    for (int i = 0; i < call.count(); i++) {
      if (call.argument(i) instanceof Obj time) {
        unknown |=
            time.type.host.getPackageName().equals("java.time")
                && call.heap.read(time).get(0) instanceof Unknown;
      } else if (call.argument(i) instanceof Term number) {
        unknown |= call.machine.readings.occurIn(number);
      } else if (call.method.name.equals("between")) {
        call.proceed();
        return;
      }
    }
    if (!unknown
        || (call.method.name.equals("between") && call.object(0).type != call.object(1).type)) {
      call.proceed();
    } else if (call.method.descriptor.endsWith(")J")) {
      call.result(call.machine.readings.next(call.heap, Long.MIN_VALUE, Long.MAX_VALUE));
    } else {
      unread(call.method.owner.host, CLOCK).run(call);
    }
  }

  /** Returns an immutable value none of whose fields can be read. */
  private static Intrinsic unread(Class<?> kind, String does) {
    VmClass type = VmClass.of(kind);
    return call -> {
      call.machine.initialise(type);
      Obj value = call.heap.allocate(type);
      Arrays.fill(value.refs, new Unknown(Undecided.NOT_A_FUNCTION, does));
      call.result(value);
    };
  }

  private static void readDate(NativeCall call) {
    throw new Unmodelled(Undecided.NOT_A_FUNCTION, CLOCK + " in " + call.method);
  }

  private static void today(NativeCall call) {
    forgetFields(call, "fastTime");
  }

  /** Whether the time is for a new calendar, which forgets it, or for the statistics of a cache. */
  private static boolean isUnused(Frame reader) {
    if (reader.method.owner.host == GregorianCalendar.class) {
      return reader.method.name.equals("<init>");
    }
    Frame frame = reader;
    while (frame.caller != null && frame.method.owner.name.startsWith("com/google/common/base/")) {
      frame = frame.caller;
    }
    return frame.method.owner.name.equals(
        "com/google/common/cache/LocalCache$LoadingValueReference");
  }

  public static void forgetTime(NativeCall call) {
    fillCalendar(call, new Unknown(Undecided.NOT_A_FUNCTION, CLOCK));
    call.done();
  }

  private static void setTime(NativeCall call) {
    VmClass type = call.method.owner;
    if (call.heap.read(call.object(0)).get(type.field("time").slot()) instanceof Unknown) {
      fillCalendar(call, null);
      call.heap.write(call.object(0)).set(type.field("isTimeSet").slot(), null);
    }
    call.proceed();
  }

  private static void fillCalendar(NativeCall call, @Nullable Unknown value) {
    VmClass type = VmClass.of(Calendar.class);
    fill(call, type.field("fields"), value);
    Obj calendar = call.heap.write(call.object(0));
    calendar.set(type.field("time").slot(), value);
    // The lengths of its month and year come from its own copy of the date, by way of this field.
    calendar.set(VmClass.of(GregorianCalendar.class).field("calsys").slot(), value);
  }

  private static void fill(NativeCall call, VmField array, @Nullable Unknown value) {
    Obj elements =
        call.heap.write(call.machine.nonNull(call.machine.load(call.object(0), array.slot())));
    for (int i = 0; i < elements.size(); i++) {
      elements.set(i, value);
    }
  }

  private static void drawRandom(NativeCall call) {
    throw new Unmodelled(Undecided.NOT_A_FUNCTION, RANDOMNESS);
  }

  /** A class often keeps a generator that the test never draws from, or seeds later. */
  private static void unseeded(NativeCall call) {
    Class<?> kind = call.object(0).type.host;
    if (kind != Random.class && kind != ThreadLocalRandom.class) {
      drawRandom(call);
    }
    VmClass type = VmClass.of(AtomicLong.class);
    call.machine.initialise(type);
    Obj seed = call.heap.allocate(type);
    seed.set(type.field("value").slot(), new Unknown(Undecided.NOT_A_FUNCTION, RANDOMNESS));
    call.heap.write(call.object(0)).set(call.method.owner.field("seed").slot(), seed);
    call.done();
  }

  /** Every draw from it comes to a method that is refused. */
  private static void keepSecure(NativeCall call) {
    if (call.object(0).type != call.method.owner) {
      drawRandom(call);
    }
    call.done();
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
    fill(call, call.method.owner.field("v"), new Unknown(Undecided.NOT_A_FUNCTION, RANDOMNESS));
    call.done();
  }

  /** The century of a two-digit year depends on today's date. */
  private static void guessCentury(NativeCall call) {
    forgetFields(call, "defaultCenturyStart", "defaultCenturyStartYear");
  }

  /** Ends a call that would set these fields of its receiver by the clock. */
  private static void forgetFields(NativeCall call, String... fields) {
    Obj contents = call.heap.write(call.object(0));
    for (String field : fields) {
      contents.set(
          call.method.owner.field(field).slot(), new Unknown(Undecided.NOT_A_FUNCTION, CLOCK));
    }
    call.done();
  }
}
