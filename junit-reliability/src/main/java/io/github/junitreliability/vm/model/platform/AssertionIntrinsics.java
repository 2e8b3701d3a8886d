package io.github.junitreliability.vm.model.platform;

import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.LazyText;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.guest.Proxies;
import io.github.junitreliability.vm.guest.Text;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.model.host.HostValues;
import io.github.junitreliability.vm.model.reflect.ProxyIntrinsics;
import io.github.junitreliability.vm.model.text.DeferredCalls;
import io.github.junitreliability.vm.model.text.ReachableValues;
import org.jspecify.annotations.Nullable;

/**
 * The methods of assertion libraries, and of Kotlin, that build a failure's message. They compare
 * and measure strings to choose a layout, which would cost many paths for a message that hardly any
 * test reads. So a message about immutable values is built only when it is read, and reading any
 * other is grey.
 */
public final class AssertionIntrinsics {

  private AssertionIntrinsics() {}

  public static @Nullable Intrinsic find(VmMethod method) {
    String name = method.name;
    return switch (method.owner.name) {
      // The failure itself calls toString on both values, so that no effect of theirs is lost.
      case "org/junit/jupiter/api/AssertionFailureBuilder" ->
          name.equals("formatValues")
              ? call -> message(call, ReachableValues.of(call, 0), true)
              : null;
      case "org/assertj/core/error/BasicErrorMessageFactory" ->
          name.equals("create") && method.descriptor.contains("Representation")
              ? call -> message(call, "arguments")
              : null;
      case "org/assertj/core/error/ShouldBeEqual" ->
          switch (name) {
            case "smartErrorMessage" -> call -> message(call, "actual", "expected");
            case "actualAndExpectedHaveSameStringRepresentation" -> AssertionIntrinsics::lookAlike;
            default -> null;
          };
      case "org/assertj/core/util/Throwables" ->
          name.equals("getStackTrace")
              ? call -> call.result(LazyText.unknown(call.heap))
              : Intrinsic.modelled(Proxies.class, method);
      case "org/assertj/core/api/SoftProxies",
          "org/assertj/core/api/ErrorCollector",
          "org/assertj/core/api/Assumptions" ->
          ProxyIntrinsics.ofAssertj(method);
      case "org/assertj/core/error/AssertionErrorMessagesAggregator" ->
          call -> call.result(LazyText.unknown(call.heap));
      // It compiles two patterns, which no assertion uses, at a cost to the first test's time.
      case "org/junit/platform/commons/util/StringUtils" ->
          name.equals("<clinit>") ? Intrinsic.NOTHING : null;
      case "kotlin/jvm/internal/Intrinsics" ->
          switch (name) {
            case "sanitizeStackTrace" -> call -> call.result(call.argument(0));
            case "createParameterIsNullExceptionMessage" ->
                call -> call.result(LazyText.unknown(call.heap));
            default -> null;
          };
      case "org/assertj/core/util/Strings" ->
          name.equals("escapePercent") ? AssertionIntrinsics::escape : null;
      case "org/assertj/core/presentation/StandardRepresentation" ->
          name.equals("toStringOf") && method.descriptor.startsWith("(Ljava/lang/Object;)")
              ? AssertionIntrinsics::represent
              : null;
      default -> null;
    };
  }

  private static void message(NativeCall call, String... fields) {
    ReachableValues values = new ReachableValues(call.machine);
    for (String field : fields) {
      Object value = HostValues.field(call.machine, call.object(0), field);
      if (field.equals("arguments") && value instanceof Obj array) {
        for (Object each : call.heap.read(array).refs) {
          // The comparison strategy is named in the message, and has no state of its own.
          boolean standard =
              each instanceof Obj strategy
                  && strategy.type.name.endsWith("/StandardComparisonStrategy");
          values.add(standard ? null : each);
        }
      } else {
        values.add(value);
      }
    }
    Obj description = call.nullable(1);
    if (description != null
        && description.type.findField("args") != null
        && HostValues.field(call.machine, description, "args") instanceof Obj array) {
      for (Object each : call.heap.read(array).refs) {
        values.add(each);
      }
    }
    if (!values.inert()
        || !ReachableValues.of(call, 1).inert()
        || call.object(0).type.source == VmClass.Source.USER) {
      call.proceed();
    } else {
      call.delegateWith(
          Guest.method(Text.class, "ofFailure"),
          description,
          values.immutable() ? DeferredCalls.saved(call) : null);
    }
  }

  /** Two values of one class of numbers or times look alike only if they are equal. */
  private static void lookAlike(NativeCall call) {
    Obj message = call.object(0);
    if (HostValues.field(call.machine, message, "actual") instanceof Obj actual
        && HostValues.field(call.machine, message, "expected") instanceof Obj expected
        && actual.type == expected.type
        && ReachableValues.isValue(actual.type)) {
      call.delegateWith(actual.type.method("equals(Ljava/lang/Object;)Z"), actual, expected);
    } else {
      call.proceed();
    }
  }

  private static void escape(NativeCall call) {
    if (call.argument(0) instanceof Obj text && LazyText.isLazy(call.heap, text)) {
      DeferredCalls.defer(call, false);
    } else {
      call.proceed();
    }
  }

  /** Only what a failure records of its operands is deferred; the others may be asserted on. */
  private static void represent(NativeCall call) {
    String reader = call.caller.method.owner.name;
    if (call.argument(1) != null
        && reader.startsWith("org/assertj/core/error/")
        && !call.caller.method.name.startsWith("actualAndExpected")
        && call.object(0).type.source != VmClass.Source.USER) {
      ReachableValues value = ReachableValues.of(call, 1);
      message(call, value, value.inert() && value.symbolic());
    } else {
      call.proceed();
    }
  }

  private static void message(NativeCall call, ReachableValues values, boolean dispensable) {
    if (values.immutable()) {
      DeferredCalls.defer(call, true);
    } else if (dispensable) {
      call.result(LazyText.unknown(call.heap));
    } else {
      call.proceed();
    }
  }
}
