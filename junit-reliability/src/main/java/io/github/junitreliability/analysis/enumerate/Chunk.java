package io.github.junitreliability.analysis.enumerate;

import io.github.junitreliability.concrete.Draw;
import java.util.List;

/**
 * Consecutive points of a box that are still to be run.
 *
 * @param resume where to go on in the tree of draws below the first point
 * @param lastFirstDraw the last value of that tree's first draw that belongs to this chunk
 */
record Chunk(InputBox box, long from, long to, List<Draw> resume, long lastFirstDraw) {
  Chunk(InputBox box, long from, long to) {
    this(box, from, to, List.of(), Long.MAX_VALUE);
  }

  Chunk between(long first, long end) {
    return first == from
        ? new Chunk(box, first, end, resume, lastFirstDraw)
        : new Chunk(box, first, end);
  }

  /** Itself, or its two halves if it is a part of one tree whose first draw has values to spare. */
  List<Chunk> halves() {
    if (resume.isEmpty() || to - from > 1) {
      return List.of(this);
    }
    Draw first = resume.get(0);
    long last = Math.min(lastFirstDraw, first.distribution().hi());
    long middle = first.value() + ((last - first.value()) >>> 1);
    return middle == last || first.distribution().weight(middle + 1).signum() == 0
        ? List.of(this)
        : List.of(
            new Chunk(box, from, to, resume, middle),
            new Chunk(
                box, from, to, List.of(new Draw("", 0, first.distribution(), middle + 1)), last));
  }
}
