package io.github.junitreliability.vm.model.lang;

import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.exec.Boxes;
import io.github.junitreliability.vm.exec.UnspecifiedOrder;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.guest.Printing;
import io.github.junitreliability.vm.guest.ThreadModel;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.model.concurrent.MemoryLocation;
import io.github.junitreliability.vm.model.host.PrimitiveTypes;
import io.github.junitreliability.vm.threads.Monitors;
import io.github.junitreliability.vm.value.Backtrace;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Object, Throwable and references, which are never cleared. */
public final class ObjectIntrinsics {
  private static final String NO_COLLECTION = "no garbage is collected";

  private ObjectIntrinsics() {}

  public static @Nullable Intrinsic ofObject(VmMethod method) {
    return switch (method.signature) {
      case "<init>()V" -> Intrinsic.NOTHING;
      case "getClass()Ljava/lang/Class;" -> call -> call.result(call.object(0).type.mirror());
      case "hashCode()I" -> ObjectIntrinsics::identityHash;
      case "clone()Ljava/lang/Object;" -> CopyIntrinsics::duplicate;
      case "wait(J)V" -> Intrinsic.guest(ThreadModel.class, "await");
      case "notify()V", "notifyAll()V" ->
          call -> {
            Monitors.notify(call.machine, call.object(0), method.name.equals("notifyAll"));
            call.done();
          };
      default -> null;
    };
  }

  public static void identityHash(NativeCall call) {
    Obj object = call.nullable(0);
    // A failed assertion records its operands' identities, and nothing reads them.
    if (object == null || call.caller.method.owner.name.startsWith("org/opentest4j/")) {
      call.result(0);
    } else if (PrimitiveTypes.isBox(object.type)) {
      // One hash for all, since a box of an input may or may not be the cached one.
      call.result(1);
    } else {
      call.result(UnspecifiedOrder.identityHash(call.machine, object));
    }
  }

  public static @Nullable Intrinsic ofThrowable(VmMethod method) {
    return switch (method.signature) {
      case "fillInStackTrace(I)Ljava/lang/Throwable;" -> ObjectIntrinsics::recordBacktrace;
      case "getExtendedNPEMessage()Ljava/lang/String;" -> Intrinsic.constant(0);
      case "getStackTrace()[Ljava/lang/StackTraceElement;" -> ObjectIntrinsics::stackTrace;
      case "getOurStackTrace()[Ljava/lang/StackTraceElement;" -> ObjectIntrinsics::stackTrace;
      case "printStackTrace(Ljava/io/PrintStream;)V" ->
          call -> {
            if (call.object(1).type.host == Printing.Silent.class) {
              call.delegateWith(Guest.method(Printing.class, "render"), call.object(0));
            } else {
              call.proceed();
            }
          };
      default -> null;
    };
  }

  private static void recordBacktrace(NativeCall call) {
    Obj exception = call.object(0);
    Frame maker = call.caller;
    while (maker.caller != null && maker.refs.length > 0 && maker.refs[0] == exception) {
      maker = maker.caller;
    }
    call.heap.write(exception).extra = new Backtrace(maker.usersLine(), maker);
    call.result(exception);
  }

  /** Test libraries read a trace only to tidy it, so for them it is empty. */
  private static void stackTrace(NativeCall call) {
    String reader = call.caller.method.owner.name;
    if (!reader.startsWith("org/junit/")
        && !reader.startsWith("org/assertj/")
        && !reader.startsWith("org/mockito/")) {
      throw new Unmodelled("reads a stack trace");
    }
    call.result(call.heap.allocateArray(VmClass.of(StackTraceElement[].class), 0));
  }

  public static @Nullable Intrinsic ofReference(VmMethod method) {
    return switch (method.name) {
      case "<clinit>", "reachabilityFence" -> Intrinsic.NOTHING;
      case "get" ->
          call -> {
            assumeItIsKept(call);
            call.result(referent(call).read(call));
          };
      case "refersTo" ->
          call -> {
            assumeItIsKept(call);
            call.result(
                Boxes.same(call.machine, (Obj) referent(call).read(call), call.nullable(1)));
          };
      case "clear" ->
          call -> {
            referent(call).write(call, null);
            call.done();
          };
      default -> null;
    };
  }

  /** The caches of the JDK and of libraries give the same answers after a collection. */
  private static void assumeItIsKept(NativeCall call) {
    Frame reader = call.caller;
    while (reader.caller != null && reader.method.owner.host.getNestHost() == WeakHashMap.class) {
      reader = reader.caller;
    }
    if (reader.isUsers()) {
      call.machine.assume(Assumption.Kind.OUTSIDE_STATE, NO_COLLECTION);
    }
  }

  /** A test that asks for a collection expects something of it. */
  public static void collectGarbage(NativeCall call) {
    call.machine.assume(Assumption.Kind.OUTSIDE_STATE, NO_COLLECTION);
    call.machine.observer.disturbs();
    call.done();
  }

  private static MemoryLocation referent(NativeCall call) {
    return new MemoryLocation(call.object(0), call.method.owner.field("referent").slot(), true);
  }
}
