package io.github.junitreliability.vm.model.text;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Tuples;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.LazyText;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.SymbolicArrays;
import io.github.junitreliability.vm.SymbolicStrings;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.guest.Formats;
import io.github.junitreliability.vm.guest.LazyStrings;
import io.github.junitreliability.vm.guest.Text;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Slots;
import io.github.junitreliability.vm.heap.Strings;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Strings, which keep a lazy text lazy where they can. */
public final class TextIntrinsics {
  static final String STRING = "Ljava/lang/String;";

  private static final List<String> TIDIERS =
      List.of("org/junit/", "org/opentest4j/", "org/assertj/");

  private TextIntrinsics() {}

  public static @Nullable Intrinsic ofString(VmMethod method) {
    return switch (method.signature) {
      case "isBigEndian()Z" -> Intrinsic.constant(0);
      case "intern()" + STRING -> call -> call.result(Strings.intern(call.text(0)));
      case "hashCode()I" -> TextIntrinsics::hash;
      case "valueOf(C)" + STRING -> ofPrimitive("ofChar", bits -> String.valueOf((char) bits));
      case "valueOf(Z)" + STRING -> TextIntrinsics::truth;
      case "getChar([BI)C" -> TextIntrinsics::wideChar;
      case "length()I" -> TextIntrinsics::length;
      case "equals(Ljava/lang/Object;)Z" -> TextIntrinsics::equal;
      case "isEmpty()Z", "isBlank()Z" -> TextIntrinsics::blank;
      case "contains(Ljava/lang/CharSequence;)Z" -> call -> search(call, 0);
      case "startsWith(" + STRING + ")Z" -> call -> search(call, -1);
      case "endsWith(" + STRING + ")Z" -> call -> search(call, 1);
      case "indexOf(I)I",
          "indexOf(II)I",
          "indexOf(" + STRING + ")I",
          "indexOf(" + STRING + "I)I",
          "lastIndexOf(I)I",
          "lastIndexOf(" + STRING + ")I" ->
          SearchIntrinsics::indexOf;
      case "trim()" + STRING, "strip()" + STRING -> TextIntrinsics::trim;
      case "concat(" + STRING + ")" + STRING -> whenLazy(method.name);
      default ->
          switch (method.name) {
            case "format", "formatted" -> Intrinsic.modelled(Formats.class, method);
            case "join" -> Intrinsic.modelled(LazyStrings.class, method);
            default -> null;
          };
    };
  }

  /** The real result is an interned string, so a lazy one will do only inside a longer text. */
  private static void truth(NativeCall call) {
    if (call.isSymbolic(0)
        && call.caller.method.owner.isSynthetic()
        && !call.caller.method.owner.name.contains("$$Lambda")) {
      call.delegate(Guest.method(Text.class, "ofBoolean"));
    } else {
      call.proceed();
    }
  }

  private static void length(NativeCall call) {
    Obj string = call.heap.read(call.object(0));
    if (string.refs[Strings.VALUE] instanceof Obj bytes
        && call.heap.read(bytes).extra == null
        && string.refs[Strings.CODER] == null) {
      call.result(call.heap.read(bytes).size() >> string.bits[Strings.CODER]);
    } else if (call.caller.method.owner.host == StringJoiner.class
        && call.caller.method.name.equals("add")) {
      call.result(0);
    } else if (call.caller.method.owner.name.startsWith("org/opentest4j/")
        && LazyStringSegments.of(call, 0).isNonBlank()) {
      // It only asks whether a message is empty.
      call.result(1);
    } else if (call.caller.method.owner.name.startsWith("org/assertj/core/presentation/")) {
      lazyLength(call);
    } else {
      call.proceed();
    }
  }

  /** One condition for the whole text, where the JDK's loop would fork at each character. */
  private static void equal(NativeCall call) {
    Obj left = call.object(0);
    if (!(call.argument(1) instanceof Obj right) || right.type != Strings.TYPE || left == right) {
      call.result(left == call.argument(1));
      return;
    }
    String a = Strings.concrete(call.heap, left);
    String b = Strings.concrete(call.heap, right);
    if (a != null && b != null) {
      call.result(a.equals(b));
      return;
    }
    call.result(call.machine.decide(sameText(call.machine, left, right)));
  }

  /** Where two strings are equal; they are read only if they have to be. */
  public static Cond sameText(Machine machine, Obj left, Obj right) {
    Cond same =
        new LazyStringSegments(machine, List.of(left))
            .equalTo(new LazyStringSegments(machine, List.of(right)));
    if (same != null) {
      return same;
    }
    return Tuples.equal(characters(machine, left), characters(machine, right));
  }

  private static List<Term> characters(Machine machine, Obj string) {
    List<Term> characters = SymbolicStrings.characters(machine, string);
    characters.replaceAll(machine::term);
    return characters;
  }

  private static void blank(NativeCall call) {
    if (isLazy(call, 0) && LazyStringSegments.of(call, 0).isNonBlank()) {
      call.result(false);
    } else {
      call.proceed();
    }
  }

  private static void search(NativeCall call, int where) {
    String part =
        isLazy(call, 0) && call.object(1).type == Strings.TYPE
            ? Strings.concrete(call.heap, call.object(1))
            : null;
    if (part != null && LazyStringSegments.of(call, 0).shows(part, where)) {
      call.result(true);
    } else {
      call.proceed();
    }
  }

  /** The real result may be the very string, which the libraries that tidy messages never ask. */
  private static void trim(NativeCall call) {
    String caller = call.caller.method.owner.name;
    if (isLazy(call, 0) && TIDIERS.stream().anyMatch(caller::startsWith)) {
      call.delegate(Guest.method(LazyStrings.class, call.method.name));
    } else {
      call.proceed();
    }
  }

  /** Not cached in the string, where it would make equal states differ. */
  private static void hash(NativeCall call) {
    String known = Strings.concrete(call.heap, call.object(0));
    if (known != null) {
      call.result(known.hashCode());
      return;
    }
    Term hash = Term.ZERO;
    for (Term character : SymbolicStrings.characters(call.machine, call.object(0))) {
      hash = hash.times(BigInteger.valueOf(31)).plus(character);
    }
    call.result(hash.wrap(Integer.SIZE));
  }

  private static void wideChar(NativeCall call) {
    Obj bytes = SymbolicArrays.whole(call.machine, call.object(0));
    int at = 2 * call.integer(1);
    if (bytes.refs.length == 0) {
      call.proceed();
    } else {
      call.result(SymbolicStrings.join(Slots.term(bytes.get(at)), Slots.term(bytes.get(at + 1))));
    }
  }

  static Intrinsic whenLazy(String model) {
    return call -> {
      if (isLazy(call, 0) || isLazy(call, call.count() - 1)) {
        call.delegate(Guest.method(LazyStrings.class, model));
      } else {
        call.proceed();
      }
    };
  }

  static boolean isLazy(NativeCall call, int argument) {
    return call.argument(argument) instanceof Obj text && LazyText.isLazy(call.heap, text);
  }

  /** For callers that mostly compare a length with one that the range of the term decides. */
  static void lazyLength(NativeCall call) {
    Term length = isLazy(call, 0) ? LazyStringSegments.of(call, 0).length() : null;
    if (length == null) {
      call.proceed();
    } else {
      call.result(length);
    }
  }

  public static Intrinsic ofGuest(VmMethod method) {
    return switch (method.name) {
      case "lazy" -> call -> call.result(LazyText.string(call.heap, call.object(0)));
      case "defer" -> TextIntrinsics::defer;
      case "isLazy" -> call -> call.result(isLazy(call, 0));
      case "forced" ->
          call -> {
            SymbolicStrings.bytes(call.machine, call.object(0));
            call.result(call.object(0));
          };
      case "concat" -> TextIntrinsics::concat;
      case "digits" ->
          call ->
              call.result(
                  SymbolicStrings.make(
                      call.machine, LazyStringSegments.digits(call.machine, call.term(0))));
      case "isNonBlank" -> call -> call.result(LazyStringSegments.of(call, 0).isNonBlank());
      case "lacks" ->
          call -> call.result(LazyStringSegments.of(call, 0).lacks((char) call.bits(1)));
      default -> throw new IllegalArgumentException(method + " has no intrinsic");
    };
  }

  private static void defer(NativeCall call) {
    Obj builder = call.object(0);
    LazyText.defer(call.heap, builder, call.object(1));
    // A StringBuffer remembers its last text, which the recipe has just asked for.
    VmField cache = builder.type.findField("toStringCache");
    if (cache != null) {
      call.heap.write(builder).set(cache.slot(), null);
    }
    call.done();
  }

  private static void concat(NativeCall call) {
    List<Obj> parts = new ArrayList<>();
    for (Object part : call.heap.read(call.object(0)).refs) {
      parts.add(call.machine.nonNull(part));
    }
    call.result(new LazyStringSegments(call.machine, parts).read());
  }

  /** A lazy string for a symbolic value, and the real JVM's for a concrete one. */
  public static Intrinsic ofPrimitive(String lazily, LongFunction<String> concretely) {
    return call -> {
      if (call.isSymbolic(0)) {
        call.delegate(Guest.method(Text.class, lazily));
      } else {
        call.resultText(concretely.apply(call.bits(0)));
      }
    };
  }
}
