package io.github.junitreliability.input.domain;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.UsageModel;
import io.github.junitreliability.input.file.TableOptions;
import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Transition;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.input.usagemodel.UsageChain;
import java.lang.reflect.Type;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Reads a {@code @UsageModel} parameter. */
public final class UsageModelReader {
  private UsageModelReader() {}

  public static InputType read(Class<?> testClass, UsageModel model, Type type) {
    Class<?> stimulus = GenericTypes.element(type).map(GenericTypes::erasure).orElse(void.class);
    if (GenericTypes.erasure(type) != Iterable.class
        || !(stimulus.isEnum() || stimulus == String.class)) {
      throw new ConfigurationException(
          "@UsageModel cannot yield "
              + type.getTypeName()
              + ". Use an Iterable of an enum or String.");
    }
    if (model.file().isEmpty() == (model.transitions().length == 0)) {
      throw new ConfigurationException("give @UsageModel either transitions or a file.");
    }
    TableOptions options =
        TableOptions.of(model.columns(), model.weights(), model.skipInvalidRows());
    if (model.file().isEmpty()) {
      options.requireDefault("@UsageModel");
    }
    UnaryOperator<String> spelling =
        stimulus.isEnum() ? spelling(stimulus) : UnaryOperator.identity();
    return new OpaqueType.Stimuli(
        model.file().isEmpty()
            ? UsageChain.of(
                Stream.of(model.transitions())
                    .map(text -> Transition.parse(text).spelled(spelling))
                    .toList())
            : read(TextFile.find(testClass, model.file()), stimulus, spelling, options),
        stimulus,
        model.recorded().isEmpty() ? null : TextFile.find(testClass, model.recorded()));
  }

  private static UsageChain read(
      TextFile file, Class<?> stimulus, UnaryOperator<String> spelling, TableOptions options) {
    return file.remembered(
        List.of(stimulus, options),
        UsageChain.class,
        () -> UsageChain.read(file, spelling, options));
  }

  /** Maps a stimulus, in any letter case, to the name of its enum constant. */
  private static UnaryOperator<String> spelling(Class<?> type) {
    ScalarDomain constants = ScalarReader.read(type, Attributes.of(null)).orElseThrow();
    return name -> {
      OptionalLong code = constants.codeOf(name);
      if (code.isEmpty()) {
        throw new ConfigurationException(
            "the stimulus %s is not a constant of %s. Use %s."
                .formatted(quote(name), type.getSimpleName(), constants.summary()));
      }
      return ((Enum<?>) constants.valueAt(code.getAsLong())).name();
    };
  }
}
