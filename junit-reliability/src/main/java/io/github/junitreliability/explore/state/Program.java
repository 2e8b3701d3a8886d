package io.github.junitreliability.explore.state;

import io.github.junitreliability.explore.structures.StructureChoices;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.Parameter;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.vm.Models;
import io.github.junitreliability.vm.classes.VmClass;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What all paths of one exploration share.
 *
 * @param types of the parameters
 * @param replayed the one input to run, if this is a replay
 * @param structures the linked structures, before anything is chosen of them
 * @param wholeGraph the most states of a graph of schedules that is kept without reductions
 */
public record Program(
    Subject subject,
    List<InputType> types,
    int maxDepth,
    @Nullable Input replayed,
    StructureChoices structures,
    int wholeGraph,
    Models models) {
  public static Program of(
      Subject subject, int maxDepth, @Nullable Input replayed, int wholeGraph, Models models) {
    StructureChoices nothing = StructureChoices.nothing(subject.inputs().parameters(), replayed);
    List<InputType> types = subject.inputs().parameters().stream().map(Parameter::type).toList();
    return new Program(subject, types, maxDepth, replayed, nothing, wholeGraph, models);
  }

  public Program withoutMaxDepth() {
    return new Program(subject, types, Integer.MAX_VALUE, replayed, structures, wholeGraph, models);
  }

  public boolean hasUsageModel() {
    return types.stream().anyMatch(OpaqueType.Stimuli.class::isInstance);
  }

  /** The term of a parameter's variable, which in a replay is a constant. */
  public Term termOf(Var variable) {
    return replayed == null ? variable.term() : Term.of(replayed.point().get(variable));
  }

  /** Whether throwing this counts as success. */
  public boolean allows(VmClass thrown) {
    for (Class<?> each : subject.allowed()) {
      if (thrown.isSubtypeOf(VmClass.of(each))) {
        return true;
      }
    }
    return false;
  }
}
