package io.github.junitreliability.count.interval;

/**
 * An interval that contains every value that one node takes on a {@link Box}. It is updated after
 * its operands.
 */
abstract class Enclosure {
  /** The variable that seems to add most to this enclosure's width, and so is best split. */
  int splitVariable = Box.NONE;

  abstract void update(Box box);

  /** The time that an update takes, in quarters of a step. */
  int cost() {
    return 1;
  }
}
