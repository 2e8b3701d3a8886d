package io.github.junitreliability.concrete.rewrite;

import static io.github.junitreliability.concrete.rewrite.Influence.CLOCK;
import static io.github.junitreliability.concrete.rewrite.Influence.IDENTITY;
import static io.github.junitreliability.concrete.rewrite.Influence.MACHINE;
import static io.github.junitreliability.concrete.rewrite.Influence.RANDOMNESS;
import static io.github.junitreliability.concrete.rewrite.Influence.THREADS;

import org.jspecify.annotations.Nullable;

/**
 * The catalogue of calls that a run must notice, into code that is not copied and so has no probes.
 * Owners are internal names.
 */
public final class WatchedCalls {
  private WatchedCalls() {}

  /** Whether the call ends the JVM. */
  public static boolean exits(String owner, String name) {
    return (owner.equals("java/lang/System") || owner.equals("java/lang/Runtime"))
        && (name.equals("exit") || name.equals("halt"));
  }

  /** Whether the call changes a setting of the JDK or of a framework that cannot be put back. */
  static boolean leaks(String owner, String name) {
    return switch (owner) {
      case "java/security/Security" -> name.matches("(add|insert|remove|set).*");
      case "java/lang/Thread",
          "java/net/Authenticator",
          "java/net/CookieHandler",
          "java/net/ProxySelector",
          "java/net/ResponseCache" ->
          name.startsWith("setDefault");
      case "java/util/logging/LogManager" -> name.equals("reset") || name.endsWith("Configuration");
      case "org/apache/logging/log4j/ThreadContext" -> name.startsWith("pu");
      case "org/assertj/core/api/Assertions" ->
          name.startsWith("set") || name.startsWith("use") || name.startsWith("register");
      default ->
          owner.startsWith("org/apache/logging/log4j/core/")
              && name.matches("(add|set|update|reconfigure).*");
    };
  }

  /** Whether the call makes something whose content the garbage collector may take away. */
  static boolean refersWeakly(String owner, String name) {
    return name.equals("<init>")
        && (owner.equals("java/lang/ref/WeakReference")
            || owner.equals("java/lang/ref/SoftReference")
            || owner.equals("java/util/WeakHashMap"));
  }

  /** Whether the call makes a mock, whose state lies inside its framework and out of sight. */
  static boolean makesMock(String owner, String name) {
    return (owner.startsWith("org/mockito/") || owner.startsWith("org/easymock/"))
        && (name.startsWith("mock") || name.endsWith("Mock") || name.equals("spy"));
  }

  /** Whether the static call reads the hash code of its one argument, or of that one's elements. */
  static boolean hashesItsArgument(String owner, String name, String descriptor) {
    return (owner.equals("java/util/Objects") && name.startsWith("hash"))
        || (owner.equals("java/util/Arrays")
            && name.equals("hashCode")
            && descriptor.equals("([Ljava/lang/Object;)I"));
  }

  /** Kotlin passes these singletons to its own library, as in {@code (1..6).random()}. */
  static @Nullable Influence influenceOfField(String descriptor) {
    return switch (descriptor) {
      case "Lkotlin/random/Random$Default;" -> RANDOMNESS;
      case "Lkotlin/time/TimeSource$Monotonic;", "Lkotlin/time/Clock$System;" -> CLOCK;
      default -> null;
    };
  }

  /** What the call makes a run depend on, if anything. */
  public static @Nullable Influence influence(String owner, String name, String descriptor) {
    if (owner.startsWith("java/time/")) {
      return readsTime(owner, name, descriptor) ? CLOCK : null;
    }
    if (handsOver(owner, name, descriptor)) {
      return THREADS;
    }
    boolean bareConstructor = name.equals("<init>") && descriptor.equals("()V");
    return switch (owner) {
      case "java/lang/System" ->
          switch (name) {
            case "currentTimeMillis", "nanoTime" -> CLOCK;
            case "identityHashCode" -> IDENTITY;
            case "gc" -> MACHINE;
            default -> null;
          };
      case "java/util/Date" -> when(bareConstructor, CLOCK);
      case "java/util/Calendar" -> when(name.equals("getInstance"), CLOCK);
      case "java/util/GregorianCalendar" ->
          when(
              name.equals("getInstance") || (name.equals("<init>") && !descriptor.startsWith("(I")),
              CLOCK);
      case "java/io/File" -> when(name.equals("lastModified"), CLOCK);
      case "java/nio/file/Files" -> when(name.equals("getLastModifiedTime"), CLOCK);
      case "java/nio/file/attribute/BasicFileAttributes" -> when(name.endsWith("Time"), CLOCK);
      case "org/junit/jupiter/api/Assertions" -> when(name.startsWith("assertTimeout"), CLOCK);
      case "org/mockito/Mockito" -> when(name.equals("timeout") || name.equals("after"), CLOCK);
      // Libraries have no probes beside a container, so the best known are listed too.
      case "com/google/common/base/Stopwatch" ->
          when(name.startsWith("create") && descriptor.startsWith("()"), CLOCK);
      case "org/apache/commons/lang3/time/StopWatch", "org/springframework/util/StopWatch" -> CLOCK;
      case "org/apache/commons/lang3/RandomStringUtils", "org/apache/commons/lang3/RandomUtils" ->
          when(!descriptor.contains("Ljava/util/Random;"), RANDOMNESS);
      case "kotlin/collections/CollectionsKt",
          "kotlin/collections/ArraysKt",
          "kotlin/sequences/SequencesKt",
          "kotlin/uuid/Uuid$Companion" ->
          when(
              (name.startsWith("shuffle") || name.equals("random"))
                  && !descriptor.contains("/Random;"),
              RANDOMNESS);
      case "java/lang/Math", "java/lang/StrictMath" -> when(name.equals("random"), RANDOMNESS);
      case "java/util/Random", "java/util/SplittableRandom" -> when(bareConstructor, RANDOMNESS);
      case "java/util/UUID" -> when(name.equals("randomUUID"), RANDOMNESS);
      case "java/util/Collections" ->
          when(name.equals("shuffle") && descriptor.equals("(Ljava/util/List;)V"), RANDOMNESS);
      case "java/util/random/RandomGeneratorFactory" ->
          when(name.equals("create") && descriptor.startsWith("()"), RANDOMNESS);
      case "java/util/concurrent/ThreadLocalRandom",
          "java/security/SecureRandom",
          "java/security/KeyPairGenerator",
          "java/security/AlgorithmParameterGenerator",
          "javax/crypto/KEM",
          "javax/crypto/KeyGenerator" ->
          RANDOMNESS;
      case "java/lang/Runtime" -> when(name.endsWith("Memory") || name.equals("gc"), MACHINE);
      case "java/lang/Thread" -> when(name.equals("getId") || name.equals("threadId"), MACHINE);
      case "java/lang/ProcessHandle", "java/lang/management/ManagementFactory" -> MACHINE;
      default ->
          when(
              owner.startsWith("java/util/random/RandomGenerator")
                  && (name.equals("of") || name.equals("getDefault")),
              RANDOMNESS);
    };
  }

  private static @Nullable Influence when(boolean condition, Influence influence) {
    return condition ? influence : null;
  }

  /** A call that is given a Clock is fine: making a system clock is what gets noticed. */
  private static boolean readsTime(String owner, String name, String descriptor) {
    if (name.equals("now") || name.equals("dateNow")) {
      return !descriptor.startsWith("(Ljava/time/Clock;");
    }
    return (owner.equals("java/time/Clock") || owner.equals("java/time/InstantSource"))
        && (name.startsWith("system") || (name.startsWith("tick") && !name.equals("tick")));
  }

  private static boolean handsOver(String owner, String name, String descriptor) {
    if (name.equals("parallelStream") || name.equals("fork")) {
      return descriptor.startsWith("()Ljava/util/");
    }
    if (owner.startsWith("java/util/concurrent/")) {
      return name.endsWith("Async")
          || name.endsWith("Timeout")
          || name.startsWith("submit")
          || name.startsWith("schedule")
          || name.startsWith("invoke")
          || name.equals("delayedExecutor");
    }
    return switch (owner) {
      case "java/util/Arrays" -> name.startsWith("parallel");
      case "java/util/Timer" -> name.startsWith("schedule");
      case "java/lang/Thread" -> name.equals("startVirtualThread");
      case "java/net/http/HttpClient" -> name.equals("sendAsync");
      case "org/junit/jupiter/api/Assertions" -> name.equals("assertTimeoutPreemptively");
      default ->
          (owner.startsWith("java/util/stream/") && name.equals("parallel"))
              || (owner.startsWith("java/lang/Thread$Builder") && name.equals("start"));
    };
  }
}
