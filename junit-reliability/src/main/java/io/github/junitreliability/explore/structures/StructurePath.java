package io.github.junitreliability.explore.structures;

import java.util.List;

/** A path, as its linked structures see it. */
public interface StructurePath {
  /** What it has chosen so far. */
  StructureChoices structures();

  /**
   * Goes on with the first option, and forks for each other.
   *
   * @param decision whether this counts toward the depth of the path
   */
  void choose(List<StructureChoices> options, boolean decision);
}
