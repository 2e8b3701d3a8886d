package io.github.junitreliability.concrete;

import io.github.junitreliability.input.Shape;
import io.github.junitreliability.input.UsageChain;
import io.github.junitreliability.term.Law;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.ConcurrentHashMap;

/** Makes the arguments of a {@code @UsageModel} parameter, for one copy of the user's classes. */
final class Uses {
  private final UsageChain chain;
  private final Map<Integer, Law> laws = new ConcurrentHashMap<>();
  private final Map<String, Object> constants = new ConcurrentHashMap<>();

  Uses(Shape.Stimuli shape, ClassLoader loader) throws ClassNotFoundException {
    chain = shape.chain();
    if (shape.stimulusType().isEnum()) {
      for (Object constant : loader.loadClass(shape.stimulusType().getName()).getEnumConstants()) {
        constants.put(((Enum<?>) constant).name(), constant);
      }
    }
  }

  /** Each iteration is a new use, which makes one draw for each step. */
  Iterable<Object> of(Trial trial) {
    return () -> new Use(trial);
  }

  private final class Use implements Iterator<Object> {
    private final Trial trial;
    private final boolean kept;
    private int state;

    Use(Trial trial) {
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
