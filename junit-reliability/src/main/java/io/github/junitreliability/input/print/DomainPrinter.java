package io.github.junitreliability.input.print;

import io.github.junitreliability.input.scalar.PrimitiveRanges;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.scalar.SelectorDomain;
import io.github.junitreliability.input.type.CompositeType;
import io.github.junitreliability.input.type.DerivedType;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.input.type.QualifiedEnumType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.input.type.SequenceType;
import io.github.junitreliability.input.type.SetType;
import io.github.junitreliability.input.type.UnionType;
import io.github.junitreliability.input.type.UuidType;
import io.github.junitreliability.input.type.WideNumberType;
import io.github.junitreliability.input.type.WrapperType;
import io.github.junitreliability.term.WeightFunction;
import java.util.List;
import java.util.StringJoiner;

/** Says in words which values an input has. */
public final class DomainPrinter {
  private static final int LONGEST = 300;

  private DomainPrinter() {}

  public static String print(InputType type) {
    String text = values(type, 0);
    return text.length() <= LONGEST ? text : text.substring(0, LONGEST) + "…";
  }

  private static String values(InputType type, int depth) {
    if (depth > 4) {
      return "…";
    } else if (type instanceof ScalarType scalar) {
      return scalar(scalar.domain());
    } else if (type instanceof SequenceType sequence) {
      String noun = type.type() == String.class ? " characters" : " elements";
      return sequence.length().domain().summary() + noun + each(sequence.elements(), depth);
    } else if (type instanceof CompositeType object) {
      StringJoiner parts = new StringJoiner("; ", type.type().getSimpleName() + "(", ")");
      for (int i = 0; i < object.parts().size() && parts.length() < LONGEST; i++) {
        parts.add(object.names().get(i) + ": " + values(object.parts().get(i), depth + 1));
      }
      return parts.toString();
    } else if (type instanceof UnionType union) {
      return union(union, depth);
    } else if (type instanceof DerivedType derived) {
      return derived(derived, depth);
    } else if (type instanceof OpaqueType.Linked linked) {
      return "every valid structure of up to " + linked.domain().maxNodes() + " nodes";
    } else if (type instanceof OpaqueType.Stimuli model) {
      return "the uses of a model of " + model.chain().states().size() + " states";
    }
    return "null";
  }

  private static String scalar(ScalarDomain domain) {
    Class<?> type = PrimitiveRanges.unboxed(domain.type());
    WeightFunction weights = domain.distribution();
    boolean whole =
        domain instanceof ScalarDomain.Integral
            && weights.runs() == 1
            && weights.lo() == PrimitiveRanges.min(type)
            && weights.hi() == PrimitiveRanges.max(type);
    return !whole ? domain.summary() : type == boolean.class ? "false, true" : "any " + type;
  }

  private static String each(List<InputType> elements, int depth) {
    if (elements.isEmpty()) {
      return "";
    }
    String first = values(elements.get(0), depth + 1);
    for (InputType other : elements) {
      if (other instanceof ScalarType && !values(other, depth + 1).equals(first)) {
        return " of a pattern";
      }
    }
    return ", each " + first;
  }

  private static String union(UnionType union, int depth) {
    if (union.type() == String.class && !(union.selector().domain() instanceof SelectorDomain)) {
      return union.selector().domain().summary() + " characters of a pattern";
    }
    StringJoiner options = new StringJoiner(", or ");
    for (long code : union.codes()) {
      options.add(values(union.option(code), depth + 1));
    }
    return options.toString();
  }

  private static String derived(DerivedType type, int depth) {
    if (type instanceof WrapperType wrapper) {
      return wrapper.inner().parts().isEmpty() ? "empty" : values(wrapper.content(), depth);
    } else if (type instanceof SetType set) {
      String size = set.size().domain().summary();
      String keys = values(set.key(), depth + 1);
      return set.values().isEmpty()
          ? size + " different elements of " + keys
          : size
              + " keys of "
              + keys
              + ", with values of "
              + values(set.values().get(0), depth + 1);
    } else if (type instanceof WideNumberType number) {
      return number.summary();
    } else if (type instanceof QualifiedEnumType constants) {
      return values(constants.inner(), depth);
    }
    return type instanceof UuidType ? "any UUID of version 4" : "a pattern";
  }
}
