package io.github.junitreliability.input;

import static io.github.junitreliability.input.ConfigurationException.quote;

import io.github.junitreliability.UsageModel;
import io.github.junitreliability.input.file.TextFile;
import java.lang.reflect.Type;
import java.util.List;
import java.util.OptionalLong;

/** Reads a {@code @UsageModel} parameter. */
final class UsageModelReader {
  private UsageModelReader() {}

  static Shape read(Class<?> testClass, UsageModel model, Type type) {
    Class<?> stimulus = Types.element(type).map(Types::erasure).orElse(void.class);
    if (Types.erasure(type) != Iterable.class || !(stimulus.isEnum() || stimulus == String.class)) {
      throw new ConfigurationException(
          "@UsageModel cannot yield "
              + type.getTypeName()
              + ". Use an Iterable of an enum or String.");
    }
    if (model.file().isEmpty() == (model.transitions().length == 0)) {
      throw new ConfigurationException("give @UsageModel either transitions or a file.");
    }
    UsageChain chain =
        model.file().isEmpty()
            ? UsageChain.parse(List.of(model.transitions()))
            : UsageChain.read(testClass, model.file());
    return new Shape.Stimuli(
        stimulus.isEnum() ? spelledAs(stimulus, chain) : chain,
        stimulus,
        model.recorded().isEmpty() ? null : TextFile.find(testClass, model.recorded()));
  }

  /** The chain with each stimulus spelled exactly as its constant is. */
  private static UsageChain spelledAs(Class<?> type, UsageChain chain) {
    ScalarDomain constants = ScalarReader.read(type, Attributes.of(null)).orElseThrow();
    return chain.withStimuli(
        name -> {
          OptionalLong code = constants.codeOf(name);
          if (code.isEmpty()) {
            throw new ConfigurationException(
                "the stimulus %s is not a constant of %s. Use %s."
                    .formatted(quote(name), type.getSimpleName(), constants.summary()));
          }
          return ((Enum<?>) constants.valueAt(code.getAsLong())).name();
        });
  }
}
