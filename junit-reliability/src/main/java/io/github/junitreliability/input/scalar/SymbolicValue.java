package io.github.junitreliability.input.scalar;

import io.github.junitreliability.term.Term;
import java.lang.reflect.Executable;
import java.util.List;

/** How an explorer makes a scalar's value from the term of its code. */
public sealed interface SymbolicValue {
  /** A primitive or its box. A boolean is 0 or 1, and a float or double is its raw bits. */
  record Bits(Class<?> type, Term value) implements SymbolicValue {}

  /** One of some enum constants or strings, by an index from 0. */
  record OneOf(Term index, List<Object> values) implements SymbolicValue {}

  /** What a static method or a constructor of the JDK makes of other values. */
  record Made(Executable maker, List<SymbolicValue> arguments) implements SymbolicValue {}
}
