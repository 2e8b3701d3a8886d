package io.github.junitreliability.explore.services;

import io.github.junitreliability.explore.state.ExecutionState;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Lazy;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.heap.Obj;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Says a path's conditions in a service's own words: those that bound one of its numeric arguments
 * or fields, or the sum or difference of two. Conditions on anything else are left out.
 */
final class ServiceCondition {
  private ServiceCondition() {}

  static String of(ExecutionState state, Frame frame) {
    Map<String, Term> values = valuesOf(state.machine, frame);
    Map<String, Term> phrases = new LinkedHashMap<>(values);
    List<String> names = List.copyOf(values.keySet());
    Set<String> said = new LinkedHashSet<>();
    for (int i = 0; i < names.size(); i++) {
      Term left = Objects.requireNonNull(values.get(names.get(i)));
      if (left.isConstant()) {
        said.add(names.get(i) + " == " + left.constant());
        continue;
      }
      for (String other : names.subList(i + 1, names.size())) {
        Term right = Objects.requireNonNull(values.get(other));
        if (!right.isConstant()) {
          phrases.put(names.get(i) + " - " + other, left.minus(right));
          phrases.put(names.get(i) + " + " + other, left.plus(right));
        }
      }
    }
    for (Cond condition : state.constraints.region().conditions()) {
      if (condition instanceof Range range) {
        phrases.forEach((phrase, term) -> say(range, phrase, term, said));
      }
    }
    return String.join(" && ", said);
  }

  private static void say(Range range, String phrase, Term term, Set<String> said) {
    if (term.isConstant() || !range.inside()) {
      return;
    }
    BigInteger factor = term.coefficient(0).divide(range.form().coefficient(0));
    if (!term.minus(range.form().times(factor)).isConstant()) {
      return;
    }
    BigInteger lo = range.lo();
    BigInteger hi = range.hi();
    boolean rising = factor.signum() > 0;
    if (lo != null) {
      String relation = lo.equals(hi) ? " == " : rising ? " >= " : " <= ";
      said.add(phrase + relation + lo.multiply(factor).add(term.constant()));
    }
    if (hi != null && !hi.equals(lo)) {
      said.add(phrase + (rising ? " <= " : " >= ") + hi.multiply(factor).add(term.constant()));
    }
  }

  private static Map<String, Term> valuesOf(Machine machine, Frame frame) {
    Map<String, Term> values = new LinkedHashMap<>();
    Type[] types = Type.getArgumentTypes(frame.method.descriptor);
    int receiver = frame.code.parameters.length - types.length;
    for (int i = 0; i < types.length; i++) {
      if (isIntegral(types[i].getDescriptor())) {
        Object value = frame.get(frame.code.parameters[i + receiver]);
        values.put(frame.code.parameterNames.get(i + receiver), machine.term(value));
      }
    }
    if (receiver > 0 && frame.get(0) instanceof Obj self) {
      for (VmField field : frame.method.owner.members().fields()) {
        Object value =
            field.is(Opcodes.ACC_STATIC) ? null : machine.heap.read(self).get(field.slot());
        if (!field.is(Opcodes.ACC_STATIC)
            && isIntegral(field.descriptor())
            && !(value instanceof Lazy)) {
          values.put(
              (values.containsKey(field.name()) ? "this." : "") + field.name(),
              machine.term(value));
        }
      }
    }
    return values;
  }

  private static boolean isIntegral(String descriptor) {
    return descriptor.length() == 1 && "BSIJ".contains(descriptor);
  }
}
