package io.github.junitreliability.vm.model.text;

import static io.github.junitreliability.vm.model.text.TextIntrinsics.STRING;

import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.guest.Printing;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Strings;
import io.github.junitreliability.vm.link.Synthetic;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.GeneratorAdapter;

/** String builders and the console, which take a lazy text without reading it. */
public final class WriterIntrinsics {
  private static final Map<VmMethod, VmMethod> AS_STRING = new ConcurrentHashMap<>();

  private WriterIntrinsics() {}

  /** A builder that threads share runs its own code, with a scheduling point at each access. */
  public static @Nullable Intrinsic ofBuilder(VmMethod method) {
    Intrinsic lazy = ofOwnBuilder(method);
    if (lazy == null || method.name.equals("capacity")) {
      return lazy;
    }
    return call -> {
      if (isSharedBuilder(call, 0) || isSharedBuilder(call, call.count() - 1)) {
        call.proceed();
      } else {
        lazy.run(call);
      }
    };
  }

  private static boolean isSharedBuilder(NativeCall call, int argument) {
    return call.argument(argument) instanceof Obj text
        && text.type != Strings.TYPE
        && call.machine.scheduling.isContested(text);
  }

  private static @Nullable Intrinsic ofOwnBuilder(VmMethod method) {
    String arguments = method.descriptor.substring(0, method.descriptor.indexOf(')') + 1);
    if (method.name.equals("toString") && !method.is(Opcodes.ACC_ABSTRACT)) {
      return TextIntrinsics.whenLazy("contents");
    }
    if (method.name.equals("<init>") && arguments.equals("(" + STRING + ")")) {
      return TextIntrinsics.whenLazy("create");
    }
    if (!method.owner.name.equals("java/lang/AbstractStringBuilder")) {
      return null;
    }
    if (!method.name.equals("append")) {
      return switch (method.signature) {
        case "length()I" -> TextIntrinsics::lazyLength;
        // A text that was lazy has not grown as the real one did.
        case "capacity()I" -> Intrinsic.refused();
        default -> null;
      };
    }
    return switch (arguments) {
      case "(" + STRING + ")", "(Ljava/lang/AbstractStringBuilder;)" ->
          TextIntrinsics.whenLazy("appendString");
      case "(I)", "(J)", "(F)", "(D)", "(Z)", "(C)" -> appendAsString(method, arguments);
      default -> null;
    };
  }

  /** A method that appends a primitive as a string, in place of one of a builder's. */
  public static VmMethod asString(VmMethod append) {
    return AS_STRING.computeIfAbsent(append, WriterIntrinsics::makeAsString);
  }

  private static VmMethod makeAsString(VmMethod method) {
    String arguments = method.descriptor.substring(0, method.descriptor.indexOf(')') + 1);
    Synthetic holder = new Synthetic(method.owner, "$$Append");
    String self = "L" + method.owner.name + ";";
    GeneratorAdapter code = holder.entry("(" + self + arguments.substring(1) + self);
    code.loadArgs();
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, Strings.TYPE.name, "valueOf", arguments + STRING, false);
    code.visitMethodInsn(
        Opcodes.INVOKESPECIAL, method.owner.name, "append", "(" + STRING + ")" + self, false);
    code.returnValue();
    return holder.entry();
  }

  private static Intrinsic appendAsString(VmMethod method, String arguments) {
    VmMethod asString = asString(method);
    boolean character = arguments.equals("(C)");
    return call -> {
      if (character && !TextIntrinsics.isLazy(call, 0)) {
        call.proceed();
      } else {
        call.delegate(asString);
      }
    };
  }

  /** Standard output and error print nothing; any other stream runs its own code. */
  public static @Nullable Intrinsic ofPrintStream(VmMethod method) {
    if (!method.is(Opcodes.ACC_PUBLIC) || method.name.equals("<init>")) {
      return null;
    }
    VmClass silent = VmClass.of(Printing.Silent.class);
    Intrinsic swallow =
        switch (method.name) {
          case "print", "println" ->
              method.descriptor.contains("Object")
                  ? Intrinsic.guest(Printing.class, "describe")
                  : WriterIntrinsics::discard;
          case "charset" -> WriterIntrinsics::charset;
          case "printf", "format" ->
              Intrinsic.guest(
                  Printing.class,
                  method.descriptor.contains("Locale") ? "formattedIn" : "formatted");
          // Its own code goes through print.
          case "append" -> NativeCall::proceed;
          case "write", "writeBytes", "flush", "close", "checkError" ->
              Objects.requireNonNullElse(
                  Intrinsic.modelled(Printing.class, method), WriterIntrinsics::discard);
          default -> Intrinsic.refused();
        };
    return call -> {
      if (call.object(0).type == silent) {
        swallow.run(call);
      } else {
        call.proceed();
      }
    };
  }

  /** A writer of the JDK asks only to encode what is then discarded. */
  private static void charset(NativeCall call) {
    if (call.caller.method.owner.source != VmClass.Source.JDK) {
      throw call.unmodelled();
    }
    call.delegateWith(
        VmClass.of(Charset.class).method("defaultCharset()Ljava/nio/charset/Charset;"));
  }

  private static void discard(NativeCall call) {
    if (call.method.descriptor.startsWith("([")) {
      Obj unused = call.object(1);
    }
    call.done();
  }
}
