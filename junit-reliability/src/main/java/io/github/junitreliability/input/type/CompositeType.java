package io.github.junitreliability.input.type;

import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.term.Var;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An object that is made of named parts: a record, a plain object, or what a factory returns. */
public record CompositeType(
    Class<?> type, Assembly assembly, List<String> names, List<InputType> parts)
    implements InputType {
  /** How the object is made of its parts. */
  public sealed interface Assembly {}

  /**
   * By a constructor or a static method.
   *
   * @param rejects whether an exception means that there is no such input, and not that it fails
   */
  public record Invocation(Executable maker, boolean rejects) implements Assembly {}

  /** By setting the fields of an object on which no constructor has run. */
  public record Assignment(List<Field> fields) implements Assembly {}

  /** What the only static method of a name makes of some parts, or else there is no such input. */
  static CompositeType made(Class<?> type, Class<?> owner, String name, InputType... parts) {
    Method maker =
        Stream.of(owner.getDeclaredMethods())
            .filter(it -> it.getName().equals(name))
            .findAny()
            .orElseThrow();
    return new CompositeType(
        type, new Invocation(maker, true), Collections.nCopies(parts.length, ""), List.of(parts));
  }

  private String label() {
    return assembly instanceof Invocation call && call.maker() instanceof Method factory
        ? factory.getName()
        : type.getSimpleName();
  }

  @Override
  public String text(ToLongFunction<Var> codes) {
    StringJoiner text = new StringJoiner(", ", label() + "(", ")");
    for (int i = 0; i < parts.size(); i++) {
      text.add(written(i) + " = " + parts.get(i).text(codes));
    }
    return text.toString();
  }

  /** Replay strings name a record's components as its class does. */
  private String written(int part) {
    return assembly instanceof Invocation call && !(call.maker() instanceof Method)
        ? type.getRecordComponents()[part].getName()
        : names.get(part);
  }

  @Override
  public void parse(Cursor in, Map<Var, Long> codes) {
    if (!in.sees(label()) || !in.acceptWord(label())) {
      throw in.expected(label());
    }
    in.expect("(");
    for (int i = 0; i < parts.size(); i++) {
      in.label(written(i), i == 0);
      parts.get(i).parse(in, codes);
    }
    in.expect(")");
  }

  @Override
  public @Nullable Object build(ToLongFunction<Var> codes, ClassLoader loader)
      throws RejectedInputException {
    List<@Nullable Object> values = ObjectBuilder.buildAll(parts, codes, loader);
    return assembly instanceof Invocation call
        ? ObjectBuilder.invoke(call, values, loader)
        : ObjectBuilder.assign(type, ((Assignment) assembly).fields(), values, loader);
  }
}
