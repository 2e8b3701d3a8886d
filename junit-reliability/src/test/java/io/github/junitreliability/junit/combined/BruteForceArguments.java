package io.github.junitreliability.junit.combined;

import io.github.junitreliability.Domain;
import io.github.junitreliability.UsageModel;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.concrete.BruteForce;
import io.github.junitreliability.fraction.BigFraction;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * The arguments of one brute-force run. It reads as much of the annotations as the samples need,
 * and shares no code with the library.
 */
final class BruteForceArguments {
  private static final Pattern ARC = Pattern.compile("(\\w+) -(\\w+)-> (\\w+) : (.*)");

  /** The arguments, as a, b, c and so on: the names that the samples' profiles use. */
  final Map<String, Object> values = new LinkedHashMap<>();

  /** The positions in the usage model of the arcs that the run has taken, and their stimuli. */
  final List<Integer> arcs = new ArrayList<>();

  final List<String> stimuli = new ArrayList<>();

  private final Method sample;
  private final BruteForce odometer;
  private BigFraction weight = BigFraction.ONE;

  BruteForceArguments(Method sample, BruteForce odometer) throws ReflectiveOperationException {
    this.sample = sample;
    this.odometer = odometer;
    for (Parameter parameter : sample.getParameters()) {
      Domain domain = parameter.getAnnotation(Domain.class);
      UsageModel model = AnnotationSupport.findAnnotation(parameter, UsageModel.class).orElse(null);
      Object value = model != null ? uses(model) : value(parameter.getType(), domain);
      values.put(String.valueOf((char) ('a' + values.size())), value);
      if (domain != null && !domain.invariant().isEmpty() && !call(domain.invariant(), value)) {
        weight = BigFraction.ZERO;
      }
    }
  }

  boolean isValid() {
    return !weight.equals(BigFraction.ZERO);
  }

  /** In proportion to the probability within a scenario. */
  BigFraction weight(UsageProfile profile) {
    BigFraction all = weight;
    for (String distribution : profile == null ? new String[0] : profile.distributions()) {
      String[] parts = distribution.split(" ~ table");
      Matcher entry = Pattern.compile("\\b" + values.get(parts[0]) + ": (\\d+)").matcher(parts[1]);
      all = all.multiply(entry.find() ? Integer.parseInt(entry.group(1)) : 0);
    }
    return all;
  }

  /** The position of the scenario that holds. */
  int scenario(UsageProfile profile) throws ReflectiveOperationException {
    int index = 0;
    while (profile != null
        && index < profile.scenarios().length - 1
        && !holds(profile.scenarios()[index].split(" : ")[0])) {
      index++;
    }
    return index;
  }

  static BigFraction probability(String scenario) {
    return fraction(scenario.split(" : ")[1]);
  }

  static BigFraction fraction(String text) {
    String[] parts = (text + "/1").split("/");
    return new BigFraction(new BigInteger(parts[0]), new BigInteger(parts[1]));
  }

  /** Understands {@code a < b}, {@code a == 3} and {@code predicate(a, b)}. */
  private boolean holds(String condition) throws ReflectiveOperationException {
    String[] words = condition.split("[ (,)]+");
    if (condition.endsWith(")")) {
      return call(words[0], Stream.of(words).skip(1).map(values::get).toArray());
    }
    String left = String.valueOf(values.getOrDefault(words[0], words[0]));
    String right = String.valueOf(values.getOrDefault(words[2], words[2]));
    return switch (words[1]) {
      case "==" -> left.equals(right);
      case "<" -> Integer.parseInt(left) < Integer.parseInt(right);
      default -> throw new IllegalArgumentException(condition);
    };
  }

  private boolean call(String name, Object... arguments) throws ReflectiveOperationException {
    Method predicate =
        Stream.of(sample.getDeclaringClass(), ListFixture.class)
            .flatMap(type -> Stream.of(type.getDeclaredMethods()))
            .filter(method -> method.getName().equals(name))
            .findFirst()
            .orElseThrow();
    return (Boolean) predicate.invoke(null, arguments);
  }

  private Object value(Class<?> type, Domain domain) throws ReflectiveOperationException {
    if (domain != null && domain.nodes() > 0) {
      return node(type, domain, new ArrayList<>());
    }
    if (type == String.class && domain.values().length == 0) {
      StringBuilder text = new StringBuilder();
      for (int left = uniform(domain.maxLength() + 1); left > 0; left--) {
        text.append(domain.chars().charAt(uniform(domain.chars().length())));
      }
      return text.toString();
    }
    if (type.isArray()) {
      Object array = Array.newInstance(int.class, uniform(domain.maxLength() + 1));
      for (int i = 0; i < Array.getLength(array); i++) {
        Array.set(array, i, value(int.class, domain));
      }
      return array;
    }
    List<?> options = scalars(type, domain);
    return options.get(uniform(options.size()));
  }

  private static List<?> scalars(Class<?> type, Domain domain) {
    if (type == int.class) {
      return IntStream.rangeClosed((int) domain.min(), (int) domain.max()).boxed().toList();
    }
    if (type == String.class) {
      String[] narrowed = domain.fields();
      return List.of(
          narrowed.length == 0 ? domain.values() : narrowed[0].split(" : ")[1].split(", "));
    }
    return type == boolean.class ? List.of(false, true) : List.of(type.getEnumConstants());
  }

  /** Null, an earlier node or a new one, which makes each graph in just one numbering. */
  private Object node(Class<?> type, Domain domain, List<Object> nodes)
      throws ReflectiveOperationException {
    int choice = odometer.turn(1 + Math.min(nodes.size() + 1, domain.nodes()));
    if (choice <= nodes.size()) {
      return choice == 0 ? null : nodes.get(choice - 1);
    }
    Constructor<?> constructor = type.getDeclaredConstructor();
    constructor.setAccessible(true);
    Object node = constructor.newInstance();
    nodes.add(node);
    for (Field field : type.getDeclaredFields()) {
      if (field.getType() == type) {
        field.set(node, node(type, domain, nodes));
      } else if (!field.isSynthetic()) {
        List<?> options = scalars(field.getType(), domain);
        field.set(node, options.get(odometer.turn(options.size())));
      }
    }
    return node;
  }

  private int uniform(int options) {
    weight = weight.divide(options);
    return odometer.turn(options);
  }

  private Iterable<String> uses(UsageModel model) {
    List<Matcher> all = Stream.of(model.transitions()).map(ARC::matcher).toList();
    all.forEach(Matcher::matches);
    return () ->
        new Iterator<>() {
          private String state = all.get(0).group(1);

          private List<Matcher> out() {
            return all.stream().filter(arc -> arc.group(1).equals(state)).toList();
          }

          @Override
          public boolean hasNext() {
            return !out().isEmpty();
          }

          @Override
          public String next() {
            List<BigFraction> weights = out().stream().map(arc -> fraction(arc.group(4))).toList();
            Matcher taken = out().get(odometer.pick(weights));
            state = taken.group(3);
            arcs.add(all.indexOf(taken));
            stimuli.add(taken.group(2));
            return taken.group(2);
          }
        };
  }
}
