package io.github.junitreliability.vm;

/** Ends a path as grey. The program never sees it. */
public final class Unmodelled extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What stands in the way. */
  public enum Kind {
    NOT_MODELLED,
    FOREIGN_OBJECT,
    TOO_MANY_VALUES,
    FRAME_LIMIT,
    ALLOCATION_LIMIT,
    NOT_A_FUNCTION
  }

  private final Kind kind;

  /** The text says what the code does, as in "calls the native method X". */
  public Unmodelled(String does) {
    this(Kind.NOT_MODELLED, does);
  }

  public Unmodelled(Kind kind, String does) {
    super(does, null, false, false);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
