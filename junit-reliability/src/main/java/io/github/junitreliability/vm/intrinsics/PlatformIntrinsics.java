package io.github.junitreliability.vm.intrinsics;

import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Guest;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.Stop;
import io.github.junitreliability.vm.Unmodelled;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.guest.Boot;
import io.github.junitreliability.vm.heap.Strings;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** System, Runtime, and the JDK's internal questions about the JVM that it runs on. */
final class PlatformIntrinsics {
  private static final long BOOTED = 4;

  private PlatformIntrinsics() {}

  static @Nullable Intrinsic find(VmMethod method) {
    String name = method.name;
    return switch (method.owner.name) {
      case "java/lang/System" -> ofSystem(method);
      case "java/lang/Runtime" ->
          switch (name) {
            case "exit", "halt" -> PlatformIntrinsics::exit;
            case "availableProcessors" ->
                Intrinsics.constant(Runtime.getRuntime().availableProcessors());
            case "gc" -> Intrinsics.NOTHING;
            default -> null;
          };
      case "jdk/internal/misc/VM" ->
          switch (name) {
            case "<clinit>", "getSavedProperty" -> Intrinsics.NOTHING;
            case "isBooted", "isModuleSystemInited", "isJavaLangInvokeInited" ->
                Intrinsics.constant(1);
            case "initLevel" -> Intrinsics.constant(BOOTED);
            case "getNanoTimeAdjustment" -> PlatformIntrinsics::readClock;
            default -> null;
          };
      case "jdk/internal/misc/CDS" ->
          name.equals("getRandomSeedForDumping") ? Intrinsics.constant(1) : Intrinsics.NOTHING;
      case "jdk/internal/misc/PreviewFeatures", "jdk/internal/vm/ContinuationSupport" ->
          Intrinsics.NOTHING;
      case "jdk/internal/misc/ScopedMemoryAccess" ->
          name.equals("<clinit>") ? Intrinsics.NOTHING : null;
      case "jdk/internal/reflect/Reflection" ->
          name.equals("getCallerClass") ? PlatformIntrinsics::callerClass : null;
      // "Not one element is known to match": the caller compares them one by one.
      case "jdk/internal/util/ArraysSupport" ->
          name.equals("vectorizedMismatch") ? call -> call.result(~call.integer(4)) : null;
      case "java/security/AccessController" ->
          switch (name) {
            case "ensureMaterializedForStackWalk",
                "getStackAccessControlContext",
                "getInheritedAccessControlContext",
                "getContext" ->
                Intrinsics.NOTHING;
            default -> null;
          };
      case "java/util/concurrent/atomic/AtomicLong" ->
          name.equals("VMSupportsCS8") ? Intrinsics.constant(1) : null;
      case "java/util/concurrent/ThreadLocalRandom" ->
          name.equals("nextSeed") ? PlatformIntrinsics::drawRandom : null;
      case "java/util/Random" ->
          method.signature.equals("<init>()V") ? PlatformIntrinsics::drawRandom : null;
      case "java/security/SecureRandom" ->
          name.equals("<init>") ? PlatformIntrinsics::drawRandom : null;
      default -> null;
    };
  }

  private static @Nullable Intrinsic ofSystem(VmMethod method) {
    return switch (method.name) {
      case "<clinit>" -> Intrinsics.guest(Boot.class, "startSystem");
      case "arraycopy" -> ArrayCopy::run;
      case "identityHashCode" -> ObjectIntrinsics::identityHash;
      case "nanoTime", "currentTimeMillis" -> PlatformIntrinsics::readClock;
      case "exit" -> PlatformIntrinsics::exit;
      case "lineSeparator" -> call -> call.result(Strings.intern(System.lineSeparator()));
      case "getProperty" -> PlatformIntrinsics::property;
      case "getProperties" -> PlatformIntrinsics::properties;
      case "getSecurityManager", "gc" -> Intrinsics.NOTHING;
      case "setJavaLangAccess" -> null;
      default -> Intrinsics.refused();
    };
  }

  private static void exit(NativeCall call) {
    throw call.machine.halt(Stop.EXIT);
  }

  private static void property(NativeCall call) {
    String key = call.text(0);
    if (key.isEmpty()) {
      throw call.machine.raise(IllegalArgumentException.class);
    }
    String value = System.getProperty(key);
    call.result(
        value != null
            ? Strings.make(call.heap, value)
            : call.count() > 1 ? call.argument(1) : null);
  }

  /** A copy will do for the JDK, which only reads it. */
  private static void properties(NativeCall call) {
    if (call.caller.method.owner.source != VmClass.Source.JDK) {
      throw call.unmodelled();
    }
    call.result(call.heap.allocate(VmClass.named(Guest.PACKAGE + "SystemProperties")));
  }

  /**
   * The JDK's synchronisers time their waits by the virtual clock; anyone else wants the real one.
   */
  private static void readClock(NativeCall call) {
    if (!call.caller.method.owner.name.startsWith("java/util/concurrent/")) {
      throw new Unmodelled(Unmodelled.Kind.NOT_A_FUNCTION, "reads the clock");
    }
    call.machine.clock = Math.max(0, call.machine.clock);
    call.result(
        call.method.name.equals("nanoTime")
            ? call.machine.clock
            : TimeUnit.NANOSECONDS.toMillis(call.machine.clock));
  }

  private static void drawRandom(NativeCall call) {
    throw new Unmodelled(Unmodelled.Kind.NOT_A_FUNCTION, "uses randomness without a seed");
  }

  private static void callerClass(NativeCall call) {
    Frame caller = Objects.requireNonNullElse(call.caller.caller, call.caller);
    call.result(VmClass.of(caller.method.owner.host).mirror());
  }
}
