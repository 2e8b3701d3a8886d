package io.github.junitreliability.term;

import java.util.List;

/** The condition that always holds, or the one that never does. */
public final class Constant extends Cond {
  private final boolean value;

  Constant(boolean value) {
    super(new Hasher(value ? '1' : '0').digest());
    this.value = value;
  }

  public boolean value() {
    return value;
  }

  @Override
  Cond negate() {
    return value ? FALSE : TRUE;
  }

  @Override
  Cond rebuild(Substitution substitution) {
    return this;
  }

  @Override
  public List<Node> children() {
    return List.of();
  }

  @Override
  public String toString() {
    return Boolean.toString(value);
  }
}
