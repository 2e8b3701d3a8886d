package io.github.junitreliability.vm.model.lang;

import io.github.junitreliability.mechanism.Mechanism;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.Lazy;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.MaybeCached;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Slots;
import io.github.junitreliability.vm.model.host.BigIntegers;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * A symbolic {@link BigInteger} as one term, where all paths run together. It stands in for the
 * sign and the digits, which are made only for an operation that has no term.
 */
record BigTerm(Term value) implements Lazy {
  private static final VmClass TYPE = VmClass.of(BigInteger.class);
  private static final int SIGN = TYPE.field("signum").slot();
  private static final int DIGITS = TYPE.field("mag").slot();
  private static final int MOST_BITS = 4096;
  private static final int MOST_FACTORS = 64;

  /** The result for a number and an operand; null to have the method's own code run. */
  private interface Operation {
    @Nullable Term apply(Term a, Term b);
  }

  @Override
  public void addTo(Hasher hasher) {
    hasher.add(value.digest());
  }

  @Override
  public @Nullable Object resolve(Machine machine, Obj number, int slot) {
    int sign =
        machine.decide(value.lt(Term.ZERO)) ? -1 : machine.decide(value.eq(Term.ZERO)) ? 0 : 1;
    Term size = value.times(BigInteger.valueOf(sign));
    int length = 0;
    while (machine.decide(size.ge(Term.of(BigInteger.ONE.shiftLeft(length * Integer.SIZE))))) {
      length++;
    }
    Obj digits = machine.heap.allocateArray(VmClass.of(int[].class), length);
    for (int i = 0; i < length; i++) {
      digits.set(
          length - 1 - i,
          Quotient.of(size, BigInteger.ONE.shiftLeft(i * Integer.SIZE)).wrap(Integer.SIZE));
    }
    Obj contents = machine.heap.write(number);
    contents.set(SIGN, (long) sign);
    contents.set(DIGITS, digits);
    return contents.get(slot);
  }

  /** The model of a method, given what else models it. */
  static @Nullable Intrinsic around(VmMethod method, @Nullable Intrinsic other) {
    Operation operation =
        switch (method.signature.replace("Ljava/math/BigInteger;", "B")) {
          case "valueOf(J)B" -> (a, b) -> a;
          case "add(B)B", "add(J)B" -> Term::plus;
          case "subtract(B)B" -> Term::minus;
          case "multiply(B)B", "multiply(J)B" -> Term::times;
          case "pow(I)B" ->
              (a, b) ->
                  b.within(0, MOST_FACTORS)
                      ? Collections.nCopies(b.constant().intValue(), a).stream()
                          .reduce(Term.ONE, Term::times)
                      : null;
          case "negate()B" -> (a, b) -> a.negate();
          case "divide(B)B" -> (a, b) -> isPositive(b) ? a.divide(b.constant()) : null;
          case "remainder(B)B" -> (a, b) -> isPositive(b) ? a.remainder(b.constant()) : null;
          case "mod(B)B" -> (a, b) -> isPositive(b) ? Mod.of(a, b.constant()) : null;
          case "signum()I" -> (a, b) -> a.compare(Term.ZERO);
          case "compareTo(B)I" -> Term::compare;
          case "equals(Ljava/lang/Object;)Z" -> (a, b) -> Term.of(a.eq(b));
          case "longValue()J" -> (a, b) -> a.wrap(Long.SIZE);
          case "intValue()I" -> (a, b) -> a.wrap(Integer.SIZE);
          default -> null;
        };
    Intrinsic usual = other != null ? other : NativeCall::proceed;
    return operation == null
        ? other
        : call -> {
          if (!call.machine.context.uses(Mechanism.BIG_TERMS) || !answers(call, operation)) {
            usual.run(call);
          }
        };
  }

  /** The digits of a BigDecimal as a long; the lowest says that they do not fit one. */
  static void compact(NativeCall call) {
    if (call.heap.read(call.object(0)).get(SIGN) instanceof BigTerm whole) {
      boolean fits = call.machine.decide(whole.value.between(-Long.MAX_VALUE, Long.MAX_VALUE));
      call.result(fits ? whole.value.wrap(Long.SIZE) : Term.of(Long.MIN_VALUE));
    } else {
      call.proceed();
    }
  }

  private static boolean isPositive(Term divisor) {
    return divisor.isConstant() && divisor.constant().signum() > 0;
  }

  private static boolean answers(NativeCall call, Operation operation) {
    if (IntStream.range(0, call.count()).noneMatch(argument -> isSymbolic(call, argument))) {
      return false;
    }
    Term a = call.method.is(Opcodes.ACC_STATIC) ? call.term(0) : read(call, 0);
    Term b = call.count() == 1 ? a : operand(call);
    Term result =
        a == null || b == null || (a.isConstant() && b.isConstant()) ? null : operation.apply(a, b);
    if (result == null
        || Math.max(result.min().bitLength(), result.max().bitLength()) > MOST_BITS) {
      return false;
    }
    if (call.method.descriptor.endsWith(";")) {
      call.machine.initialise(TYPE);
      Obj number = call.heap.allocate(TYPE);
      number.set(SIGN, new BigTerm(result));
      number.set(DIGITS, new BigTerm(result));
      // The JDK's code may return a constant or an operand.
      number.extra = MaybeCached.ANY_EQUAL;
      call.result(number);
    } else {
      call.result(result);
    }
    return true;
  }

  private static @Nullable Term operand(NativeCall call) {
    return switch (call.method.descriptor.charAt(1)) {
      case 'J' -> call.term(1);
      case 'I' -> Term.of(call.bits(1));
      default -> read(call, 1);
    };
  }

  private static boolean isSymbolic(NativeCall call, int argument) {
    if (!(call.argument(argument) instanceof Obj number) || number.type != TYPE) {
      return call.isSymbolic(argument);
    }
    Obj contents = call.heap.read(number);
    return !(contents.get(DIGITS) instanceof Obj digits)
        || contents.get(SIGN) instanceof Term
        || Stream.of(call.heap.read(digits).refs).anyMatch(Objects::nonNull);
  }

  /** Null unless it is a BigInteger, and not too long. */
  private static @Nullable Term read(NativeCall call, int argument) {
    if (!(call.argument(argument) instanceof Obj number) || number.type != TYPE) {
      return null;
    }
    Object sign = call.heap.read(number).get(SIGN);
    if (sign instanceof BigTerm whole) {
      return whole.value;
    }
    Obj digits = BigIntegers.magnitude(call.machine, number);
    if (digits.size() * Integer.SIZE > MOST_BITS) {
      return null;
    }
    Term size = Term.ZERO;
    for (int i = 0; i < digits.size(); i++) {
      size =
          size.times(BigInteger.ONE.shiftLeft(Integer.SIZE))
              .plus(Slots.term(digits.get(i)).unsigned(Integer.SIZE));
    }
    return size.times(Slots.term(sign));
  }
}
