package io.github.junitreliability.input.type;

import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.term.Var;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * One of some alternatives, such as null and a value, or the subtypes of a sealed type.
 *
 * @param options by the selector's code, from its lowest
 */
public record UnionType(Class<?> type, ScalarType selector, List<InputType> options)
    implements SelectingType {
  public InputType option(long code) {
    return options.get((int) (code - selector.variable().lo()));
  }

  /** The selector's codes that can occur. */
  public long[] codes() {
    Var variable = selector.variable();
    return LongStream.rangeClosed(variable.lo(), variable.hi())
        .filter(code -> variable.distribution().weight(code).signum() > 0)
        .toArray();
  }

  @Override
  public List<InputType> selected(long code) {
    return List.of(option(code));
  }

  @Override
  public List<InputType> selectable() {
    return options;
  }

  @Override
  public String text(ToLongFunction<Var> codes) {
    return option(codes.applyAsLong(selector.variable())).text(codes);
  }

  /** Takes the first option that fits. If none does, the one that read furthest says why. */
  @Override
  public void parse(Cursor in, Map<Var, Long> codes) {
    int start = in.position();
    int furthest = -1;
    ConfigurationException likeliest = null;
    for (long code : codes()) {
      try {
        Map<Var, Long> own = new HashMap<>();
        option(code).parse(in, own);
        codes.putAll(own);
        codes.put(selector.variable(), code);
        return;
      } catch (ConfigurationException e) {
        likeliest = in.position() >= furthest ? e : likeliest;
        furthest = Math.max(furthest, in.position());
        in.reset(start);
      }
    }
    in.reset(furthest);
    throw Objects.requireNonNull(likeliest);
  }

  @Override
  public @Nullable Object build(ToLongFunction<Var> codes, ClassLoader loader)
      throws RejectedInputException {
    return option(codes.applyAsLong(selector.variable())).build(codes, loader);
  }
}
