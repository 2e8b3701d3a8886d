package io.github.junitreliability.term;

import java.math.BigInteger;
import java.util.List;

/** An input, with the law of its values. Variables of the same name and law are the same. */
public final class Var extends Atom {
  private final String name;
  private final Law law;

  public Var(String name, Law law) {
    super(
        new Hasher('V').add(name).add(law.digest()).digest(),
        BigInteger.valueOf(law.lo()),
        BigInteger.valueOf(law.hi()));
    this.name = name;
    this.law = law;
  }

  public static Var uniform(String name, long lo, long hi) {
    return new Var(name, Law.uniform(lo, hi));
  }

  public String name() {
    return name;
  }

  public Law law() {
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
