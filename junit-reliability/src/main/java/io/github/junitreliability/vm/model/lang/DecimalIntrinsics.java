package io.github.junitreliability.vm.model.lang;

import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Rounding;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.MaybeCached;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.model.text.DeferredCalls;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic of {@code BigDecimal} on values that depend on inputs and have digits that fit a
 * long. Each operation yields one term, where its own code would fork on signs, sizes and ties.
 */
public final class DecimalIntrinsics {
  private static final VmClass TYPE = VmClass.of(BigDecimal.class);
  private static final String SELF = "Ljava/math/BigDecimal;";
  private static final int MOST_PLACES = 100;

  private DecimalIntrinsics() {}

  /** The number {@code digits} × 10<sup>−scale</sup>. */
  private record Decimal(Term digits, int scale) {
    Term at(int finer) {
      return digits.times(BigInteger.TEN.pow(finer - scale));
    }

    /** The digits of both at the finer of their scales. */
    Term aligned(Decimal other, BinaryOperator<Term> operation) {
      int finer = Math.max(scale, other.scale);
      return operation.apply(at(finer), other.at(finer));
    }
  }

  /** Gives a call its result, or returns false to have the method's own code run. */
  private interface Operation {
    boolean run(NativeCall call, Decimal left, Decimal right);
  }

  public static @Nullable Intrinsic find(VmMethod method) {
    return switch (method.signature.replace(SELF, "D")) {
      case "valueOf(J)D", "valueOf(JI)D" ->
          call -> {
            if (!call.isSymbolic(0)
                || !give(call, call.term(0), call.count() == 1 ? 0 : call.integer(1))) {
              call.proceed();
            }
          };
      case "add(D)D" ->
          of(2, (call, a, b) -> give(call, a.aligned(b, Term::plus), Math.max(a.scale, b.scale)));
      case "subtract(D)D" ->
          of(2, (call, a, b) -> give(call, a.aligned(b, Term::minus), Math.max(a.scale, b.scale)));
      case "multiply(D)D" ->
          of(2, (call, a, b) -> give(call, a.digits.times(b.digits), a.scale + b.scale));
      case "compareTo(D)I" -> of(2, (call, a, b) -> number(call, a.aligned(b, Term::compare)));
      case "equals(Ljava/lang/Object;)Z" ->
          of(
              2,
              (call, a, b) ->
                  number(call, a.scale == b.scale ? Term.of(a.digits.eq(b.digits)) : Term.ZERO));
      case "compactValFor(Ljava/math/BigInteger;)J" -> BigTerm::compact;
      case "signum()I" -> of(1, (call, a, b) -> number(call, a.digits.compare(Term.ZERO)));
      case "setScale(II)D" ->
          of(
              1,
              (call, a, b) ->
                  call.integer(1) != a.scale && divide(call, a, new Decimal(Term.ONE, 0), 1));
      case "divide(DII)D" -> of(2, (call, a, b) -> divide(call, a, b, 2));
      case "longValue()J" -> of(1, (call, a, b) -> number(call, whole(a).wrap(Long.SIZE)));
      case "intValue()I" -> of(1, (call, a, b) -> number(call, whole(a).wrap(Integer.SIZE)));
      case "longValueExact()J" -> of(1, (call, a, b) -> exactly(call, a));
      case "toString()Ljava/lang/String;", "toPlainString()Ljava/lang/String;" ->
          DeferredCalls::whenSymbolic;
      default -> null;
    };
  }

  private static Intrinsic of(int operands, Operation operation) {
    return call -> {
      Decimal left = read(call, 0);
      Decimal right = operands == 1 ? left : read(call, 1);
      if (left == null
          || right == null
          || (left.digits.isConstant() && right.digits.isConstant())
          || !operation.run(call, left, right)) {
        call.proceed();
      }
    };
  }

  private static @Nullable Decimal read(NativeCall call, int argument) {
    if (!(call.argument(argument) instanceof Obj number) || number.type != TYPE) {
      return null;
    }
    Term digits = call.machine.term(call.machine.load(number, TYPE.field("intCompact").slot()));
    Term scale = call.machine.term(call.machine.load(number, TYPE.field("scale").slot()));
    // The lowest long says that the digits are in a BigInteger.
    return scale.isConstant()
            && scale.within(-MOST_PLACES, MOST_PLACES)
            && call.machine.decide(digits.ne(Term.of(Long.MIN_VALUE)))
        ? new Decimal(digits, scale.constant().intValue())
        : null;
  }

  private static boolean give(NativeCall call, Term digits, int scale) {
    if (!call.machine.decide(digits.between(-Long.MAX_VALUE, Long.MAX_VALUE))) {
      return false;
    }
    call.machine.initialise(TYPE);
    Obj number = call.heap.allocate(TYPE);
    number.set(TYPE.field("intCompact").slot(), digits.wrap(Long.SIZE));
    number.set(TYPE.field("scale").slot(), (long) scale);
    number.extra = MaybeCached.DECIMAL;
    call.result(number);
    return true;
  }

  private static boolean number(NativeCall call, Term value) {
    call.result(value);
    return true;
  }

  /** Divides by a constant. The scale is at an argument, and the rounding mode at the next. */
  private static boolean divide(NativeCall call, Decimal dividend, Decimal divisor, int argument) {
    int scale = call.integer(argument);
    int mode = call.integer(argument + 1);
    if (!divisor.digits.isConstant()
        || divisor.digits.equals(Term.ZERO)
        || Math.abs((long) scale) > MOST_PLACES
        || mode < 0
        || mode >= RoundingMode.values().length) {
      return false;
    }
    int shift = scale + divisor.scale - dividend.scale;
    BigInteger by =
        divisor.digits.constant().abs().multiply(BigInteger.TEN.pow(Math.max(0, -shift)));
    Term top =
        dividend.digits.times(
            BigInteger.TEN
                .pow(Math.max(0, shift))
                .multiply(BigInteger.valueOf(divisor.digits.constant().signum())));
    RoundingMode rounding = RoundingMode.valueOf(mode);
    return (rounding != RoundingMode.UNNECESSARY
            || call.machine.decide(Mod.of(top, by).eq(Term.ZERO)))
        && give(call, Rounding.quotient(top, by, rounding), scale);
  }

  private static Term whole(Decimal number) {
    return number.scale <= 0
        ? number.at(0)
        : Rounding.quotient(number.digits, BigInteger.TEN.pow(number.scale), RoundingMode.DOWN);
  }

  private static boolean exactly(NativeCall call, Decimal number) {
    return number.scale > 0
        && call.machine.decide(
            Mod.of(number.digits, BigInteger.TEN.pow(number.scale)).eq(Term.ZERO))
        && number(call, Quotient.of(number.digits, BigInteger.TEN.pow(number.scale)));
  }
}
