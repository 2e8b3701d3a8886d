package io.github.junitreliability.input;

import io.github.junitreliability.input.domain.InputTypeReader;
import io.github.junitreliability.input.print.ConditionPrinter;
import io.github.junitreliability.input.print.Vocabulary;
import io.github.junitreliability.input.profile.Profile;
import io.github.junitreliability.input.profile.ProfileReader;
import io.github.junitreliability.input.profile.ProfileSource;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.scenario.ConditionCompiler;
import io.github.junitreliability.input.scenario.Predicate;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.DomainEntry;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.input.type.Value;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The domain of one test's parameters, and its usage profiles. It is immutable. */
public final class InputSpace {
  private final List<Parameter> parameters;
  private final Map<Var, ScalarDomain> domains = new LinkedHashMap<>();
  private final List<Profile> profiles;
  private final List<String> fingerprints = new ArrayList<>();
  private final List<Predicate> predicates;

  public InputSpace(Class<?> testClass, Method test, List<ProfileSource> sources) {
    this(testClass, test, sources, parameter -> false);
  }

  private InputSpace(
      Class<?> testClass,
      Method test,
      List<ProfileSource> sources,
      java.util.function.Predicate<java.lang.reflect.Parameter> supplied) {
    List<DomainEntry> fromFiles = new ArrayList<>();
    for (ProfileSource source : sources) {
      fromFiles.addAll(source.text().domains());
    }
    Map<String, InputType> inputTypes = InputTypeReader.read(testClass, test, fromFiles, supplied);
    parameters =
        inputTypes.entrySet().stream()
            .map(entry -> new Parameter(entry.getKey(), entry.getValue()))
            .toList();
    for (ScalarType leaf : InputType.scalarsOf(inputTypes.values())) {
      domains.put(leaf.variable(), leaf.domain());
    }
    ConditionCompiler compiler = new ConditionCompiler(testClass, inputTypes);
    profiles = ProfileReader.read(sources, inputTypes, compiler);
    predicates = compiler.predicates().list();
    for (ProfileSource source : sources) {
      fingerprints.add(Fingerprint.of(parameters, source));
    }
  }

  /**
   * Reads a test's parameters, annotations and files.
   *
   * @param testClass the class that is run, which may inherit the test
   * @throws ConfigurationException at the first mistake; its message does not name the test
   */
  public static InputSpace of(Class<?> testClass, Method test) {
    return new InputSpace(testClass, test, ProfileSource.of(testClass, test));
  }

  /**
   * The same, where a parameter without a {@code @Domain} is no input if another extension supplies
   * it.
   */
  public static InputSpace of(
      Class<?> testClass,
      Method test,
      java.util.function.Predicate<java.lang.reflect.Parameter> supplied) {
    return new InputSpace(testClass, test, ProfileSource.of(testClass, test), supplied);
  }

  /** Every parameter of the test, in order. */
  public List<Parameter> parameters() {
    return parameters;
  }

  /**
   * The parameters' variables that have more than one value, in order. Linked structures have none
   * here, since their variables are created during exploration.
   */
  public List<Var> variables() {
    return domains.keySet().stream().filter(variable -> variable.lo() < variable.hi()).toList();
  }

  /** How its inputs are written as arrays. It is made anew for each call. */
  public Coding coding() {
    return new Coding(this);
  }

  /** The profiles in order. A test that declares none has one, which is uniform and has no name. */
  public List<Profile> profiles() {
    return profiles;
  }

  /** A short text that changes with the domains, and with the profile at this position. */
  public String fingerprint(int profile) {
    return fingerprints.get(profile);
  }

  /** The predicates that any profile calls. */
  public List<Predicate> predicates() {
    return predicates;
  }

  /** The input that a valuation stands for, with its draws, for a test without structures. */
  public Input inputAt(Valuation valuation) {
    return inputAt(valuation, Map.of());
  }

  /** The same, with a graph for each structure, by the position of its parameter. */
  public Input inputAt(Valuation valuation, Map<Integer, Value.Graph> structures) {
    return Input.of(parameters, valuation, structures);
  }

  /**
   * Parses a replay string.
   *
   * @throws ConfigurationException if it is malformed, or the input is outside the domain
   */
  public Input parse(String replay) {
    return ReplayParser.parse(replay, parameters);
  }

  /** The same as {@link #describe(List)}, for just some of the inputs within the conditions. */
  public String describePart(List<Cond> conditions, Collection<Var> restricted) {
    return new ConditionPrinter(vocabulary()).print(conditions, restricted);
  }

  /** Conditions in the user's names, such as {@code goal >= 11 && wind >= 6}; cut short if long. */
  public String describe(List<Cond> conditions) {
    List<Cond> said = new ArrayList<>(conditions);
    for (Predicate predicate : predicates) {
      if (predicate instanceof Predicate.Look look) {
        // Conditions on field paths repeat what the printed structure shows.
        said.removeIf(condition -> condition.variables().contains(look.result()));
      }
    }
    return said.isEmpty() && !conditions.isEmpty()
        ? ""
        : new ConditionPrinter(vocabulary()).print(said);
  }

  /** A value of a variable as the user writes it: an enum constant, a grid's point, a number. */
  public String describe(Var variable, long value) {
    return vocabulary().literal(variable, value);
  }

  private Vocabulary vocabulary() {
    return new Vocabulary(domains, Parameter.typesOf(parameters), predicates);
  }
}
