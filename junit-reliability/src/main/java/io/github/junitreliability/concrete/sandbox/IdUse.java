package io.github.junitreliability.concrete.sandbox;

/** Whether a run, or the set-up before it, has made a random id, and whether it has read any id. */
final class IdUse {
  private volatile boolean made;
  private volatile boolean read;

  private volatile boolean lasting;

  /** Forgets what earlier runs did. */
  void begin() {
    made = lasting;
    read = false;
  }

  /** The ids made so far may outlive the run, in a static field or the class's fixture. */
  void keep() {
    lasting = made;
  }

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
