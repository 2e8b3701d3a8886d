package io.github.junitreliability.analysis.realrun;

import io.github.junitreliability.concrete.rewrite.Influence;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an analysis has found that it cannot rely on. It starts again each time that this grows.
 *
 * @param interpreter whether the real JVM has contradicted a path
 * @param copies why runs need the original classes, as a phrase that completes "the test"
 * @param runs why no real run is beyond doubt
 * @param warnings what was found, for the reader
 */
public record Distrust(
    boolean interpreter, @Nullable String copies, @Nullable Influence runs, List<String> warnings) {
  public static final Distrust NONE = new Distrust(false, null, null, List.of());

  public Distrust ofInterpreter() {
    return new Distrust(true, copies, runs, warnings);
  }

  public Distrust ofCopies(String reason) {
    return new Distrust(interpreter, reason, runs, warnings);
  }

  public Distrust ofRuns(Influence why) {
    return new Distrust(interpreter, copies, why, warnings);
  }

  public Distrust warning(String warning) {
    return new Distrust(
        interpreter, copies, runs, Stream.concat(warnings.stream(), Stream.of(warning)).toList());
  }
}
