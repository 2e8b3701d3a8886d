package io.github.junitreliability.spf;

import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.path.ExplorationLimits;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.path.Subject;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** Explores with an installed Symbolic PathFinder, or with the path files of another tool. */
public final class SpfExplorer implements Explorer {
  private final SpfSettings settings;
  private final Path reportDir;
  private final Explorer builtIn;
  private final Function<Input, Run> jvm;

  /**
   * Creates the explorer.
   *
   * @param reportDir where the paths that SPF found are kept
   * @param builtIn the explorer to compare with, if the settings ask for a cross-check
   * @param jvm runs an input on the real JVM
   */
  public SpfExplorer(
      SpfSettings settings, Path reportDir, Explorer builtIn, Function<Input, Run> jvm) {
    this.settings = settings;
    this.reportDir = reportDir;
    this.builtIn = builtIn;
    this.jvm = jvm;
  }

  @Override
  public Ending explore(Subject subject, ExplorationLimits limits, PathSink sink) {
    Support.require(subject);
    PathSource source = new PathSource(settings, reportDir, subject);
    if (settings.crossCheck()) {
      return new CrossCheck(subject, sink, jvm).run(builtIn, source, limits);
    }
    sink.support(List.of(InputSet.all(subject.inputs())));
    Witness witness = new Witness(subject, jvm);
    return new Deepening(subject, limits, witness::confirm, sink::accept, sink::settled)
        .run(source);
  }
}
