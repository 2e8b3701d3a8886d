package io.github.junitreliability.input.domain;

import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * A parameter, or a part of one, as a tree of named variables with their domains. Profiles and
 * replay strings refer to this tree.
 */
public sealed interface Layout {

  /** Its Java type. */
  Class<?> type();

  /** The same tree as terms, from which an explorer builds the symbolic argument. */
  Shape shape();

  /** Its value, which for a structure or a parameter that is no input is {@link Value.Null}. */
  Value valueAt(Valuation valuation);

  /** Its scalars, lengths included, in order. */
  List<Leaf> leaves();

  /** A scalar. */
  record Leaf(Var variable, ScalarDomain domain) implements Layout {
    static Leaf of(String name, ScalarDomain domain) {
      return new Leaf(new Var(name, domain.distribution()), domain);
    }

    @Override
    public Class<?> type() {
      return domain.type();
    }

    @Override
    public Shape shape() {
      return domain.shape(variable);
    }

    @Override
    public Value valueAt(Valuation valuation) {
      return new Value.Scalar(domain.valueAt(valuation.get(variable)));
    }

    @Override
    public List<Leaf> leaves() {
      return List.of(this);
    }
  }

  /** An array, list or string. */
  record Sequence(Class<?> type, Leaf length, List<Layout> elements) implements Layout {
    @Override
    public Shape shape() {
      return new Shape.Sequence(type, length.variable().term(), shapes(elements));
    }

    @Override
    public Value valueAt(Valuation valuation) {
      List<Value> values =
          values(elements.subList(0, (int) valuation.get(length.variable())), valuation);
      if (type != String.class) {
        return new Value.Sequence(type, values);
      }
      StringBuilder text = new StringBuilder();
      values.forEach(letter -> text.append(((Value.Scalar) letter).value()));
      return new Value.Scalar(text.toString());
    }

    @Override
    public List<Leaf> leaves() {
      List<Leaf> leaves = leavesOf(elements);
      leaves.add(0, length);
      return leaves;
    }
  }

  /** A record. */
  record Composite(Class<?> type, List<String> names, List<Layout> components) implements Layout {
    @Override
    public Shape shape() {
      return new Shape.Composite(type, shapes(components));
    }

    @Override
    public Value valueAt(Valuation valuation) {
      return new Value.Composite(type, values(components, valuation));
    }

    @Override
    public List<Leaf> leaves() {
      return leavesOf(components);
    }
  }

  /**
   * A linked structure, a usage model or another extension's parameter. It has no variables before
   * exploration.
   */
  record Opaque(Class<?> type, Shape shape) implements Layout {
    @Override
    public Value valueAt(Valuation valuation) {
      return new Value.Null();
    }

    @Override
    public List<Leaf> leaves() {
      return List.of();
    }
  }

  static List<Leaf> leavesOf(Collection<Layout> parts) {
    List<Leaf> leaves = new ArrayList<>();
    for (Layout part : parts) {
      leaves.addAll(part.leaves());
    }
    return leaves;
  }

  private static List<Shape> shapes(List<Layout> parts) {
    return parts.stream().map(Layout::shape).toList();
  }

  private static List<Value> values(List<Layout> parts, Valuation valuation) {
    return parts.stream().map(part -> part.valueAt(valuation)).toList();
  }
}
