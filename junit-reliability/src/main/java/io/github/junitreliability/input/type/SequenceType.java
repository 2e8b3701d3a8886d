package io.github.junitreliability.input.type;

import io.github.junitreliability.input.scalar.Literals;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/**
 * An array, a mutable {@code ArrayList} or a string: as many of the elements as its length says.
 *
 * @param type an array type, {@code String}, or {@code ArrayList} or a supertype of it
 */
public record SequenceType(Class<?> type, ScalarType length, List<InputType> elements)
    implements SelectingType {
  /** A sequence that always has all its elements. */
  public static SequenceType fixed(Class<?> type, String name, List<? extends InputType> elements) {
    WeightFunction size = WeightFunction.uniform(elements.size(), elements.size());
    return new SequenceType(
        type,
        ScalarType.of("the length of " + name, new ScalarDomain.Integral(int.class, size)),
        Collections.unmodifiableList(elements));
  }

  @Override
  public ScalarType selector() {
    return length;
  }

  @Override
  public List<InputType> selected(long code) {
    return elements.subList(0, (int) code);
  }

  @Override
  public List<InputType> selectable() {
    return elements;
  }

  List<InputType> elementsAt(ToLongFunction<Var> codes) {
    return selected(codes.applyAsLong(length.variable()));
  }

  String string(ToLongFunction<Var> codes) {
    StringBuilder text = new StringBuilder();
    elementsAt(codes)
        .forEach(letter -> text.append((char) codes.applyAsLong(((ScalarType) letter).variable())));
    return text.toString();
  }

  @Override
  public String text(ToLongFunction<Var> codes) {
    return type == String.class
        ? Literals.of(string(codes))
        : elementsAt(codes).stream().map(each -> each.text(codes)).toList().toString();
  }

  @Override
  public void parse(Cursor in, Map<Var, Long> codes) {
    if (type == String.class) {
      String text = in.literal(ScalarType.STOPS);
      codes.put(length.variable(), length.codeOf(String.valueOf(text.length()), in));
      for (int i = 0; i < text.length(); i++) {
        ScalarType letter = (ScalarType) elements.get(i);
        codes.put(letter.variable(), letter.codeOf(text.substring(i, i + 1), in));
      }
      return;
    }
    int size =
        in.list(
            "[",
            "]",
            position -> {
              if (position == elements.size()) {
                length.codeOf(String.valueOf(position + 1), in);
              }
              elements.get(position).parse(in, codes);
            });
    codes.put(length.variable(), length.codeOf(String.valueOf(size), in));
  }

  @Override
  public Object build(ToLongFunction<Var> codes, ClassLoader loader) throws RejectedInputException {
    return type == String.class
        ? string(codes)
        : ObjectBuilder.sequence(
            type, ObjectBuilder.buildAll(elementsAt(codes), codes, loader), loader);
  }
}
