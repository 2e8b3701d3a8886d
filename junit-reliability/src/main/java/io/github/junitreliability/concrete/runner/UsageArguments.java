package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.RealTest;
import io.github.junitreliability.concrete.UsageHook;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.input.type.RejectedInputException;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.term.WeightFunction;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Makes the arguments of a {@code @UsageModel} parameter, for one copy of the user's classes. */
final class UsageArguments {
  private final UsageChain chain;
  private final Map<Integer, WeightFunction> distributions = new ConcurrentHashMap<>();
  private final Map<String, Object> constants = new ConcurrentHashMap<>();

  UsageArguments(OpaqueType.Stimuli shape, ClassLoader loader) throws ClassNotFoundException {
    chain = shape.chain();
    if (shape.stimulusType().isEnum()) {
      for (Object constant : loader.loadClass(shape.stimulusType().getName()).getEnumConstants()) {
        constants.put(((Enum<?>) constant).name(), constant);
      }
    }
  }

  /** Each iteration is a new use, which makes one draw for each step. */
  Iterable<Object> of(RunRecorder recorder) {
    return () -> new Use(recorder);
  }

  private final class Use implements Iterator<Object> {
    private final RunRecorder recorder;
    private final boolean kept;
    private int state;

    Use(RunRecorder recorder) {
      this.recorder = recorder;
      this.kept = recorder.takeUse();
    }

    @Override
    public boolean hasNext() {
      return !chain.isEnd(state);
    }

    @Override
    public Object next() {
      if (!hasNext()) {
        throw new NoSuchElementException("The use has ended");
      }
      long choice =
          UsageHook.current().draw(distributions.computeIfAbsent(state, chain::distribution));
      UsageChain.Arc arc = chain.arcsFrom(state).get((int) choice);
      state = arc.to();
      if (kept) {
        recorder.step(arc);
      }
      // Interned, as the interpreter's strings are.
      return constants.getOrDefault(arc.stimulus(), arc.stimulus().intern());
    }
  }

  /** The makers of a test's usage models, by the positions of their parameters. */
  static Map<Integer, UsageArguments> of(RealTest test, ClassLoader loader)
      throws ClassNotFoundException {
    Map<Integer, UsageArguments> makers = new HashMap<>();
    for (int i = 0; i < test.parameters().size(); i++) {
      if (test.parameters().get(i).type() instanceof OpaqueType.Stimuli stimuli) {
        makers.put(i, new UsageArguments(stimuli, loader));
      }
    }
    return makers;
  }

  /** Builds all the arguments of a run. */
  static List<@Nullable Object> all(
      Input input, ClassLoader loader, Map<Integer, UsageArguments> makers, RunRecorder recorder)
      throws RejectedInputException {
    List<@Nullable Object> arguments = input.arguments(loader);
    makers.forEach((position, maker) -> arguments.set(position, maker.of(recorder)));
    return arguments;
  }
}
