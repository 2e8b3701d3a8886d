package io.github.junitreliability.explore;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.explore.harness.Driver;
import io.github.junitreliability.explore.state.PathConstraints;
import io.github.junitreliability.explore.state.Program;
import io.github.junitreliability.explore.values.InputValues;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.domain.Shape;
import io.github.junitreliability.input.domain.Value;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Models;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Runs one input in the interpreter, under the schedule that it names. */
final class InterpretedReplay implements PathSink {
  static final Outcome UNFINISHED =
      new Outcome.Grey(Undecided.UNEXPLORED, "was still running", null, UsageContext.NONE);

  private Outcome outcome = UNFINISHED;

  private InterpretedReplay() {}

  static Outcome run(Subject subject, Input input, Models models, WorkerPool workers) {
    List<Shape> shapes = new ArrayList<>();
    for (int i = 0; i < input.values().size(); i++) {
      shapes.add(fixed(subject.inputs().parameters().get(i).shape(), input.values().get(i)));
    }
    Program program =
        Program.of(subject, shapes, Integer.MAX_VALUE, input, Integer.MAX_VALUE, models);
    InterpretedReplay replay = new InterpretedReplay();
    new Search(program, Driver.ofTest(program), replay, workers, Search.Bound.NONE)
        .run(List.of(PathConstraints.start(program)));
    return replay.outcome;
  }

  /** The shape that has just this value. */
  private static Shape fixed(Shape shape, Value value) {
    if (value instanceof Value.Scalar scalar) {
      return InputValues.constant(
          shape instanceof Shape.Scalar typed ? typed.type() : Object.class, scalar.value());
    }
    if (shape instanceof Shape.Sequence sequence && value instanceof Value.Sequence given) {
      return new Shape.Sequence(
          sequence.type(),
          Term.of(given.elements().size()),
          fixed(sequence.elements(), given.elements()));
    }
    if (shape instanceof Shape.Composite composite && value instanceof Value.Composite given) {
      return new Shape.Composite(
          composite.type(), fixed(composite.components(), given.components()));
    }
    return shape;
  }

  private static List<Shape> fixed(List<Shape> shapes, List<Value> values) {
    return IntStream.range(0, values.size())
        .mapToObj(i -> fixed(shapes.get(i), values.get(i)))
        .toList();
  }

  @Override
  public void accept(LabelledPath path) {
    outcome =
        path.outcome() instanceof Outcome.Scheduled scheduled ? scheduled.every() : path.outcome();
  }

  @Override
  public void support(List<InputSet> valid) {
    throw new IllegalStateException("one input has no support");
  }

  @Override
  public void pass(PathEvent event) {
    // A replay has an outcome and no figures.
  }

  @Override
  public double priority(Region region) {
    return 0;
  }

  @Override
  public boolean settled() {
    return false;
  }
}
