package io.github.junitreliability.vm.intrinsics;

import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.ArrayAccess;
import io.github.junitreliability.vm.Guest;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.LazyText;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.guest.LazyStrings;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Slots;
import io.github.junitreliability.vm.heap.Strings;
import io.github.junitreliability.vm.link.Synthetic;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Strings, builders and printing: all keep a lazy text lazy where they can. */
final class TextIntrinsics {
  private static final String STRING = "Ljava/lang/String;";

  private TextIntrinsics() {}

  static @Nullable Intrinsic ofString(VmMethod method) {
    return switch (method.signature) {
      case "isBigEndian()Z" -> Intrinsics.constant(0);
      case "intern()" + STRING -> call -> call.result(Strings.intern(call.text(0)));
      case "hashCode()I" -> TextIntrinsics::hash;
      case "valueOf(C)" + STRING ->
          BoxIntrinsics.text("ofChar", bits -> String.valueOf((char) bits));
      case "valueOf(Z)" + STRING ->
          BoxIntrinsics.text("ofBoolean", bits -> String.valueOf(bits != 0));
      case "getChar([BI)C" -> TextIntrinsics::wideChar;
      case "trim()" + STRING, "isEmpty()Z", "isBlank()Z", "concat(" + STRING + ")" + STRING ->
          whenLazy(method.name);
      default -> null;
    };
  }

  /** Not cached in the string, where it would make equal states differ. */
  private static void hash(NativeCall call) {
    String known = Strings.concrete(call.heap, call.object(0));
    if (known != null) {
      call.result(known.hashCode());
      return;
    }
    Term hash = Term.ZERO;
    for (Term character : Strings.characters(call.machine, call.object(0))) {
      hash = hash.times(BigInteger.valueOf(31)).plus(character);
    }
    call.result(hash.wrap(Integer.SIZE));
  }

  private static void wideChar(NativeCall call) {
    Obj bytes = ArrayAccess.whole(call.machine, call.object(0));
    int at = 2 * call.integer(1);
    if (bytes.refs.length == 0) {
      call.proceed();
    } else {
      call.result(Strings.join(Slots.term(bytes.get(at)), Slots.term(bytes.get(at + 1))));
    }
  }

  private static Intrinsic whenLazy(String standIn) {
    return call -> {
      if (isLazy(call, 0) || isLazy(call, call.count() - 1)) {
        call.delegate(Guest.method(LazyStrings.class, standIn));
      } else {
        call.proceed();
      }
    };
  }

  private static boolean isLazy(NativeCall call, int argument) {
    return call.argument(argument) instanceof Obj text && LazyText.isLazy(call.heap, text);
  }

  static @Nullable Intrinsic ofBuilder(VmMethod method) {
    String arguments = method.descriptor.substring(0, method.descriptor.indexOf(')') + 1);
    if (method.name.equals("toString") && !method.is(Opcodes.ACC_ABSTRACT)) {
      return whenLazy("contents");
    }
    if (method.name.equals("<init>") && arguments.equals("(" + STRING + ")")) {
      return whenLazy("create");
    }
    if (!method.name.equals("append")
        || !method.owner.name.equals("java/lang/AbstractStringBuilder")) {
      return null;
    }
    return switch (arguments) {
      case "(" + STRING + ")" -> whenLazy("appendString");
      case "(I)", "(J)", "(F)", "(D)", "(Z)", "(C)" -> appendAsString(method, arguments);
      default -> null;
    };
  }

  private static Intrinsic appendAsString(VmMethod method, String arguments) {
    Synthetic holder = new Synthetic(method.owner, "$$Append");
    String self = "L" + method.owner.name + ";";
    org.objectweb.asm.commons.GeneratorAdapter code =
        holder.entry("(" + self + arguments.substring(1) + self);
    code.loadArgs();
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC, Strings.TYPE.name, "valueOf", arguments + STRING, false);
    code.visitMethodInsn(
        Opcodes.INVOKESPECIAL, method.owner.name, "append", "(" + STRING + ")" + self, false);
    code.returnValue();
    VmMethod asString = holder.entry();
    boolean character = arguments.equals("(C)");
    return call -> {
      if (character && !isLazy(call, 0)) {
        call.proceed();
      } else {
        call.delegate(asString);
      }
    };
  }

  /** Standard output and error print nothing; any other stream runs its own code. */
  static @Nullable Intrinsic ofPrintStream(VmMethod method) {
    if (!method.is(Opcodes.ACC_PUBLIC) || method.name.equals("<init>")) {
      return null;
    }
    VmClass silent = VmClass.named(Guest.PACKAGE + "SilentStream");
    Intrinsic swallow =
        switch (method.name) {
          case "print", "println" ->
              method.descriptor.contains("Object")
                  ? Intrinsics.guest(silent.host, "describe")
                  : Intrinsics.NOTHING;
          case "printf", "format" ->
              Intrinsics.guest(
                  silent.host, method.descriptor.contains("Locale") ? "formattedIn" : "formatted");
          case "append" -> call -> call.result(call.object(0));
          case "write", "writeBytes", "flush", "close", "checkError" -> Intrinsics.NOTHING;
          default -> Intrinsics.refused();
        };
    return call -> {
      if (call.object(0).type == silent) {
        swallow.run(call);
      } else {
        call.proceed();
      }
    };
  }

  static Intrinsic ofGuest(VmMethod method) {
    return switch (method.name) {
      case "lazy" -> call -> call.result(LazyText.string(call.heap, call.object(0)));
      case "defer" ->
          call -> {
            LazyText.defer(call.heap, call.object(0), call.object(1));
            call.done();
          };
      case "isLazy" -> call -> call.result(isLazy(call, 0));
      case "forced" ->
          call -> {
            call.machine.load(call.object(0), Strings.VALUE);
            call.result(call.object(0));
          };
      case "concat" -> TextIntrinsics::concat;
      case "digits" -> TextIntrinsics::digits;
      case "hasInk" ->
          call -> {
            String text = Strings.concrete(call.heap, call.object(0));
            call.result(
                text != null && text.chars().anyMatch(c -> c > ' ' && !Character.isWhitespace(c)));
          };
      default -> throw new IllegalArgumentException(method + " has no intrinsic");
    };
  }

  private static void concat(NativeCall call) {
    @Nullable Object[] parts = call.heap.read(call.object(0)).refs;
    StringBuilder text = new StringBuilder();
    for (Object part : parts) {
      String known = Strings.concrete(call.heap, call.machine.nonNull(part));
      if (known == null) {
        List<Term> characters = new ArrayList<>();
        for (Object each : parts) {
          characters.addAll(Strings.characters(call.machine, call.machine.nonNull(each)));
        }
        call.result(Strings.make(call.machine, characters));
        return;
      }
      text.append(known);
    }
    call.resultText(text.toString());
  }

  private static void digits(NativeCall call) {
    Machine machine = call.machine;
    Term value = call.term(0);
    boolean negative = machine.decide(value.lt(Term.ZERO));
    Term magnitude = negative ? value.negate() : value;
    List<Term> characters = new ArrayList<>();
    BigInteger unit = BigInteger.ONE;
    do {
      characters.add(0, Mod.of(Quotient.of(magnitude, unit), BigInteger.TEN).plus('0'));
      unit = unit.multiply(BigInteger.TEN);
    } while (machine.decide(magnitude.ge(Term.of(unit))));
    if (negative) {
      characters.add(0, Term.of('-'));
    }
    call.result(Strings.make(machine, characters));
  }
}
