package io.github.junitreliability.concrete.sandbox;

import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.SourceLine;
import org.jspecify.annotations.Nullable;

/** What a real run can be seen to rest on. */
enum RunAssumption {
  OUTSIDE(Assumption.Kind.OUTSIDE_STATE, "no run is affected by what another did outside the JVM"),
  JVM_SETTING(
      Assumption.Kind.OUTSIDE_STATE,
      "no run is affected by a setting that another left in the JVM"),
  LIBRARY(Assumption.Kind.OUTSIDE_STATE, "no run is affected by what another left in a library"),
  APPENDER(Assumption.Kind.OUTSIDE_STATE, "no run is affected by what another has logged"),
  UNWATCHED(
      Assumption.Kind.OUTSIDE_STATE, "code that cannot be watched depends only on its arguments"),
  GARBAGE(Assumption.Kind.OUTSIDE_STATE, "no garbage is collected"),
  ORDER(Assumption.Kind.ORDER, "the unspecified order of a collection does not matter");

  private final Assumption.Kind kind;
  final String text;

  RunAssumption(Assumption.Kind kind, String text) {
    this.kind = kind;
    this.text = text;
  }

  Assumption at(@Nullable SourceLine line) {
    return new Assumption(kind, text, line);
  }
}
