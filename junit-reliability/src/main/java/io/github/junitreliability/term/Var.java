package io.github.junitreliability.term;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An input, with the distribution of its values. Variables of the same name and distribution are
 * the same.
 */
public final class Var extends Atom {
  private final String name;
  private final WeightFunction law;
  private final @Nullable Var origin;

  public Var(String name, WeightFunction law) {
    this(new Hasher('V').add(name), name, law, null);
  }

  private Var(Hasher identity, String name, WeightFunction law, @Nullable Var origin) {
    super(
        identity.add(law.digest()).digest(),
        BigInteger.valueOf(law.lo()),
        BigInteger.valueOf(law.hi()));
    this.name = name;
    this.law = law;
    this.origin = origin;
  }

  public static Var uniform(String name, long lo, long hi) {
    return new Var(name, WeightFunction.uniform(lo, hi));
  }

  /**
   * A <em>restricted variable</em>: the same input under another distribution, usually over a
   * narrower range. It differs from those of every other input.
   */
  public Var withLaw(WeightFunction other) {
    Var input = origin();
    return other.equals(input.law)
        ? input
        : new Var(new Hasher('W').add(input.digest()), name, other, input);
  }

  /** The input that this restricts, or else itself. */
  public Var origin() {
    return origin == null ? this : origin;
  }

  public String name() {
    return name;
  }

  public WeightFunction law() {
    return law;
  }

  public long lo() {
    return law.lo();
  }

  public long hi() {
    return law.hi();
  }

  @Override
  public List<Node> children() {
    return List.of();
  }

  @Override
  Term rebuild(Substitution substitution) {
    return substitution.replacement(this);
  }

  @Override
  public String toString() {
    return name;
  }
}
