package io.github.junitreliability.input.usagemodel;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.UsageModel;
import io.github.junitreliability.input.domain.Attributes;
import io.github.junitreliability.input.domain.GenericTypes;
import io.github.junitreliability.input.domain.ScalarDomain;
import io.github.junitreliability.input.domain.ScalarReader;
import io.github.junitreliability.input.domain.Shape;
import io.github.junitreliability.input.file.ModelFiles;
import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Transition;
import java.lang.reflect.Type;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Reads a {@code @UsageModel} parameter. */
public final class UsageModelReader {
  private UsageModelReader() {}

  public static Shape read(Class<?> testClass, UsageModel model, Type type) {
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
    UnaryOperator<String> spelling =
        stimulus.isEnum() ? spelling(stimulus) : UnaryOperator.identity();
    return new Shape.Stimuli(
        model.file().isEmpty()
            ? UsageChain.of(
                Stream.of(model.transitions())
                    .map(text -> Transition.parse(text).spelled(spelling))
                    .toList())
            : chain(TextFile.find(testClass, model.file()), spelling),
        stimulus,
        model.recorded().isEmpty() ? null : TextFile.find(testClass, model.recorded()));
  }

  public static UsageChain chain(TextFile file, UnaryOperator<String> spelling) {
    List<Transition> transitions = ModelFiles.read(file, spelling);
    return ConfigurationException.at(file.name(), () -> UsageChain.of(transitions));
  }

  /** Spells each stimulus exactly as its constant is. */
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
