package io.github.junitreliability.count.interval;

import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Grid;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Product;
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
import java.util.function.IntConsumer;
import java.util.function.IntFunction;

/**
 * Evaluates terms at all the points of a small box at once. Each node is compiled to one loop over
 * a column with a lane for each point. A column holds the lowest 64 bits of a value, or 0 and 1 for
 * a condition; whole values are computed only where those bits are not enough.
 */
public final class BatchEvaluator {
  /** The most points that are evaluated at once. */
  public static final int LANES = 256;

  // Costs of one lane, in 32nds of a step.
  private static final int STEP = 32;
  private static final int SIMPLE = 1;
  private static final int DIVISION = 4;
  private static final int FUNCTION = 24;
  private static final int BIG = 48;

  private final long[][] coordinates;
  private final Map<Node, long[]> columns = new HashMap<>();
  private final Map<Node, BigInteger[]> wholeColumns = new HashMap<>();
  private final List<IntConsumer> loops = new ArrayList<>();
  private long laneCost;

  /** For terms of the given variables. */
  public BatchEvaluator(List<Var> variables) {
    coordinates = new long[variables.size()][LANES];
    for (int i = 0; i < coordinates.length; i++) {
      columns.put(variables.get(i), coordinates[i]);
    }
    laneCost = coordinates.length;
  }

  /** Fills every column for the points of a box, and returns their number. */
  int evaluate(Box box) {
    int lanes = (int) box.points();
    int repeats = 1;
    for (int i = 0; i < coordinates.length; i++) {
      int period = repeats * (int) box.size(i);
      long value = box.lo(i);
      for (int lane = 0; lane < period; lane += repeats) {
        Arrays.fill(coordinates[i], lane, lane + repeats, value++);
      }
      for (int filled = period; filled < lanes; filled *= 2) {
        System.arraycopy(
            coordinates[i], 0, coordinates[i], filled, Math.min(filled, lanes - filled));
      }
      repeats = period;
    }
    evaluate(lanes);
    return lanes;
  }

  /** Fills every column for the points that the caller has put in the variables' columns. */
  public void evaluate(int lanes) {
    for (IntConsumer loop : loops) {
      loop.accept(lanes);
    }
  }

  /** What it costs to evaluate so many points. */
  public long steps(long lanes) {
    return 1 + (lanes + 8) * laneCost / STEP;
  }

  long coordinate(int variable, int lane) {
    return coordinates[variable][lane];
  }

  /** The column that {@link #evaluate} will fill with a node's values. */
  public long[] column(Node node) {
    if (node instanceof Term term && term.asAtom() != null) {
      return column(term.atom(0));
    }
    long[] column = columns.get(node);
    if (column == null) {
      column = new long[LANES];
      if (node instanceof Term term) {
        sum(term, column);
      } else if (node instanceof Cond cond) {
        condition(cond, column);
      } else {
        atom((Atom) node, column);
      }
      columns.put(node, column);
    }
    return column;
  }

  private void loop(int cost, IntConsumer loop) {
    laneCost += cost;
    loops.add(loop);
  }

  private void sum(Term term, long[] out) {
    long constant = term.constant().longValue();
    Arrays.fill(out, constant);
    if (!term.isConstant()) {
      loop(0, n -> Arrays.fill(out, 0, n, constant));
    }
    for (int k = 0; k < term.size(); k++) {
      long[] a = column(term.atom(k));
      long coefficient = term.coefficient(k).longValue();
      loop(
          SIMPLE,
          n -> {
            for (int i = 0; i < n; i++) {
              out[i] += coefficient * a[i];
            }
          });
    }
  }

  private void condition(Cond cond, long[] out) {
    if (cond instanceof Range range) {
      range(range, out);
      return;
    }
    long neutral = cond instanceof All || cond.isTrue() ? 1 : 0;
    loop(0, n -> Arrays.fill(out, 0, n, neutral));
    for (Node part : cond.children()) {
      long[] a = column(part);
      loop(
          SIMPLE,
          n -> {
            for (int i = 0; i < n; i++) {
              out[i] = (out[i] + a[i] + 1 - neutral) >> 1;
            }
          });
    }
  }

  private void range(Range range, long[] out) {
    long inside = range.inside() ? 1 : 0;
    BigInteger lo = range.low();
    BigInteger hi = range.high();
    if (Longs.isDetermined(range.form())) {
      // An unsigned comparison of the distance from the lower end.
      long[] a = column(range.form());
      long start = lo.longValue() + Long.MIN_VALUE;
      long end = hi.longValue() - start;
      loop(
          SIMPLE,
          n -> {
            for (int i = 0; i < n; i++) {
              out[i] = a[i] - start <= end ? inside : 1 - inside;
            }
          });
    } else {
      BigInteger[] a = whole(range.form());
      loop(
          FUNCTION,
          n -> {
            for (int i = 0; i < n; i++) {
              out[i] = a[i].compareTo(lo) >= 0 && a[i].compareTo(hi) <= 0 ? inside : 1 - inside;
            }
          });
    }
  }

  private void atom(Atom atom, long[] out) {
    if (atom instanceof Product product) {
      long[] a = column(product.left());
      long[] b = column(product.right());
      loop(
          SIMPLE,
          n -> {
            for (int i = 0; i < n; i++) {
              out[i] = a[i] * b[i];
            }
          });
    } else if (atom instanceof Choice choice) {
      long[] test = column(choice.condition());
      long[] a = column(choice.then());
      long[] b = column(choice.otherwise());
      loop(
          SIMPLE,
          n -> {
            for (int i = 0; i < n; i++) {
              out[i] = b[i] + test[i] * (a[i] - b[i]);
            }
          });
    } else if (atom instanceof Call call) {
      Op op = call.op();
      long[] a = column(call.left());
      long[] b = column(call.right());
      int cost = FloatInterval.isCostly(op) ? FUNCTION : DIVISION;
      loop(
          cost,
          n -> {
            for (int i = 0; i < n; i++) {
              out[i] = op.apply(a[i], b[i]);
            }
          });
    } else if (atom instanceof Lookup lookup) {
      long[] a = column(Longs.index(lookup));
      loop(
          DIVISION,
          n -> {
            for (int i = 0; i < n; i++) {
              out[i] = lookup.entry(a[i]);
            }
          });
    } else if (atom instanceof Grid grid) {
      long[] a = column(grid.index());
      GridCache cache = new GridCache(grid);
      loop(
          FUNCTION,
          n -> {
            for (int i = 0; i < n; i++) {
              out[i] = cache.bitsAt(a[i]);
            }
          });
    } else if (!(atom instanceof Mod mod ? mod(mod, out) : quotient((Quotient) atom, out))) {
      BigInteger[] a = whole(atom);
      loop(
          DIVISION,
          n -> {
            for (int i = 0; i < n; i++) {
              out[i] = a[i].longValue();
            }
          });
    }
  }

  /** False if 64 bits are not enough. */
  private boolean mod(Mod mod, long[] out) {
    long modulus = mod.modulus().longValue();
    if (mod.modulus().bitCount() == 1) {
      long[] a = column(mod.dividend());
      loop(
          SIMPLE,
          n -> {
            for (int i = 0; i < n; i++) {
              out[i] = a[i] & (modulus - 1);
            }
          });
    } else if (Longs.fits(mod.dividend()) && Longs.fits(mod.modulus())) {
      long[] a = column(mod.dividend());
      loop(
          DIVISION,
          n -> {
            for (int i = 0; i < n; i++) {
              out[i] = Math.floorMod(a[i], modulus);
            }
          });
    } else {
      return false;
    }
    return true;
  }

  /** False if 64 bits are not enough. */
  private boolean quotient(Quotient quotient, long[] out) {
    Term dividend = quotient.dividend();
    boolean unsigned = dividend.min().signum() >= 0 && dividend.max().bitLength() <= Long.SIZE;
    if (!Longs.fits(quotient.divisor()) || !(unsigned || Longs.fits(dividend))) {
      return false;
    }
    long divisor = quotient.divisor().longValue();
    long[] a = column(dividend);
    if (Long.bitCount(divisor) == 1) {
      int shift = Long.numberOfTrailingZeros(divisor);
      loop(
          SIMPLE,
          n -> {
            for (int i = 0; i < n; i++) {
              out[i] = unsigned ? a[i] >>> shift : a[i] >> shift;
            }
          });
    } else {
      loop(
          DIVISION,
          n -> {
            for (int i = 0; i < n; i++) {
              out[i] = unsigned ? Long.divideUnsigned(a[i], divisor) : Math.floorDiv(a[i], divisor);
            }
          });
    }
    return true;
  }

  private BigInteger[] whole(Node node) {
    BigInteger[] column = wholeColumns.get(node);
    if (column == null) {
      BigInteger[] out = new BigInteger[LANES];
      IntFunction<BigInteger> value = wholeValue(node);
      loop(
          BIG * (1 + node.children().size()),
          n -> {
            for (int i = 0; i < n; i++) {
              out[i] = value.apply(i);
            }
          });
      wholeColumns.put(node, out);
      return out;
    }
    return column;
  }

  private IntFunction<BigInteger> wholeValue(Node node) {
    if (node instanceof Term term) {
      BigInteger[][] atoms = term.children().stream().map(this::whole).toArray(BigInteger[][]::new);
      return lane -> {
        BigInteger sum = term.constant();
        for (int k = 0; k < atoms.length; k++) {
          sum = sum.add(atoms[k][lane].multiply(term.coefficient(k)));
        }
        return sum;
      };
    } else if (node instanceof Product product) {
      BigInteger[] a = whole(product.left());
      BigInteger[] b = whole(product.right());
      return lane -> a[lane].multiply(b[lane]);
    } else if (node instanceof Choice choice) {
      long[] test = column(choice.condition());
      BigInteger[] a = whole(choice.then());
      BigInteger[] b = whole(choice.otherwise());
      return lane -> test[lane] == 0 ? b[lane] : a[lane];
    } else if (node instanceof Mod mod) {
      BigInteger[] a = whole(mod.dividend());
      return lane -> a[lane].mod(mod.modulus());
    } else if (node instanceof Quotient quotient) {
      BigInteger[] a = whole(quotient.dividend());
      return lane -> Quotient.floor(a[lane], quotient.divisor());
    }
    long[] a = column(node);
    return lane -> BigInteger.valueOf(a[lane]);
  }
}
