package io.github.junitreliability.path;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns a point of a path's region back into an input of the test. */
public interface Origin {
  /** The input, with its draws and structures, and the failing schedule if it needs one. */
  Input inputAt(Valuation point);

  /**
   * Whether the region's variables are just those of the parameters and draws. Not so for
   * summarised draws, solved cycles or structures.
   */
  boolean isPlain();

  /** A path's conditions in the user's words; empty if they would mean nothing to a reader. */
  default String describe(InputSpace inputs, List<Cond> conditions) {
    return isPlain() && !conditions.isEmpty() ? inputs.describe(conditions) : "";
  }

  /** What a point still lacks to be one input; null if points do not stand for inputs. */
  default @Nullable Rest rest() {
    return isPlain() ? new Rest(List.of(), List.of()) : null;
  }

  /** For a path whose points are values of the parameters and draws. */
  static Origin plain(InputSpace inputs) {
    return new Direct(inputs::inputAt, true);
  }

  /** For a path whose points give examples as this one's do, but stand for other inputs too. */
  default Origin notPlain() {
    return new Direct(this::inputAt, false);
  }

  /** An origin without structures to complete. */
  record Direct(Function<Valuation, Input> inputs, boolean isPlain) implements Origin {
    @Override
    public Input inputAt(Valuation point) {
      return inputs.apply(point);
    }
  }

  /**
   * What is open of a path's structures.
   *
   * @param ways the ways to choose one more reference; none if all are chosen
   * @param variables those of the structures' scalars, once all are chosen
   */
  record Rest(List<Way> ways, List<Var> variables) {}

  /** A part of a path, and its share of the path's mass. */
  record Way(Origin origin, BigFraction share) {}
}
