package io.github.junitreliability.input.type;

import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.term.Var;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A parameter that has no variables before exploration, and whose value no codes say. */
public sealed interface OpaqueType extends InputType {
  /** A linked structure. Its value is a {@link Value.Graph}. */
  record Linked(StructureDomain domain) implements OpaqueType {
    @Override
    public Class<?> type() {
      return domain.type();
    }
  }

  /**
   * An {@code Iterable} over the stimuli of one use (a walk from start to end) of a usage chain, as
   * enum constants or strings.
   *
   * @param recorded the file of test results to analyse instead, if there is one
   */
  record Stimuli(UsageChain chain, Class<?> stimulusType, @Nullable TextFile recorded)
      implements OpaqueType {
    @Override
    public Class<?> type() {
      return Iterable.class;
    }
  }

  /** A parameter that is left to another extension. */
  record Foreign(Class<?> type) implements OpaqueType {}

  @Override
  default String text(ToLongFunction<Var> codes) {
    return "";
  }

  @Override
  default void parse(Cursor in, Map<Var, Long> codes) {
    // It has no text.
  }

  @Override
  default @Nullable Object build(ToLongFunction<Var> codes, ClassLoader loader) {
    return null;
  }
}
