package io.github.junitreliability.concrete.sandbox;

/** Whether the runs on one copy of the classes have made random ids, and have read any id. */
final class IdUse {
  private volatile boolean made;
  private volatile boolean read;

  /** Hears that a random id is made, or else that an id is read. */
  boolean areReadAndRandom(boolean makes) {
    if (makes && !made) {
      made = true;
    } else if (!makes && !read) {
      read = true;
    }
    return made && read;
  }
}
