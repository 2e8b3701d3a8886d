package io.github.junitreliability.spf;

import io.github.junitreliability.term.Cond;
import java.util.List;

/**
 * A path as a path file gives it: conditions and an outcome that is not yet checked.
 *
 * @param detail the exception's class for a failure, the reason for grey, else empty
 * @param line its line in the file
 */
record Claim(Label label, String detail, int depth, List<Cond> conditions, int line) {
  enum Label {
    SUCCESS,
    FAILURE,
    CUT,
    GREY
  }
}
