package io.github.junitreliability.input.type;

import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.term.Var;
import java.util.Map;
import java.util.function.ToLongFunction;

/** An enum among the subtypes of a sealed type, whose constants are written with its name. */
public record QualifiedEnumType(ScalarType inner) implements DerivedType {
  @Override
  public String text(ToLongFunction<Var> codes) {
    return type().getSimpleName() + "." + inner.text(codes);
  }

  @Override
  public void parse(Cursor in, Map<Var, Long> codes) {
    in.accept(type().getSimpleName() + ".");
    inner.parse(in, codes);
  }
}
