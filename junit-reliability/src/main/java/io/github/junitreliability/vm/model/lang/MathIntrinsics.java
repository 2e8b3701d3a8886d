package io.github.junitreliability.vm.model.lang;

import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.Constants;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Strings;
import java.math.BigInteger;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Math and StrictMath. A function such as {@code max} yields one term, where its own code would
 * fork.
 */
public final class MathIntrinsics {
  private MathIntrinsics() {}

  public static @Nullable Intrinsic find(VmMethod method) {

    if (method.descriptor.endsWith("D)D") && !method.descriptor.matches(".*[IJF].*")) {
      return method.owner.host == Math.class ? ofDoubles(method) : ofStrict(method);
    }
    int width = method.descriptor.endsWith("J") ? Long.SIZE : Integer.SIZE;
    return switch (method.signature) {
      case "abs(I)I", "abs(J)J" ->
          call ->
              call.result(
                  Choice.of(
                      call.term(0).lt(Term.ZERO), call.term(0).negate().wrap(width), call.term(0)));
      case "min(II)I", "min(JJ)J" -> whenSymbolic(Choice::min);
      case "max(II)I", "max(JJ)J" -> whenSymbolic(Choice::max);
      case "floorDiv(II)I", "floorDiv(JI)J", "floorDiv(JJ)J" -> byPositive(Quotient::of);
      case "floorMod(II)I", "floorMod(JI)I", "floorMod(JJ)J" -> byPositive(Mod::of);
      case "addExact(II)I", "addExact(JJ)J" -> exact(width, Term::plus);
      case "subtractExact(II)I", "subtractExact(JJ)J" -> exact(width, Term::minus);
      case "multiplyExact(II)I", "multiplyExact(JJ)J" -> exact(width, Term::times);
      case "round(D)J" -> call -> call.result(Call.of(Op.ROUND, call.term(0)));
      case "round(F)I" ->
          call ->
              call.result(
                  Call.of(Op.DOUBLE_TO_INT, Call.of(Op.LONG_TO_DOUBLE, onFloats(Op.ROUND, call))));
      case "abs(F)F", "min(FF)F", "max(FF)F" ->
          call ->
              call.result(
                  Call.of(
                      Op.DOUBLE_TO_FLOAT,
                      onFloats(Op.valueOf(method.name.toUpperCase(Locale.ROOT)), call)));
      default -> null;
    };
  }

  private static @Nullable Intrinsic ofDoubles(VmMethod method) {
    for (Op op : Op.values()) {
      if (op.name().equalsIgnoreCase(method.name)) {
        return call -> {
          if (call.isSymbolic(0) || call.isSymbolic(call.count() - 1)) {
            call.result(Call.of(op, call.term(0), op.arity() == 1 ? Term.ZERO : call.term(1)));
          } else {
            call.result(op.apply(call.bits(0), call.bits(call.count() - 1)));
          }
        };
      }
    }
    return null;
  }

  /** Its results are fixed to the bit, so the real one answers, value by value. */
  private static @Nullable Intrinsic ofStrict(VmMethod method) {
    if (!method.is(Opcodes.ACC_PUBLIC)) {
      return null;
    }
    return call -> {
      Class<?>[] types = new Class<?>[call.count()];
      Object[] arguments = new Object[types.length];
      for (int i = 0; i < types.length; i++) {
        types[i] = double.class;
        arguments[i] = Double.longBitsToDouble(call.bits(i));
      }
      try {
        call.result(
            Constants.bits(
                (Double) StrictMath.class.getMethod(method.name, types).invoke(null, arguments)));
      } catch (ReflectiveOperationException e) {
        throw call.unmodelled();
      }
    };
  }

  private static Term onFloats(Op op, NativeCall call) {
    Term right = op.arity() == 1 ? Term.ZERO : Call.of(Op.FLOAT_TO_DOUBLE, call.term(1));
    return Call.of(op, Call.of(Op.FLOAT_TO_DOUBLE, call.term(0)), right);
  }

  private static Intrinsic whenSymbolic(BinaryOperator<Term> operation) {
    return call -> {
      if (call.isSymbolic(0) || call.isSymbolic(1)) {
        call.result(operation.apply(call.term(0), call.term(1)));
      } else {
        call.proceed();
      }
    };
  }

  private static Intrinsic byPositive(BiFunction<Term, BigInteger, Term> operation) {
    return call -> {
      if (call.isSymbolic(0) && !call.isSymbolic(1) && call.bits(1) > 0) {
        call.result(operation.apply(call.term(0), BigInteger.valueOf(call.bits(1))));
      } else {
        call.proceed();
      }
    };
  }

  private static Intrinsic exact(int width, BinaryOperator<Term> operation) {
    return call -> {
      if (!call.isSymbolic(0) && !call.isSymbolic(1)) {
        call.proceed();
        return;
      }
      Term result = operation.apply(call.term(0), call.term(1));
      long lowest = -1L << (width - 1);
      if (!call.machine.decide(result.between(lowest, ~lowest))) {
        throw call.machine.raise(
            ArithmeticException.class,
            Strings.intern(width == Long.SIZE ? "long overflow" : "integer overflow"));
      }
      call.result(result.wrap(width));
    };
  }
}
