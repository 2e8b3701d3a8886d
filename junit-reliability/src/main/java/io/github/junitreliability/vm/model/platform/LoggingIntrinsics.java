package io.github.junitreliability.vm.model.platform;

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
import java.lang.reflect.Method;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/**
 * Loggers of the JDK, SLF4J, Log4j and Commons Logging. The real one says which levels are on, so
 * that guards and suppliers run as they would; the messages go nowhere. Configuring a logger, as a
 * test does that looks at what was logged, is left to the real JVM.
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
      call.result(call.object(0));
    } else if (!LEVELS.contains(name) && !OTHER_MESSAGES.contains(name)) {
      throw new Unmodelled("configures a logger, or asks how it is configured");
    } else if (isCaptured(call, "out") || isCaptured(call, "err")) {
      throw new Unmodelled("logs while the console is captured");
    } else if (lacksAnArgument(call)) {
      throw new Unmodelled("hands null to a logger");
    } else if (call.method.descriptor.contains("Supplier")) {
      supply(call, logger);
    } else if (call.method.signature.equals(LOG_OBJECT)
        && isEnabled(call, logger, System.Logger.Level.class)) {
      call.delegateWith(
          Strings.TYPE.method("valueOf(Ljava/lang/Object;)Ljava/lang/String;"), call.object(2));
    } else {
      call.done();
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

  private static void supply(NativeCall call, Object logger) {
    Class<?>[] types = HostCalls.real(call.method).getParameterTypes();
    if (call.method.descriptor.contains("Marker")) {
      throw call.unmodelled();
    }
    for (int i = 0; i < types.length; i++) {
      if (types[i].getName().contains("Supplier") && isEnabled(call, logger, types[0])) {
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

  private static boolean isEnabled(NativeCall call, Object logger, Class<?> first) {
    String name = call.method.name;
    Class<?> api = call.method.owner.host;
    boolean ofJdk = call.method.owner.source == VmClass.Source.JDK;
    try {
      Class<?> levels =
          LEVELS.contains(name)
              ? Class.forName(api.getPackageName() + ".Level", true, api.getClassLoader())
              : first;
      Object level =
          LEVELS.contains(name)
              ? levels.getField(name.toUpperCase(Locale.ROOT)).get(null)
              : HostValues.toHost(call.machine, call.argument(1), levels);
      Method question = api.getMethod(ofJdk ? "isLoggable" : "isEnabled", levels);
      return Boolean.TRUE.equals(HostCalls.invoke(call, question, logger, level));
    } catch (ReflectiveOperationException e) {
      throw call.unmodelled();
    }
  }
}
