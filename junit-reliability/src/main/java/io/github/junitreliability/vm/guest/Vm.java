package io.github.junitreliability.vm.guest;

import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.Calendar;
import java.util.Currency;
import org.jspecify.annotations.Nullable;

/** What guest code can ask of the interpreter. */
final class Vm {
  private Vm() {}

  /** Ends the path as grey; the text says what the code does. */
  static native Error unmodelled(String does);

  /** An instance on which no constructor has run. */
  static native <T> T allocate(Class<T> type);

  /** Reads a field that holds an object, whatever its access; of a Class, a static one. */
  static native <T> T get(Object holder, String field);

  /** Writes any field; a primitive's value comes in a box. */
  static native void set(Object holder, String field, @Nullable Object value);

  /**
   * Reads the instance field of a class, even if a subclass hides it; a primitive comes in a box.
   */
  static native <T> T getIn(Class<?> owner, Object holder, String field);

  static native void setIn(Class<?> owner, Object holder, String field, @Nullable Object value);

  /** Calls any method, by its name and descriptor. A receiver comes first, and primitives boxed. */
  static native <T> T call(Class<?> owner, String signature, @Nullable Object... arguments);

  /** What the interpreter keeps beside an object. */
  static native <T> @Nullable T attachment(Object holder);

  static native void attach(Object holder, @Nullable Object attachment);

  static native void initialise(Class<?> type);

  static native Class<?>[] prerequisites(Class<?> type);

  static native void runInitialiser(Class<?> type);

  static native void markFailed(Class<?> type);

  /** A string that is made when it is first read. */
  static native String lazy(Text recipe);

  /** Gives a string builder a text that is made when it is first read. */
  static native void defer(Object builder, Text recipe);

  static native boolean isLazy(Object stringOrBuilder);

  /** Makes a lazy string now. */
  static native String forced(String text);

  /** Joins strings, making the lazy ones first. */
  static native String concat(String[] parts);

  /** The decimal digits of a number; forks on its sign and their count alone. */
  static native String digits(long value);

  /** Whether a string is sure to have a character that is not white space. */
  static native boolean isNonBlank(String text);

  /** The value; forks over all that it can have. */
  static native long fixed(long value);

  /** Whether a string is sure not to have the character. */
  static native boolean lacks(String text, char character);

  /** Whether another thread may be using the object. */
  static native boolean isContested(Object object);

  static native boolean isBox(Object value);

  /** Whether anything that can be reached from the value depends on an input. */
  static native boolean isSymbolic(@Nullable Object value);

  /** Whether the value's text may be made by a method of the user's. */
  static native boolean runsUsersCode(@Nullable Object value);

  /** Like {@link #call}, but runs an instance method's own code, even if it has a model. */
  static native <T> T original(Class<?> owner, String signature, @Nullable Object... arguments);

  /** Makes a deferred call. */
  static native String resume(Object call);

  /** Calls a reflected method or constructor, with the receiver first. */
  static native @Nullable Object invoke(Executable member, Object[] arguments);

  /** The one object of a currency. */
  static native Currency currency(String code, int fractionDigits, int numericCode);

  /** Keeps a class initialiser that gets here from being shared between tests. */
  static native void keepToPath();

  /** The same for the user's initialisers only, before a read of what a test may have set. */
  static native void readsSetting();

  /** A text that only the real JVM could compute. */
  static native String unknownText();

  /** The method of a proxy class that has this number. */
  static native Method intercepted(int number);

  /** Runs the code that this method of a proxy class overrides. */
  static native Object proceed(Object proxy, int number, Object[] arguments);

  /** Makes it grey to read the time that a new calendar has taken from the clock. */
  static native void forgetTime(Calendar calendar);

  /** Makes it grey to ask an exception for its message. */
  static native void forgetMessage(Throwable thrown);
}
