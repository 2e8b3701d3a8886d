package io.github.junitreliability.spf;

import io.github.junitreliability.term.Cond;
import java.util.List;

/**
 * What another tool says of the inputs that satisfy some conditions.
 *
 * @param detail the exception's class for a failure, the reason for grey, else empty
 * @param line where the file says it
 */
record Claim(Label label, String detail, int depth, List<Cond> conditions, int line) {
  enum Label {
    SUCCESS,
    FAILURE,
    CUT,
    GREY
  }
}
