package io.github.junitreliability.vm.model.lang;

import io.github.junitreliability.mechanism.Mechanism;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.PathContext;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.exec.Boxes;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Slots;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's sorts of whole numbers, where all paths run together. The result is a sorting network
 * over the elements, so that no path is needed for each order.
 */
public final class SortIntrinsics {
  private static final int MOST_ELEMENTS = 128;
  private static final Set<Class<?>> BOXES =
      Set.of(Character.class, Byte.class, Short.class, Integer.class, Long.class);

  private SortIntrinsics() {}

  public static @Nullable Intrinsic find(VmMethod method) {
    return !method.name.equals("sort")
        ? null
        : switch (method.descriptor) {
          case "([IIII)V", "([JIII)V" -> call -> sort(call, 2, null);
          case "([BII)V", "([CII)V", "([SII)V", "([Ljava/lang/Object;II[Ljava/lang/Object;II)V" ->
              call -> sort(call, 1, null);
          case "([Ljava/lang/Object;IILjava/util/Comparator;[Ljava/lang/Object;II)V" ->
              call -> sort(call, 1, call.object(3));
          default -> null;
        };
  }

  /**
   * @param range the argument that gives the first index; the next gives the end
   */
  private static void sort(NativeCall call, int range, @Nullable Obj comparator) {
    Class<?> order =
        comparator == null ? Comparator.naturalOrder().getClass() : comparator.type.host;
    boolean descending = order == Comparator.reverseOrder().getClass();
    Obj contents = call.heap.read(call.object(0));
    if (!call.machine.context.uses(Mechanism.SORTING_NETWORKS)
        || contents.extra != null
        || (!descending && order != Comparator.naturalOrder().getClass())) {
      call.proceed();
      return;
    }
    int from = call.integer(range);
    int to = call.integer(range + 1);
    VmClass box = from < to && contents.get(from) instanceof Obj first ? first.type : null;
    boolean primitive = Objects.requireNonNull(contents.type.component).host.isPrimitive();
    List<Term> values = new ArrayList<>();
    for (int i = from; i < to; i++) {
      Object element = contents.get(i);
      if (primitive) {
        values.add(Slots.term(element));
      } else if (element instanceof Obj boxed
          && boxed.type == box
          && BOXES.contains(boxed.type.host)) {
        values.add(Slots.term(Boxes.unbox(call.machine, boxed)));
      }
    }
    if (values.size() != to - from
        || values.size() < 2
        || values.size() > MOST_ELEMENTS
        || values.stream().allMatch(Term::isConstant)) {
      call.proceed();
      return;
    }
    List<Term> sorted = sorted(values, call.machine.context);
    Obj array = call.heap.write(call.object(0));
    for (int i = 0; i < sorted.size(); i++) {
      array.set(
          descending ? to - 1 - i : from + i,
          box == null ? sorted.get(i) : Boxes.merged(call.machine, box, sorted.get(i)));
    }
    call.done();
  }

  private static List<Term> sorted(List<Term> values, PathContext context) {
    List<Term> sorted = new ArrayList<>(values);
    for (int turn = 0; turn < 2; turn++) {
      if (IntStream.range(1, sorted.size())
          .allMatch(i -> context.isKnown(sorted.get(i - 1).le(sorted.get(i))))) {
        return sorted;
      }
      Collections.reverse(sorted);
    }
    // The same elements in any order give the same terms.
    sorted.sort(Comparator.comparing(Term::digest));
    for (int i = 1; i < sorted.size(); i++) {
      for (int j = i; j > 0; j--) {
        Term left = sorted.get(j - 1);
        Term right = sorted.get(j);
        sorted.set(j - 1, Choice.of(left.le(right), left, right));
        sorted.set(j, Choice.of(left.le(right), right, left));
      }
    }
    context.know(
        sorted.stream()
            .reduce(Term.ZERO, Term::plus)
            .eq(values.stream().reduce(Term.ZERO, Term::plus)));
    for (int i = 0; i < sorted.size(); i++) {
      context.know(sorted.get(0).le(values.get(i)));
      context.know(values.get(i).le(sorted.get(sorted.size() - 1)));
      for (int j = 0; j < i; j++) {
        context.know(sorted.get(j).le(sorted.get(i)));
      }
    }
    return sorted;
  }
}
