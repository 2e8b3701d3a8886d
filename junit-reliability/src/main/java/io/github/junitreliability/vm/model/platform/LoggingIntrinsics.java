package io.github.junitreliability.vm.model.platform;

import io.github.junitreliability.logging.LogTargets;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.exec.Initialisers;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.guest.Printing;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Strings;
import io.github.junitreliability.vm.model.host.Handles;
import io.github.junitreliability.vm.model.host.HostCalls;
import io.github.junitreliability.vm.model.host.HostValues;
import io.github.junitreliability.vm.model.text.ReachableValues;
import java.lang.reflect.Method;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Loggers of the JDK, SLF4J, Log4j and Commons Logging. The real one says which levels are on, so
 * that guards and suppliers run as they would; the messages are worded and go nowhere. A logger
 * that is configured by the test, or has an appender that the test could look at, is left to the
 * real JVM.
 */
public final class LoggingIntrinsics {
  private static final Set<String> LEVELS =
      Set.of(
          "trace", "debug", "info", "warn", "error", "fatal", "finest", "finer", "fine", "config",
          "warning", "severe");
  private static final Set<String> OTHER_MESSAGES =
      Set.of("log", "logp", "printf", "entering", "exiting", "catching");

  /** The methods of a fluent builder that return it. */
  private static final Set<String> FLUENT =
      Set.of("addArgument", "addKeyValue", "setCause", "setMessage", "withThrowable");

  /** The one method that lets out what its argument's {@code toString} throws. */
  private static final String LOG_OBJECT =
      "log(Ljava/lang/System$Logger$Level;Ljava/lang/Object;)V";

  private LoggingIntrinsics() {}

  /** The static methods of the classes that hand out loggers. */
  public static Intrinsic ofFactory(VmMethod method) {
    return switch (method.name) {
      case "getLogger", "getLog", "getGlobal", "getFormatterLogger" -> LoggingIntrinsics::logger;
      default -> Intrinsic.refused();
    };
  }

  /** SLF4J's MDC and Log4j's ThreadContext, whose entries only messages show. */
  public static Intrinsic ofContext(VmMethod method) {
    return switch (method.signature) {
      case "clear()V", "clearAll()V", "clearMap()V" -> Intrinsic.NOTHING;
      case "put(Ljava/lang/String;Ljava/lang/String;)V", "remove(Ljava/lang/String;)V" ->
          call -> {
            if (call.argument(0) == null) {
              throw call.unmodelled();
            }
            call.done();
          };
      default -> Intrinsic.refused();
    };
  }

  private static void logger(NativeCall call) {
    Object logger;
    if (call.count() == 0 && !call.method.name.equals("getGlobal")) {
      // Log4j would take the interpreter for the caller.
      String descriptor = "(Ljava/lang/Class;" + call.method.descriptor.substring(1);
      Method byClass = HostCalls.real(call.method.owner.method(call.method.name + descriptor));
      logger = HostCalls.invoke(call, byClass, null, call.caller.method.owner.host);
    } else {
      logger = HostCalls.ask(call);
    }
    call.result(logger == null ? null : Handles.shared(logger));
  }

  public static void call(NativeCall call, Object logger) {
    String name = call.method.name;
    if (name.startsWith("is") || name.equals("getName")) {
      HostCalls.forward(call);
    } else if (name.startsWith("at")) {
      call.result(Handles.fresh(call.machine, Objects.requireNonNull(HostCalls.ask(call))));
    } else if (FLUENT.contains(name) && !call.method.descriptor.contains("Supplier")) {
      if (ReachableValues.of(call, 1).runsUsersCode() && isOn(call, logger)) {
        throw new Unmodelled("hands one of your objects to a builder of log messages");
      }
      call.result(call.object(0));
    } else if (!LEVELS.contains(name) && !OTHER_MESSAGES.contains(name)) {
      throw new Unmodelled("configures a logger, or asks how it is configured");
    } else if (isCaptured(call, "out") || isCaptured(call, "err")) {
      throw new Unmodelled("logs while the console is captured");
    } else if (lacksAnArgument(call)) {
      throw new Unmodelled("hands null to a logger");
    } else if (!isOn(call, logger)) {
      call.done();
    } else if (isObserved(logger)) {
      throw new Unmodelled("logs to an appender or handler that the test may look at");
    } else if (call.method.descriptor.contains("Supplier")) {
      supply(call);
    } else if (call.method.signature.equals(LOG_OBJECT)) {
      call.delegateWith(
          Strings.TYPE.method("valueOf(Ljava/lang/Object;)Ljava/lang/String;"), call.object(2));
    } else if (ReachableValues.of(call, 1).runsUsersCode()) {
      Obj parts = call.heap.allocateArray(VmClass.of(Object[].class), call.count());
      for (int i = 1; i < call.count(); i++) {
        parts.set(i, call.argument(i) instanceof Obj part ? part : null);
      }
      call.delegateWith(Guest.method(Printing.class, "render"), parts);
    } else {
      call.done();
    }
  }

  private static boolean isObserved(Object logger) {
    return LogTargets.of(logger).stream()
        .anyMatch(target -> LogTargets.kindOf(target) == LogTargets.Kind.OBSERVER);
  }

  /** False if the call's level is known to be off. */
  private static boolean isOn(NativeCall call, Object logger) {
    String name = call.method.name;
    Class<?>[] types = HostCalls.real(call.method).getParameterTypes();
    boolean ofJdk = call.method.owner.source == VmClass.Source.JDK;
    if (types.length > 0
        && types[0].getName().endsWith("Level")
        && !call.method.owner.name.startsWith("org/slf4j/")) {
      return isEnabled(call, logger, types[0]);
    }
    if (logger instanceof Logger jdk) {
      return jdk.isLoggable(
          LEVELS.contains(name)
              ? Level.parse(name.toUpperCase(Locale.ROOT))
              : name.equals("log") ? Level.SEVERE : Level.FINER);
    }
    if (!LEVELS.contains(name) || ofJdk) {
      return !logger.getClass().getName().matches(".*(NOP|LogBuilder\\$).*");
    }
    try {
      Method question =
          call.method.owner.host.getMethod(
              "is" + Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Enabled");
      return Boolean.TRUE.equals(HostCalls.invoke(call, question, logger));
    } catch (NoSuchMethodException e) {
      return true;
    }
  }

  /** Whether an argument is null that some loggers insist on. */
  private static boolean lacksAnArgument(NativeCall call) {
    Class<?>[] types = HostCalls.real(call.method).getParameterTypes();
    for (int i = 0; i < types.length; i++) {
      String type = types[i].getName();
      if (call.argument(i + 1) == null
          && (type.endsWith("Level")
              || type.contains("Supplier")
              || type.endsWith("LogRecord")
              || call.method.signature.equals(LOG_OBJECT))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isCaptured(NativeCall call, String stream) {
    VmField field = VmClass.of(System.class).field(stream);
    return !(call.machine.load(Initialisers.statics(call.machine, field), field.slot())
            instanceof Obj console)
        || console.type.host != Printing.Silent.class;
  }

  private static void supply(NativeCall call) {
    Class<?>[] types = HostCalls.real(call.method).getParameterTypes();
    if (call.method.descriptor.contains("Marker")) {
      throw call.unmodelled();
    }
    for (int i = 0; i < types.length; i++) {
      if (!types[i].getName().contains("Supplier")
          && new ReachableValues(call.machine).add(call.argument(i + 1)).runsUsersCode()) {
        throw new Unmodelled("logs one of your objects beside a supplier");
      }
    }
    for (int i = 0; i < types.length; i++) {
      if (types[i].getName().contains("Supplier")) {
        Class<?> supplier = types[i].isArray() ? types[i].getComponentType() : types[i];
        call.delegateWith(
            Guest.method(Printing.class, "supply"),
            VmClass.of(supplier).mirror(),
            call.object(i + 1));
        return;
      }
    }
    call.done();
  }

  /** Asks about the level that is the call's first argument. */
  private static boolean isEnabled(NativeCall call, Object logger, Class<?> levels) {
    try {
      Method question =
          call.method.owner.host.getMethod(
              call.method.owner.source == VmClass.Source.JDK ? "isLoggable" : "isEnabled", levels);
      return Boolean.TRUE.equals(
          HostCalls.invoke(
              call, question, logger, HostValues.toHost(call.machine, call.argument(1), levels)));
    } catch (NoSuchMethodException e) {
      throw call.unmodelled();
    }
  }
}
