package io.github.junitreliability.term;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;

/** An {@link Op} applied to terms. A unary operation has zero as its right operand. */
public final class Call extends Atom {
  private final Op op;
  private final Term left;
  private final Term right;

  private Call(Op op, Term left, Term right, BigInteger min, BigInteger max) {
    super(
        new Hasher('F').add(op.ordinal()).add(left.digest()).add(right.digest()).digest(),
        min,
        max);
    this.op = op;
    this.left = left;
    this.right = right;
  }

  public static Term of(Op op, Term operand) {
    return of(op, operand, Term.ZERO);
  }

  public static Term of(Op op, Term left, Term right) {
    if (left.isConstant() && right.isConstant()) {
      return Term.of(op.apply(left.constant().longValue(), right.constant().longValue()));
    }
    Term simpler = CallRules.simplify(op, left, right);
    if (simpler != null) {
      return simpler;
    }
    boolean natural = left.min().signum() >= 0 && right.min().signum() >= 0;
    BigInteger ceiling = BigInteger.ONE.shiftLeft(Math.max(bits(left), bits(right)));
    BigInteger magnitude = left.min().abs().max(left.max().abs());
    BigInteger min = op.result().min();
    BigInteger max = op.result().max();
    switch (op) {
      case AND, OR, XOR -> {
        min = natural ? BigInteger.ZERO : ceiling.negate();
        max = ceiling.subtract(BigInteger.ONE);
        for (Term operand : List.of(left, right)) {
          if (op == Op.AND && operand.min().signum() >= 0) {
            min = BigInteger.ZERO;
            max = max.min(operand.max());
          }
        }
      }
      case DIVIDE -> {
        min = natural ? BigInteger.ZERO : min.max(magnitude.negate());
        max = max.min(magnitude);
      }
      case REMAINDER -> {
        BigInteger largest = right.min().abs().max(right.max().abs()).subtract(BigInteger.ONE);
        min = left.min().max(largest.negate()).min(BigInteger.ZERO);
        max = left.max().min(largest).max(BigInteger.ZERO);
      }
      case BIT_COUNT -> {
        min = BigInteger.ZERO;
        max = BigInteger.valueOf(natural ? bits(left) : Long.SIZE);
      }
      case COMPARE_NAN_LOW, COMPARE_NAN_HIGH -> {
        min = BigInteger.ONE.negate();
        max = BigInteger.ONE;
      }
      default -> {}
    }
    return new Call(op, left, right, min.max(op.result().min()), max.min(op.result().max())).term();
  }

  private static int bits(Term term) {
    return Math.max(term.min().bitLength(), term.max().bitLength());
  }

  public Op op() {
    return op;
  }

  public Term left() {
    return left;
  }

  public Term right() {
    return right;
  }

  @Override
  public List<Term> children() {
    return List.of(left, right);
  }

  @Override
  Term rebuild(Substitution substitution) {
    return of(op, substitution.apply(left), substitution.apply(right));
  }

  @Override
  public String toString() {
    return op.name().toLowerCase(Locale.ROOT)
        + "("
        + left
        + (op.arity() == 1 ? "" : ", " + right)
        + ")";
  }
}
