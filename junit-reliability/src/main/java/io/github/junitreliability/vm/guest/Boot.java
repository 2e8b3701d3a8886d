package io.github.junitreliability.vm.guest;

import java.io.InputStream;

/** The JVM's own work: initialising classes and throwing its exceptions. It runs atomically. */
public final class Boot {
  private Boot() {}

  static void start(Class<?> type) {
    Vm.initialise(type);
  }

  static void initialise(Class<?> type) {
    Initialisation.initialise(type);
  }

  /** Models the initialiser of {@link System}. */
  static void startSystem() {
    Vm.set(System.class, "out", Vm.allocate(Printing.Silent.class));
    Vm.set(System.class, "err", Vm.allocate(Printing.Silent.class));
    Vm.set(System.class, "in", new Keyboard());
    Vm.call(System.class, "setJavaLangAccess()V");
  }

  /** Standard input. */
  private static final class Keyboard extends InputStream {
    @Override
    public int read() {
      throw Vm.unmodelled("reads standard input");
    }

    @Override
    public int available() {
      return read();
    }
  }

  static void rethrow(Throwable thrown) throws Throwable {
    throw thrown;
  }

  static void outOfBounds(int index, int length) {
    throw new ArrayIndexOutOfBoundsException(
        "Index " + index + " out of bounds for length " + length);
  }

  /** Whether the real exception has a message at all depends on the code that a model replaced. */
  static void nullArgument() {
    NullPointerException thrown = new NullPointerException();
    Vm.forgetMessage(thrown);
    throw thrown;
  }

  static void negativeSize(int length) {
    throw new NegativeArraySizeException(Integer.toString(length));
  }

  /** Whether a pattern switch's value matches a numeric label. */
  static boolean isNumber(Object value, int label) {
    return value instanceof Number number
        ? number.intValue() == label
        : value instanceof Character character && character == label;
  }
}
