package io.github.junitreliability.count.interval;

import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts the values of one variable y that satisfy a condition, once the others are fixed. Each
 * comparison must be of a quadratic in y, whose crossings cut the line into segments, or of a
 * remainder that is linear in y, which is counted on each segment by floor sums.
 */
final class Line {
  /** Also keeps the cells of a remainder within the bits of a long. */
  private static final int MAX_PARTS = 30;

  private static final long ALWAYS = -1;

  private final Var y;
  private final BatchEvaluator points;
  private final List<Parabola> parabolas = new ArrayList<>();
  private final Map<List<Term>, Residues> remainders = new HashMap<>();
  private final long[] changes = new long[MAX_PARTS * Parabola.MAX_CHANGES + 1];
  private Part root = (lane, at) -> 0;
  private int parts;

  /** The remainder whose cells the last part returned, unless that was all or none. */
  private @Nullable Residues decisive;

  private boolean tangled;

  /** A part of the condition. */
  private interface Part {
    /** On the segment that starts at a value: ALWAYS, 0, or the cells where this part holds. */
    long cells(int lane, long at);
  }

  private Line(Var y, BatchEvaluator points) {
    this.y = y;
    this.points = points;
  }

  /** Null if the condition is not of this kind. Adds the coefficients' columns to the points. */
  static @Nullable Line of(Cond condition, Var y, BatchEvaluator points) {
    Line line = new Line(y, points);
    Part root = line.compile(condition);
    if (root == null) {
      return null;
    }
    line.root = root;
    return line;
  }

  /** The steps that one count takes. */
  long steps() {
    return 2 + parts / 2 + 4L * remainders.size();
  }

  /** The count in one lane of the points; negative if it depends on two remainders at once. */
  long count(int lane) {
    int size = 0;
    for (Parabola parabola : parabolas) {
      size = parabola.addChanges(lane, y.lo(), y.hi(), changes, size);
    }
    Arrays.sort(changes, 0, size);
    changes[size] = y.hi() + 1;
    long count = 0;
    long start = y.lo();
    for (int i = 0; i <= size; start = changes[i++]) {
      long length = changes[i] - start;
      long cells = length == 0 ? 0 : root.cells(lane, start);
      if (cells == ALWAYS) {
        count += length;
      } else if (cells != 0 && decisive != null) {
        count += decisive.count(lane, start, length, cells);
      }
    }
    return tangled ? -1 : count;
  }

  private @Nullable Part compile(Cond condition) {
    if (++parts > MAX_PARTS) {
      return null;
    }
    if (!condition.variables().contains(y)) {
      long[] truth = points.column(condition);
      return (lane, at) -> -truth[lane];
    }
    if (condition instanceof Range range) {
      return compile(range);
    }
    List<Part> compiled = new ArrayList<>();
    for (Node child : condition.children()) {
      Part part = compile((Cond) child);
      if (part == null) {
        return null;
      }
      compiled.add(part);
    }
    long flip = condition instanceof All ? 0 : ALWAYS;
    return (lane, at) -> intersection(compiled, flip, lane, at) ^ flip;
  }

  /** Of the parts, or if flipped of their complements. */
  private long intersection(List<Part> operands, long flip, int lane, long at) {
    long common = ALWAYS;
    Residues owner = null;
    boolean mixed = false;
    for (Part part : operands) {
      long cells = part.cells(lane, at) ^ flip;
      if (cells == 0) {
        return 0;
      }
      if (cells != ALWAYS) {
        mixed |= owner != null && owner != decisive;
        owner = decisive;
        common &= cells;
      }
    }
    tangled |= mixed;
    decisive = owner;
    return common;
  }

  private @Nullable Part compile(Range range) {
    Quadratic form = Quadratic.of(range.form(), y);
    if (form != null && Parabola.fits(form, range)) {
      Parabola parabola = new Parabola(form, range, points);
      parabolas.add(parabola);
      return (lane, at) -> parabola.holds(lane, at) ? ALWAYS : 0;
    }
    Atom atom = range.form().asAtom();
    long lo = range.low().longValue();
    long hi = range.high().longValue();
    if (atom instanceof Mod mod) {
      return residue(mod.dividend(), Term.of(mod.modulus()), lo, hi, range.inside());
    }
    if (atom instanceof Call call && call.op() == Op.REMAINDER) {
      return signedRemainder(call, lo, hi, range.inside());
    }
    Cond lifted = lift(range);
    return lifted == null ? null : compile(range.inside() ? lifted : lifted.not());
  }

  /** Java's remainder is the residue of the dividend's magnitude, with the dividend's sign. */
  private @Nullable Part signedRemainder(Call call, long lo, long hi, boolean inside) {
    Term dividend = call.left();
    parts += 2;
    Part natural = Longs.fits(dividend) ? compile(dividend.ge(Term.ZERO)) : null;
    Part above = residue(dividend, call.right(), lo, hi, inside);
    Part below =
        dividend.min().signum() >= 0
            ? above
            : residue(dividend.negate(), call.right(), -hi, -lo, inside);
    if (natural == null || above == null || below == null) {
      return null;
    }
    return (lane, at) -> (natural.cells(lane, at) == ALWAYS ? above : below).cells(lane, at);
  }

  private @Nullable Part residue(Term dividend, Term modulus, long lo, long hi, boolean inside) {
    Quadratic form = Quadratic.of(dividend, y);
    if (form == null || !Residues.fits(form, modulus, y)) {
      return null;
    }
    Residues residues =
        remainders.computeIfAbsent(
            List.of(dividend, modulus), key -> new Residues(form, modulus, points));
    long from = Math.max(0, lo);
    long end = Math.max(from, hi + 1);
    residues.cut(from, end);
    return (lane, at) -> {
      decisive = residues;
      return inside ? residues.cells(from, end) : ~residues.cells(from, end);
    };
  }

  /** The inside of a range, without one of the choices or quotients that depend on y. */
  private @Nullable Cond lift(Range range) {
    Term form = range.form();
    for (int k = 0; k < form.size(); k++) {
      BigInteger factor = form.coefficient(k);
      Term rest = form.minus(form.summand(k));
      if (!form.atom(k).variables().contains(y)) {
        continue;
      }
      if (form.atom(k) instanceof Choice choice) {
        Cond then = Range.of(rest.plus(choice.then().times(factor)), range.lo(), range.hi());
        Cond otherwise =
            Range.of(rest.plus(choice.otherwise().times(factor)), range.lo(), range.hi());
        return choice.condition().and(then).or(choice.condition().not().and(otherwise));
      }
      if (form.atom(k) instanceof Quotient quotient && factor.abs().equals(BigInteger.ONE)) {
        // The form is floor(scaled / d), since -floor(p / d) = floor((d - 1 - p) / d).
        BigInteger d = quotient.divisor();
        Term spare = Term.of(d.subtract(BigInteger.ONE));
        Term own = factor.signum() > 0 ? quotient.dividend() : spare.minus(quotient.dividend());
        Term scaled = own.plus(rest.times(d));
        return Range.of(
            scaled, range.low().multiply(d), range.high().multiply(d).add(spare.constant()));
      }
    }
    return null;
  }
}
