package io.github.junitreliability.vm.model.lang;

import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.Constants;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.exec.Boxes;
import io.github.junitreliability.vm.heap.Strings;
import io.github.junitreliability.vm.model.host.HostCalls;
import io.github.junitreliability.vm.model.text.DeferredCalls;
import io.github.junitreliability.vm.model.text.LazyStringSegments;
import io.github.junitreliability.vm.model.text.TextIntrinsics;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The box classes: boxing, bits and text. */
public final class BoxIntrinsics {
  private static final int LATIN1_MAX = 0xFF;
  private static final Map<String, BitSet> CLASSES = new ConcurrentHashMap<>();

  private BoxIntrinsics() {}

  public static @Nullable Intrinsic find(VmMethod method) {
    if (!method.is(Opcodes.ACC_STATIC)) {
      return method.signature.equals("toString()Ljava/lang/String;")
              && method.owner.host == Character.class
          ? call ->
              call.delegateWith(
                  Strings.TYPE.method("valueOf(C)Ljava/lang/String;"),
                  Boxes.unbox(call.machine, call.object(0)))
          : null;
    }
    if (method.owner.host == Character.class
        && method.name.startsWith("is")
        && method.descriptor.equals("(I)Z")
        && method.is(Opcodes.ACC_PUBLIC)) {
      return BoxIntrinsics::classify;
    }
    return switch (method.signature.substring(0, method.signature.indexOf(')') + 1)) {
      case "valueOf(I)", "valueOf(J)", "valueOf(S)", "valueOf(B)", "valueOf(C)" ->
          call -> {
            if (call.isSymbolic(0)) {
              call.result(Boxes.box(call.machine, method.owner, call.term(0)));
            } else {
              call.proceed();
            }
          };
      case "floatToRawIntBits(F)",
          "intBitsToFloat(I)",
          "doubleToRawLongBits(D)",
          "longBitsToDouble(J)" ->
          call -> call.result(call.argument(0));
      case "bitCount(I)" ->
          call -> call.result(Call.of(Op.BIT_COUNT, call.term(0).unsigned(Integer.SIZE)));
      case "bitCount(J)" -> call -> call.result(Call.of(Op.BIT_COUNT, call.term(0)));
      case "signum(I)", "signum(J)" -> call -> call.result(call.term(0).compare(Term.ZERO));
      case "compare(II)", "compare(JJ)" ->
          call -> {
            if (call.isSymbolic(0) || call.isSymbolic(1)) {
              call.result(call.term(0).compare(call.term(1)));
            } else {
              call.result(Long.compare(call.bits(0), call.bits(1)));
            }
          };
      case "toString(I)", "toString(J)" ->
          method.owner.host == Character.class
              ? null
              : TextIntrinsics.ofPrimitive("ofLong", Long::toString);
      case "toHexString(I)",
          "toHexString(J)",
          "toBinaryString(I)",
          "toBinaryString(J)",
          "toOctalString(I)",
          "toOctalString(J)" ->
          DeferredCalls::whenSymbolic;
      case "parseInt(Ljava/lang/String;I)", "parseLong(Ljava/lang/String;I)" ->
          BoxIntrinsics::parse;
      case "parseDouble(Ljava/lang/String;)", "parseFloat(Ljava/lang/String;)" ->
          BoxIntrinsics::parseFloating;
      case "toString(F)" ->
          TextIntrinsics.ofPrimitive(
              "ofFloat", bits -> Float.toString(Float.intBitsToFloat((int) bits)));
      case "toString(D)" ->
          TextIntrinsics.ofPrimitive(
              "ofDouble", bits -> Double.toString(Double.longBitsToDouble(bits)));
      default -> null;
    };
  }

  /** A class of characters as ranges, which the JDK has as tables of tables of bits. */
  private static void classify(NativeCall call) {
    Term character = call.term(0);
    if (!call.isSymbolic(0) || !character.within(0, Character.MAX_VALUE)) {
      call.proceed();
      return;
    }
    List<Cond> ranges = new ArrayList<>();
    int most = character.max().intValue();
    int known = most <= LATIN1_MAX ? LATIN1_MAX : Character.MAX_VALUE;
    BitSet members = CLASSES.computeIfAbsent(call.method.name + known, key -> members(call, known));
    for (int from = members.nextSetBit(character.min().intValue());
        from >= 0 && from <= most;
        from = members.nextSetBit(members.nextClearBit(from))) {
      ranges.add(character.between(from, members.nextClearBit(from) - 1));
    }
    call.result(call.machine.decide(Cond.union(ranges)));
  }

  private static BitSet members(NativeCall call, int most) {
    Method test = HostCalls.real(call.method);
    BitSet members = new BitSet();
    for (int each = 0; each <= most; each++) {
      members.set(each, Boolean.TRUE.equals(HostCalls.invoke(call, test, null, each)));
    }
    return members;
  }

  /** Takes back a number that was turned into text, without going through its digits. */
  private static void parse(NativeCall call) {
    Term number =
        call.argument(0) != null && call.bits(1) == 10
            ? LazyStringSegments.of(call, 0).number()
            : null;
    int width = call.method.owner.host == Long.class ? Long.SIZE : Integer.SIZE;
    if (number != null && number.wrap(width).equals(number)) {
      call.result(number);
    } else {
      call.proceed();
    }
  }

  private static void parseFloating(NativeCall call) {
    String text = call.text(0);
    try {
      call.result(
          Constants.bits(
              call.method.owner.host == Float.class
                  ? (Number) Float.valueOf(text)
                  : (Number) Double.valueOf(text)));
    } catch (NumberFormatException e) {
      throw call.machine.raise(
          NumberFormatException.class, Strings.make(call.heap, String.valueOf(e.getMessage())));
    }
  }
}
