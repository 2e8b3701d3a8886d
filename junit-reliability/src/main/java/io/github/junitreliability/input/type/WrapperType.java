package io.github.junitreliability.input.type;

import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.term.Var;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;

/**
 * An object that is made of one other value, and written as that value is: an {@code Optional} that
 * is present, or what a parser makes of a text. With no such value, it is an empty {@code
 * Optional}.
 */
public record WrapperType(CompositeType inner) implements DerivedType {
  /** An {@code Optional}, or one of its primitive relatives, that holds the content if any. */
  public static WrapperType optional(Class<?> type, InputType... content) {
    return new WrapperType(
        CompositeType.made(type, type, content.length == 0 ? "empty" : "of", content));
  }

  /** What it is made of, and null for an empty one. */
  public InputType content() {
    return inner.parts().isEmpty() ? new NullType(type()) : inner.parts().get(0);
  }

  @Override
  public String text(ToLongFunction<Var> codes) {
    return inner.parts().isEmpty()
        ? "empty"
        : isNested() ? "[" + content().text(codes) + "]" : content().text(codes);
  }

  /** Whether the content can be written {@code empty} too. */
  private boolean isNested() {
    return type() == Optional.class
        && (content().type().getName().startsWith(Optional.class.getName())
            || (content() instanceof ScalarType scalar
                && scalar.type().isEnum()
                && scalar.domain().codeOf("empty").stream()
                    .anyMatch(code -> "empty".equals(scalar.text(any -> code)))));
  }

  @Override
  public void parse(Cursor in, Map<Var, Long> codes) {
    if (inner.parts().isEmpty()) {
      if (!in.sees("empty") || !in.acceptWord("empty")) {
        throw in.expected("empty");
      }
    } else if (isNested()) {
      in.expect("[");
      content().parse(in, codes);
      in.expect("]");
    } else {
      content().parse(in, codes);
    }
  }
}
