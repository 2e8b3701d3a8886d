package io.github.junitreliability.vm;

/**
 * Thrown, before anything is changed, by compiled code that must leave a case to the interpreter.
 */
public final class NotConcrete extends RuntimeException {
  public static final NotConcrete INSTANCE = new NotConcrete();

  private static final long serialVersionUID = 1;

  private NotConcrete() {
    super(null, null, false, false);
  }
}
