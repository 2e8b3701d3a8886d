package io.github.junitreliability.vm.model;

import io.github.junitreliability.Usage;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.Models;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.Shortcut;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.exec.UnspecifiedOrder;
import io.github.junitreliability.vm.guest.DriverHooks;
import io.github.junitreliability.vm.guest.Host;
import io.github.junitreliability.vm.guest.LazyStrings;
import io.github.junitreliability.vm.guest.ListedEntries;
import io.github.junitreliability.vm.guest.Mocks;
import io.github.junitreliability.vm.guest.Resources;
import io.github.junitreliability.vm.guest.UnplacedEntry;
import io.github.junitreliability.vm.model.concurrent.ConcurrentYieldPoints;
import io.github.junitreliability.vm.model.concurrent.FixedPools;
import io.github.junitreliability.vm.model.concurrent.PoolSizes;
import io.github.junitreliability.vm.model.concurrent.ThreadIntrinsics;
import io.github.junitreliability.vm.model.concurrent.UnsafeIntrinsics;
import io.github.junitreliability.vm.model.concurrent.VarHandleIntrinsics;
import io.github.junitreliability.vm.model.host.HostCalls;
import io.github.junitreliability.vm.model.lang.BigIntegerIntrinsics;
import io.github.junitreliability.vm.model.lang.BoxIntrinsics;
import io.github.junitreliability.vm.model.lang.DateIntrinsics;
import io.github.junitreliability.vm.model.lang.DecimalIntrinsics;
import io.github.junitreliability.vm.model.lang.HashTableIntrinsics;
import io.github.junitreliability.vm.model.lang.ListedKeys;
import io.github.junitreliability.vm.model.lang.MathIntrinsics;
import io.github.junitreliability.vm.model.lang.ObjectIntrinsics;
import io.github.junitreliability.vm.model.lang.SortIntrinsics;
import io.github.junitreliability.vm.model.lang.TreeIntrinsics;
import io.github.junitreliability.vm.model.library.AllureIntrinsics;
import io.github.junitreliability.vm.model.library.AwaitilityIntrinsics;
import io.github.junitreliability.vm.model.library.MockitoIntrinsics;
import io.github.junitreliability.vm.model.platform.AssertionIntrinsics;
import io.github.junitreliability.vm.model.platform.FileIntrinsics;
import io.github.junitreliability.vm.model.platform.LoggingIntrinsics;
import io.github.junitreliability.vm.model.platform.Nondeterminism;
import io.github.junitreliability.vm.model.platform.PlatformIntrinsics;
import io.github.junitreliability.vm.model.reflect.ArrayReflection;
import io.github.junitreliability.vm.model.reflect.ClassIntrinsics;
import io.github.junitreliability.vm.model.shortcut.Shortcuts;
import io.github.junitreliability.vm.model.text.DeferredCalls;
import io.github.junitreliability.vm.model.text.TextIntrinsics;
import io.github.junitreliability.vm.model.text.WriterIntrinsics;
import io.github.junitreliability.vm.value.Unknown;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Finds the model of a method: first the family for its class, then the case for its signature.
 * Both are switches, so that nothing is loaded or linked for a method that is never called.
 */
public final class ModelTable implements Models {
  public static final Models INSTANCE = new ModelTable();

  private ModelTable() {}

  @Override
  public void callOnHandle(NativeCall call) {
    HandleCalls.call(call);
  }

  @Override
  public @Nullable Intrinsic find(VmMethod method) {
    Intrinsic found = ExpectedMembers.refusal(method.owner, ExpectedMembers.OF_JDK);
    found = found != null || method.owner.isSynthetic() ? found : Nondeterminism.find(method);
    found = found != null ? found : byOwner(method);
    found = found != null || method.owner.isSynthetic() ? found : UnspecifiedOrder.find(method);
    found =
        !method.owner.isSynthetic() && method.owner.name.startsWith("java/util/HashMap")
            ? ListedKeys.around(method, found)
            : found;
    return found == Intrinsic.NOTHING && method.name.equals("<clinit>")
        ? ModelTable::skipInitialiser
        : found;
  }

  @Override
  public @Nullable Shortcut shortcut(VmMethod method) {
    Intrinsic model = find(method);
    return model == Intrinsic.NOTHING
        ? new Shortcut(null, null)
        : ExpectedMembers.refusal(method.owner, ExpectedMembers.OF_JDK) != null
                || Nondeterminism.find(method) != null
            ? null
            : Shortcuts.find(method);
  }

  /** Leaves a class's constants unknown, so that no code goes on with a null in their place. */
  private static void skipInitialiser(NativeCall call) {
    VmClass type = call.method.owner;
    for (VmField field : type.members().fields()) {
      if (field.is(Opcodes.ACC_STATIC)
          && field.is(Opcodes.ACC_FINAL)
          && !field.isPrimitive()
          && field.constant() == null) {
        call.heap
            .write(type.members().statics())
            .set(field.slot(), new Unknown(Undecided.NOT_MODELLED, "reads " + field));
      }
    }
    call.done();
  }

  private static @Nullable Intrinsic byOwner(VmMethod method) {
    String owner = method.owner.name;
    if (method.owner.isSynthetic()) {
      return null;
    }
    if (method.is(Opcodes.ACC_NATIVE) && method.name.equals("registerNatives")) {
      return Intrinsic.NOTHING;
    }
    if (method.owner.host == Usage.class) {
      return ofUsage(method);
    }
    if (owner.startsWith("org/mockito/")) {
      return MockitoIntrinsics.find(method);
    }
    if (owner.startsWith("io/qameta/allure/")) {
      return AllureIntrinsics.find(method);
    }
    if (owner.startsWith("org/awaitility/")) {
      return AwaitilityIntrinsics.find(method);
    }
    if (owner.startsWith("org/easymock/")) {
      return Intrinsic.refused("uses a mock");
    }
    if (owner.startsWith("net/bytebuddy/")) {
      return Intrinsic.refused("makes a class at run time");
    }
    if (method.owner.host == Host.class) {
      return HostCalls::forward;
    }
    if (owner.startsWith(Guest.PACKAGE)) {
      return method.is(Opcodes.ACC_NATIVE) ? ofGuest(method) : null;
    }
    return switch (owner) {
      case "java/lang/Object" -> ObjectIntrinsics.ofObject(method);
      // From Java 21 on it keeps the hash in a field, which would hide its later uses.
      case "java/lang/Enum" ->
          method.name.equals("hashCode") ? ObjectIntrinsics::identityHash : null;
      case "java/lang/Throwable", "java/lang/NullPointerException" ->
          ObjectIntrinsics.ofThrowable(method);
      case "java/lang/ref/Reference" -> ObjectIntrinsics.ofReference(method);
      case "java/lang/Class" -> ClassIntrinsics.ofClass(method);
      case "java/lang/reflect/Array" -> ArrayReflection.find(method);
      case "java/lang/Math", "java/lang/StrictMath" -> MathIntrinsics.find(method);
      case "java/lang/Integer",
          "java/lang/Long",
          "java/lang/Short",
          "java/lang/Byte",
          "java/lang/Character",
          "java/lang/Float",
          "java/lang/Double" ->
          BoxIntrinsics.find(method);
      case "java/lang/String", "java/lang/StringUTF16" -> TextIntrinsics.ofString(method);
      case "java/lang/AbstractStringBuilder", "java/lang/StringBuilder", "java/lang/StringBuffer" ->
          WriterIntrinsics.ofBuilder(method);
      case "java/io/PrintStream" -> WriterIntrinsics.ofPrintStream(method);
      case "java/lang/Thread" -> ThreadIntrinsics.ofThread(method);
      case "java/util/concurrent/ThreadPoolExecutor" -> FixedPools.find(method);
      case "java/util/concurrent/FutureTask" -> FixedPools.ofFuture(method);
      case "java/lang/ThreadBuilders" -> ThreadIntrinsics.ofBuilders(method);
      case "java/lang/ThreadGroup" ->
          method.is(Opcodes.ACC_PUBLIC) ? ThreadIntrinsics::ofGroup : null;
      case "java/util/concurrent/CompletableFuture",
          "java/util/concurrent/ConcurrentHashMap",
          "java/util/concurrent/ConcurrentSkipListMap",
          "java/util/concurrent/ExecutorCompletionService$QueueingFuture",
          "java/util/concurrent/ThreadPoolExecutor$Worker" ->
          ConcurrentYieldPoints.find(method);
      case "java/util/concurrent/ForkJoinPool",
          "java/util/concurrent/CompletableFuture$ThreadPerTaskExecutor" ->
          PoolSizes.find(method);
      case "jdk/internal/misc/Unsafe" -> UnsafeIntrinsics.find(method);
      case "java/lang/invoke/VarHandle",
          "java/lang/invoke/MethodHandles",
          "java/lang/invoke/MethodHandles$Lookup",
          "jdk/internal/invoke/MhUtil" ->
          VarHandleIntrinsics.find(method);
      case "java/util/HashMap",
          "java/util/ImmutableCollections$SetN",
          "java/util/ImmutableCollections$MapN" ->
          HashTableIntrinsics.find(method);
      case "java/util/ComparableTimSort", "java/util/DualPivotQuicksort", "java/util/TimSort" ->
          SortIntrinsics.find(method);
      case "java/util/TreeMap" -> TreeIntrinsics.find(method);
      case "java/util/StringJoiner" -> Intrinsic.modelled(LazyStrings.class, method);
      case "java/math/BigInteger" -> BigIntegerIntrinsics.find(method);
      case "java/math/BigDecimal" -> DecimalIntrinsics.find(method);
      case "java/time/LocalDate" -> DateIntrinsics.find(method);
      case "java/time/Duration",
          "java/time/Instant",
          "java/time/LocalDateTime",
          "java/time/LocalTime",
          "java/time/Period",
          "java/time/YearMonth",
          "java/util/UUID" ->
          ofValue(method);
      case "java/util/logging/Logger",
          "java/util/logging/LogManager",
          "org/slf4j/LoggerFactory",
          "org/apache/logging/log4j/LogManager",
          "org/apache/commons/logging/LogFactory" ->
          LoggingIntrinsics.ofFactory(method);
      case "org/slf4j/MDC", "org/apache/logging/log4j/ThreadContext" ->
          LoggingIntrinsics.ofContext(method);
      default ->
          method.owner.source == VmClass.Source.JDK
              ? PlatformIntrinsics.find(method)
              : AssertionIntrinsics.find(method);
    };
  }

  private static @Nullable Intrinsic ofValue(VmMethod method) {
    return switch (method.signature) {
      case "toString()Ljava/lang/String;" -> DeferredCalls::whenSymbolic;
      case "create(IIII)Ljava/time/LocalTime;" -> DateIntrinsics::createTime;

      default -> null;
    };
  }

  private static Intrinsic ofGuest(VmMethod method) {
    if (method.owner.host == DriverHooks.class) {
      return method.name.equals("finished")
          ? ThreadIntrinsics::endTest
          : call -> call.machine.context.serve(call);
    }
    if (method.owner.host == Mocks.class) {
      return MockitoIntrinsics.ofGuest(method);
    }
    if (method.owner.host == Resources.class) {
      return FileIntrinsics.ofGuest(method);
    }
    if (method.owner.host == ListedEntries.class) {
      return TreeIntrinsics.ofGuest(method);
    }
    if (method.owner.host == UnplacedEntry.class) {
      return HashTableIntrinsics.ofGuest(method);
    }
    return method.owner.name.endsWith("/Threads")
        ? ThreadIntrinsics.ofGuest(method)
        : GuestIntrinsics.find(method);
  }

  /** The overloads that only call others run as they are. */
  private static @Nullable Intrinsic ofUsage(VmMethod method) {
    boolean plain =
        method.name.equals("choice")
            || method.is(Opcodes.ACC_PRIVATE)
            || method.signature.equals("between(II)I");
    return plain ? null : call -> call.machine.context.serve(call);
  }
}
