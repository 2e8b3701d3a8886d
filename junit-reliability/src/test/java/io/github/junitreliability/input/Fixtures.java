package io.github.junitreliability.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.Bounds;
import io.github.junitreliability.input.domain.GenericTypes;
import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.profile.Measure;
import io.github.junitreliability.input.profile.ProfileSource;
import io.github.junitreliability.input.profile.ValidInputs;
import io.github.junitreliability.input.type.RejectedInputException;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** Builds input spaces from the methods of a test class, and lists their inputs by brute force. */
public final class Fixtures {

  private Fixtures() {}

  /** The space of the only method of this name, with its annotations. */
  public static InputSpace space(Class<?> owner, String method) {
    return InputSpace.of(owner, GenericTypes.methods(owner, method).get(0));
  }

  public static InputSpace space(Class<?> owner, String method, ProfileSource profile) {
    return new InputSpace(owner, GenericTypes.methods(owner, method).get(0), List.of(profile));
  }

  public static ProfileSource scenarios(String... scenarios) {
    return ProfileSource.of("", null, List.of(scenarios), List.of(), List.of());
  }

  public static ProfileSource distributions(String... distributions) {
    return ProfileSource.of("", null, List.of(), List.of(distributions), List.of());
  }

  public static ProfileSource file(String name, String text, String... bins) {
    return file(new TextFile(name, text.getBytes(StandardCharsets.UTF_8)), bins);
  }

  public static ProfileSource file(TextFile file, String... bins) {
    return ProfileSource.of("", file, List.of(), List.of(), List.of(bins));
  }

  public static Measure measure(InputSpace space) {
    return space.profiles().get(0).measure(ValidInputs.ALL);
  }

  static Var variable(InputSpace space, String name) {
    return space.variables().stream().filter(v -> v.name().equals(name)).findAny().orElseThrow();
  }

  public static Term term(InputSpace space, String name) {
    return variable(space, name).term();
  }

  /** The exact mass of some conditions, as {@code n/d}. */
  public static String mass(Measure measure, Cond... conditions) {
    Bounds mass = measure.mass(List.of(conditions));
    assertThat(mass.isExact()).isTrue();
    return mass.lower().getNumerator() + "/" + mass.lower().getDenominator();
  }

  public static List<Valuation> valuations(InputSpace space) {
    List<Valuation> all = List.of(new Valuation(Map.of()));
    for (Var variable : space.variables()) {
      List<Valuation> longer = new ArrayList<>();
      for (Valuation start : all) {
        LongStream.rangeClosed(variable.lo(), variable.hi())
            .filter(code -> variable.distribution().weight(code).signum() > 0)
            .forEach(code -> longer.add(start.with(new Valuation(Map.of(variable, code)))));
      }
      all = longer;
    }
    return all;
  }

  public static List<Object> arguments(Input input) {
    try {
      return input.arguments(Fixtures.class.getClassLoader());
    } catch (RejectedInputException e) {
      throw new AssertionError(e);
    }
  }
}
