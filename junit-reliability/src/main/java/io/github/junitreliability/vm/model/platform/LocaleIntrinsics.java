package io.github.junitreliability.vm.model.platform;

import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.guest.Formats;
import io.github.junitreliability.vm.guest.Locales;
import io.github.junitreliability.vm.guest.Times;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Strings;
import io.github.junitreliability.vm.model.host.Handles;
import io.github.junitreliability.vm.model.host.HostCalls;
import io.github.junitreliability.vm.model.text.ReachableValues;
import java.util.Currency;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The places where the JDK would read locale data, currencies or time zones from its own files. */
public final class LocaleIntrinsics {
  private static final Map<String, Obj> CURRENCIES = new ConcurrentHashMap<>();

  private LocaleIntrinsics() {}

  static @Nullable Intrinsic find(VmMethod method) {
    String name = method.name;
    return switch (method.owner.name) {
      case "java/util/Locale" -> ofLocale(method);
      case "java/util/ResourceBundle" -> ofBundle(method);
      case "java/util/Currency" ->
          switch (name) {
            case "<clinit>" -> Intrinsic.NOTHING;
            case "getAvailableCurrencies", "availableCurrencies" -> Intrinsic.refused();
            default -> Intrinsic.modelled(Locales.class, method);
          };
      case "java/text/DecimalFormatSymbols" ->
          name.equals("getInstance") && !method.descriptor.startsWith("()")
              ? Intrinsic.guest(Locales.class, "symbols")
              : Intrinsic.modelled(Locales.class, method);
      case "java/text/NumberFormat", "java/text/Format" ->
          name.equals("format")
              ? whenSymbolic(Intrinsic.modelled(Formats.class, method))
              : Intrinsic.modelled(Locales.class, method);
      case "java/text/DecimalFormat", "sun/util/locale/provider/CalendarDataUtility" ->
          Intrinsic.modelled(Locales.class, method);
      case "java/text/MessageFormat" ->
          name.equals("format") && method.is(Opcodes.ACC_STATIC)
              ? whenSymbolic(Intrinsic.guest(Formats.class, "message"))
              : null;
      case "sun/util/calendar/ZoneInfoFile$1" -> Intrinsic.NOTHING;
      case "sun/util/calendar/ZoneInfoFile" ->
          switch (name) {
            case "loadTZDB" -> Intrinsic.NOTHING;
            case "getZoneIds", "zoneIds", "getAliasMap", "getVersion" -> Intrinsic.refused();
            case "getZoneInfo0" -> Intrinsic.guest(Times.class, name);
            default -> null;
          };
      case "java/util/TimeZone",
          "sun/util/locale/provider/TimeZoneNameUtility",
          "java/util/Calendar",
          "java/util/GregorianCalendar",
          "java/text/DateFormat",
          "java/text/DateFormatSymbols",
          "java/time/ZoneId",
          "java/time/format/DateTimeFormatterBuilder" ->
          Intrinsic.modelled(Times.class, method);
      case "java/time/zone/ZoneRulesProvider" ->
          Objects.requireNonNullElse(Intrinsic.modelled(Times.class, method), Intrinsic.refused());
      case "java/time/format/DateTimeTextProvider" ->
          name.equals("createStore") ? Intrinsic.guest(Times.class, name) : null;
      case "sun/util/locale/provider/LocaleProviderAdapter",
          "sun/util/locale/provider/LocaleServiceProviderPool" ->
          Intrinsic.refused("uses locale data that is not modelled");
      default -> null;
    };
  }

  private static @Nullable Intrinsic ofLocale(VmMethod method) {
    if (method.name.startsWith("getDisplay")
        && method.descriptor.startsWith("(Ljava/util/Locale;)")) {
      return HostCalls::forward;
    }
    return method.name.equals("initDefault")
        ? Intrinsic.NOTHING
        : Intrinsic.modelled(Locales.class, method);
  }

  private static @Nullable Intrinsic ofBundle(VmMethod method) {
    if (!method.is(Opcodes.ACC_STATIC)) {
      return null;
    }
    String arguments = method.descriptor.substring(0, method.descriptor.indexOf(')') + 1);
    return switch (method.name + arguments) {
      case "<clinit>()" -> Intrinsic.NOTHING;
      case "getBundle(Ljava/lang/String;)",
          "getBundle(Ljava/lang/String;Ljava/util/Locale;)",
          "getBundle(Ljava/lang/String;Ljava/util/Locale;Ljava/lang/ClassLoader;)" ->
          LocaleIntrinsics::bundle;
      default -> Intrinsic.refused();
    };
  }

  private static void bundle(NativeCall call) {
    ClassLoader own = call.caller.method.owner.host.getClassLoader();
    if (own == null) {
      throw new Unmodelled("loads a resource bundle of the JDK");
    }
    call.delegateWith(
        Guest.method(Locales.class, "bundle"),
        call.object(0),
        call.count() > 1 ? call.object(1) : null,
        call.count() > 2 ? call.object(2) : Handles.shared(own));
  }

  private static @Nullable Intrinsic whenSymbolic(@Nullable Intrinsic model) {
    return model == null
        ? null
        : call -> {
          // A format that threads share must show what they do to its buffers.
          boolean shared =
              !call.method.is(Opcodes.ACC_STATIC)
                  && call.machine.scheduling.isContested(call.object(0));
          if (!shared && ReachableValues.of(call, call.count() - 1).symbolic()) {
            model.run(call);
          } else {
            call.proceed();
          }
        };
  }

  /** The one object of a currency, which programs compare by identity. */
  public static void currency(NativeCall call) {
    String code = call.text(0);
    VmClass type = VmClass.of(Currency.class);
    Obj made = Obj.permanent(type, type.members().instanceSlots(), code.hashCode());
    made.set(type.field("currencyCode").slot(), Strings.intern(code));
    made.set(type.field("defaultFractionDigits").slot(), call.bits(1));
    made.set(type.field("numericCode").slot(), call.bits(2));
    call.result(Objects.requireNonNullElse(CURRENCIES.putIfAbsent(code, made), made));
  }
}
