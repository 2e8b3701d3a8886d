package io.github.junitreliability.explore.state;

import io.github.junitreliability.explore.structures.StructureChoices;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.domain.Shape;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.vm.Models;
import io.github.junitreliability.vm.classes.VmClass;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What all paths of one exploration share.
 *
 * @param shapes how each parameter is made
 * @param replayed the one input to run, if this is a replay
 * @param structures the linked structures, before anything is chosen of them
 * @param wholeGraph the most states of a graph of schedules that is kept without reductions
 */
public record Program(
    Subject subject,
    List<Shape> shapes,
    int maxDepth,
    @Nullable Input replayed,
    StructureChoices structures,
    int wholeGraph,
    Models models) {
  public static Program of(
      Subject subject,
      List<Shape> shapes,
      int maxDepth,
      @Nullable Input replayed,
      int wholeGraph,
      Models models) {
    StructureChoices nothing = StructureChoices.nothing(subject.inputs().parameters(), replayed);
    return new Program(subject, shapes, maxDepth, replayed, nothing, wholeGraph, models);
  }

  public Program withoutMaxDepth() {
    return new Program(
        subject, shapes, Integer.MAX_VALUE, replayed, structures, wholeGraph, models);
  }

  public boolean hasUsageModel() {
    for (Shape shape : shapes) {
      if (shape instanceof Shape.Stimuli) {
        return true;
      }
    }
    return false;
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
