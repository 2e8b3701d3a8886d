package io.github.junitreliability.concrete;

import io.github.junitreliability.input.domain.Shape;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.term.WeightFunction;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.ConcurrentHashMap;

/** Makes the arguments of a {@code @UsageModel} parameter, for one copy of the user's classes. */
final class UsageArguments {
  private final UsageChain chain;
  private final Map<Integer, WeightFunction> laws = new ConcurrentHashMap<>();
  private final Map<String, Object> constants = new ConcurrentHashMap<>();

  UsageArguments(Shape.Stimuli shape, ClassLoader loader) throws ClassNotFoundException {
    chain = shape.chain();
    if (shape.stimulusType().isEnum()) {
      for (Object constant : loader.loadClass(shape.stimulusType().getName()).getEnumConstants()) {
        constants.put(((Enum<?>) constant).name(), constant);
      }
    }
  }

  /** Each iteration is a new use, which makes one draw for each step. */
  Iterable<Object> of(RunRecorder trial) {
    return () -> new Use(trial);
  }

  private final class Use implements Iterator<Object> {
    private final RunRecorder trial;
    private final boolean kept;
    private int state;

    Use(RunRecorder trial) {
      this.trial = trial;
      this.kept = trial.takeUse();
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
      long choice = UsageHook.current().draw(laws.computeIfAbsent(state, chain::law));
      UsageChain.Arc arc = chain.arcsFrom(state).get((int) choice);
      state = arc.to();
      if (kept) {
        trial.step(arc);
      }
      // Interned, as the interpreter's strings are.
      return constants.getOrDefault(arc.stimulus(), arc.stimulus().intern());
    }
  }
}
