package io.github.junitreliability.term;

import java.util.ArrayList;
import java.util.List;

/** Lists of terms, such as the values of a state or the characters of a string. */
public final class Tuples {
  private Tuples() {}

  /** Where two lists are equal, term by term. */
  public static Cond equal(List<Term> these, List<Term> those) {
    if (these.size() != those.size()) {
      return Cond.FALSE;
    }
    List<Cond> pairs = new ArrayList<>();
    for (int i = 0; i < these.size(); i++) {
      pairs.add(these.get(i).eq(those.get(i)));
    }
    return Cond.all(pairs);
  }
}
