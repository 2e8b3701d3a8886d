package io.github.junitreliability.input.scenario;

import io.github.junitreliability.input.scenario.Operand.Case;
import io.github.junitreliability.input.scenario.Operand.Part;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.type.CompositeType;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.NullType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.input.type.SelectingType;
import io.github.junitreliability.input.type.SequenceType;
import io.github.junitreliability.input.type.SetType;
import io.github.junitreliability.input.type.UnionType;
import io.github.junitreliability.input.type.WideNumberType;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the parts of inputs other than linked structures, in whichever alternatives have them. */
final class PartAccess {
  private PartAccess() {}

  /** A component, a field, a factory's parameter, a length, or the values of a map. */
  static Optional<Part> member(Part owner, String name) {
    boolean isLength = name.equals("length") || name.equals("size");
    List<Case> found = new ArrayList<>();
    for (Case each : isLength ? ofOneSize(owner) : owner.plainCases()) {
      InputType part = null;
      if (each.type() instanceof CompositeType record && record.names().contains(name)) {
        part = record.parts().get(record.names().indexOf(name));
      } else if (each.type() instanceof SetType set) {
        part =
            isLength
                ? set.size()
                : name.equals("values") && !set.values().isEmpty()
                    ? new SequenceType(List.class, set.size(), set.values())
                    : null;
      } else if (isLength && each.type() instanceof SelectingType sequence) {
        part = sequence.selector();
      }
      if (part != null) {
        found.add(each.with(part, Cond.TRUE));
      }
    }
    return found.stream()
        .findFirst()
        .map(first -> new Part(owner.name() + "." + name, first.type().type(), found));
  }

  /** Its cases, in which a pattern's strings stay together, since their selector is the length. */
  private static List<Case> ofOneSize(Part owner) {
    return owner.cases().stream()
        .flatMap(
            each ->
                each.plain(
                    type ->
                        type instanceof UnionType union && union.selector().type() == int.class))
        .toList();
  }

  static List<String> memberNames(Part owner) {
    return owner.plainCases().stream()
        .flatMap(
            each ->
                each.type() instanceof CompositeType record
                    ? record.names().stream()
                    : Stream.empty())
        .distinct()
        .toList();
  }

  static boolean isCollection(Part part) {
    return part.plainCases().stream()
        .anyMatch(each -> each.type() instanceof SequenceType || each.type() instanceof SetType);
  }

  /** The element of an array, list or string. */
  static Part element(Part owner, Term index, Cond defined) {
    List<Case> found = new ArrayList<>();
    InputType any = null;
    for (Case each : owner.plainCases()) {
      if (each.type() instanceof SequenceType sequence) {
        for (int i = 0; i < sequence.elements().size(); i++) {
          any = sequence.elements().get(i);
          Cond chosen = index.eq(Term.of(i));
          if (!chosen.isFalse()) {
            found.add(
                each.with(
                    any,
                    Cond.all(
                        List.of(defined, chosen, each.code(sequence.length()).gt(Term.of(i))))));
          }
        }
      }
    }
    if (any == null) {
      throw new ConfigurationException(
          owner.name() + " has no elements to index. Remove the index.");
    }
    return new Part(
        owner.name() + "[" + (index.isConstant() ? index : "…") + "]",
        any.type(),
        found.isEmpty() ? List.of(new Case(any, Cond.FALSE, Var::term)) : found);
  }

  /** Each element of a list or set, or key of a map, with the condition that it is there. */
  static List<Part> elements(Part owner) {
    List<Part> elements = new ArrayList<>();
    for (Case each : owner.plainCases()) {
      List<Case> lists =
          each.type() instanceof SetType set ? keys(each, (UnionType) set.inner()) : List.of(each);
      for (Case list : lists) {
        if (list.type() instanceof SequenceType sequence) {
          for (int i = 0; i < sequence.elements().size(); i++) {
            Case element =
                list.with(sequence.elements().get(i), list.code(sequence.length()).gt(Term.of(i)));
            elements.add(new Part(owner.name() + "[…]", element.type().type(), List.of(element)));
          }
        }
      }
    }
    return elements;
  }

  private static List<Case> keys(Case set, UnionType sizes) {
    List<Case> lists = new ArrayList<>();
    for (long size : sizes.codes()) {
      SetType.OfSize sized = (SetType.OfSize) sizes.option(size);
      if (sized.obstacle().isPresent()) {
        throw new ConfigurationException(
            "a condition cannot look into a set so large: "
                + sized.obstacle().get()
                + ". Lower maxLength.");
      }
      lists.add(
          new Case(
              sized.keys(),
              set.when().and(set.code(sizes.selector()).eq(Term.of(size))),
              sized.innerTerms(set.terms())));
    }
    return lists;
  }

  /** The condition that it is null, or an empty {@code Optional}. */
  static Cond isAbsent(Part part) {
    return Cond.any(
        part.plainCases().stream()
            .filter(each -> each.type() instanceof NullType)
            .map(Case::when)
            .toList());
  }

  static Cond isInstance(Part part, String simpleName) {
    List<Cond> fitting =
        part.plainCases().stream()
            .filter(
                each ->
                    !(each.type() instanceof NullType) && isSubtype(each.type().type(), simpleName))
            .map(Case::when)
            .toList();
    if (fitting.isEmpty()) {
      throw new ConfigurationException(
          part.name() + " is never a " + simpleName + ". Name one of its permitted types.");
    }
    return Cond.any(fitting);
  }

  private static boolean isSubtype(@Nullable Class<?> type, String simpleName) {
    return type != null
        && (type.getSimpleName().equals(simpleName)
            || isSubtype(type.getSuperclass(), simpleName)
            || Stream.of(type.getInterfaces()).anyMatch(it -> isSubtype(it, simpleName)));
  }

  /** Its number, which is defined where it exists and is not null. */
  static RationalExpression amount(Part part) {
    List<Case> cases =
        part.requireDomain().plainCases().stream()
            .filter(each -> !(each.type() instanceof NullType))
            .toList();
    if (cases.isEmpty()) {
      throw new ConfigurationException(part.name() + " is always null. Widen its domain.");
    }
    return chosen(part.name(), cases).onlyIf(whenAny(cases));
  }

  private static Cond whenAny(List<Case> cases) {
    return Cond.any(cases.stream().map(Case::when).toList());
  }

  /** A balanced tree of conditionals. */
  private static RationalExpression chosen(String name, List<Case> cases) {
    int half = cases.size() / 2;
    if (half > 0) {
      return chosen(name, cases.subList(0, half))
          .orElse(whenAny(cases.subList(0, half)), chosen(name, cases.subList(half, cases.size())));
    }
    Case only = cases.get(0);
    if (only.type() instanceof WideNumberType wide) {
      return new RationalExpression(
          wide.unscaled(only.terms()),
          BigInteger.TEN.pow(wide.scale()),
          wide.type() == BigInteger.class,
          Cond.TRUE,
          false);
    }
    if (only.type() instanceof ScalarType scalar) {
      return RationalExpression.of(scalar, only.code(scalar));
    }
    throw new ConfigurationException(
        name + " is not a number. Compare its parts, or pass it to a predicate.");
  }
}
