package io.github.junitreliability.vm.model.text;

import io.github.junitreliability.mechanism.Mechanism;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Tuples;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.SymbolicStrings;
import java.util.List;
import java.util.stream.IntStream;

/** {@code indexOf} and {@code lastIndexOf} of strings as one term, where all paths run together. */
final class SearchIntrinsics {
  private static final int LARGEST_TABLE = 256;

  private SearchIntrinsics() {}

  static void indexOf(NativeCall call) {
    Machine machine = call.machine;
    boolean ofString = call.method.descriptor.startsWith("(L");
    if (!machine.context.uses(Mechanism.SYMBOLIC_INDICES)
        || !ReachableValues.of(call, 0).symbolic()
        || (call.count() > 2 && call.isSymbolic(2))
        || (!ofString && !call.term(1).within(0, Character.MAX_VALUE))) {
      call.proceed();
      return;
    }
    List<Term> part =
        ofString ? SymbolicStrings.characters(machine, call.object(1)) : List.of(call.term(1));
    List<Term> text = SymbolicStrings.characters(machine, call.object(0));
    int last = text.size() - part.size();
    int first = call.count() > 2 ? Math.max(0, Math.min(call.integer(2), text.size())) : 0;
    IntStream places = IntStream.rangeClosed(first, last);
    int[] order =
        (call.method.name.equals("indexOf") ? places : places.map(at -> first + last - at))
            .toArray();
    Term sought = part.size() == 1 ? part.get(0) : Term.ZERO;
    if (!sought.isConstant()
        && sought.within(0, LARGEST_TABLE - 1L)
        && text.stream().allMatch(Term::isConstant)) {
      call.result(
          Lookup.of(
              sought,
              IntStream.range(0, LARGEST_TABLE)
                  .mapToLong(
                      c ->
                          IntStream.of(order)
                              .filter(at -> text.get(at).equals(Term.of(c)))
                              .findFirst()
                              .orElse(-1))
                  .toArray()));
      return;
    }
    Term found = Term.of(-1);
    for (int i = order.length - 1; i >= 0; i--) {
      found =
          Choice.of(
              Tuples.equal(text.subList(order[i], order[i] + part.size()), part),
              Term.of(order[i]),
              found);
    }
    call.result(found);
  }
}
