package io.github.junitreliability.input.type;

import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.term.Var;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Just null. */
public record NullType(Class<?> type) implements InputType {
  @Override
  public String text(ToLongFunction<Var> codes) {
    return "null";
  }

  @Override
  public void parse(Cursor in, Map<Var, Long> codes) {
    if (!in.sees("null") || !in.acceptWord("null")) {
      throw in.expected("null");
    }
  }

  @Override
  public @Nullable Object build(ToLongFunction<Var> codes, ClassLoader loader) {
    return null;
  }
}
