package io.github.junitreliability.input.type;

import java.lang.reflect.InvocationTargetException;

/** A record's constructor threw for its components, so the input is not part of the domain. */
public final class RejectedInputException extends Exception {
  private static final long serialVersionUID = 1;

  RejectedInputException(InvocationTargetException thrown) {
    super(thrown.getCause());
  }
}
