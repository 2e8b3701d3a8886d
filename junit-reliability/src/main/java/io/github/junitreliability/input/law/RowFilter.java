package io.github.junitreliability.input.law;

import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Any;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Grid;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Product;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongBinaryOperator;

/**
 * Tests a condition on many rows, a block at a time and each shared part once, in 64-bit
 * arithmetic. A range whose terms may not fit that is tested row by row instead.
 */
final class RowFilter {
  private static final int BLOCK = 4096;

  private final Map<Var, long[]> columns;
  private final int start;
  private final int size;
  private final Map<Atom, long[]> atoms = new HashMap<>();
  private final Map<Cond, BitSet> conditions = new HashMap<>();

  private RowFilter(Map<Var, long[]> columns, int start, int size) {
    this.columns = columns;
    this.start = start;
    this.size = size;
  }

  static BitSet rows(Cond condition, Map<Var, long[]> columns, int rows) {
    long[] words = new long[rows / Long.SIZE + 1];
    for (int start = 0; start < rows; start += BLOCK) {
      long[] block =
          new RowFilter(columns, start, Math.min(BLOCK, rows - start))
              .test(condition)
              .toLongArray();
      System.arraycopy(block, 0, words, start / Long.SIZE, block.length);
    }
    return BitSet.valueOf(words);
  }

  private BitSet test(Cond condition) {
    BitSet rows = conditions.get(condition);
    if (rows != null) {
      return rows;
    }
    rows = new BitSet(size);
    rows.set(0, size, condition.isTrue() || condition instanceof All);
    if (condition instanceof All all) {
      for (Cond part : all.parts()) {
        rows.and(test(part));
      }
    } else if (condition instanceof Any any) {
      for (Cond part : any.parts()) {
        rows.or(test(part));
      }
    } else if (condition instanceof Range range) {
      mark(range, rows);
    }
    conditions.put(condition, rows);
    return rows;
  }

  private void mark(Range range, BitSet rows) {
    if (!fits(range.form())) {
      for (int row = 0; row < size; row++) {
        rows.set(row, valuation(range, row).holds(range));
      }
      return;
    }
    long[] values = values(range.form());
    long low = range.low().longValue();
    long high = range.high().longValue();
    long[] words = new long[size / Long.SIZE + 1];
    for (int row = 0; row < size; row++) {
      boolean holds = (values[row] >= low && values[row] <= high) == range.inside();
      words[row / Long.SIZE] |= (holds ? 1L : 0L) << row;
    }
    rows.or(BitSet.valueOf(words));
  }

  private Valuation valuation(Node node, int row) {
    Map<Var, Long> values = new HashMap<>();
    for (Var variable : node.variables()) {
      values.put(variable, Objects.requireNonNull(columns.get(variable))[start + row]);
    }
    return new Valuation(values);
  }

  private static boolean fits(Term term) {
    return term.within(Long.MIN_VALUE, Long.MAX_VALUE);
  }

  /** The low 64 bits of a term on each row. */
  private long[] values(Term term) {
    long[] sum = new long[size];
    Arrays.fill(sum, term.constant().longValue());
    for (int i = 0; i < term.size(); i++) {
      Atom atom = term.atom(i);
      long[] values = atoms.get(atom);
      if (values == null) {
        values = compute(atom);
        atoms.put(atom, values);
      }
      long coefficient = term.coefficient(i).longValue();
      for (int row = 0; row < size; row++) {
        sum[row] += coefficient * values[row];
      }
    }
    return sum;
  }

  private long[] compute(Atom atom) {
    if (atom instanceof Var variable) {
      return Arrays.copyOfRange(Objects.requireNonNull(columns.get(variable)), start, start + size);
    } else if (atom instanceof Product product) {
      return combine(product.left(), product.right(), (a, b) -> a * b);
    } else if (atom instanceof Call call) {
      return combine(call.left(), call.right(), call.op()::apply);
    } else if (atom instanceof Grid grid) {
      return combine(grid.index(), Term.ZERO, (index, none) -> grid.bitsAt(index));
    } else if (atom instanceof Lookup lookup && fits(lookup.index())) {
      return combine(lookup.index(), Term.ZERO, (index, none) -> lookup.entry(index));
    } else if (atom instanceof Quotient quotient
        && fits(quotient.dividend())
        && fits(Term.of(quotient.divisor()))) {
      return combine(quotient.dividend(), Term.of(quotient.divisor()), Math::floorDiv);
    } else if (atom instanceof Mod mod
        && mod.modulus().bitCount() == 1
        && mod.modulus().bitLength() <= Long.SIZE + 1) {
      return combine(mod.dividend(), Term.of(mod.max()), (a, mask) -> a & mask);
    } else if (atom instanceof Mod mod && fits(mod.dividend()) && fits(Term.of(mod.modulus()))) {
      return combine(mod.dividend(), Term.of(mod.modulus()), Math::floorMod);
    } else if (atom instanceof Choice choice) {
      long[] then = values(choice.then());
      long[] chosen = values(choice.otherwise());
      test(choice.condition()).stream().forEach(row -> chosen[row] = then[row]);
      return chosen;
    }
    long[] values = new long[size];
    Arrays.setAll(values, row -> valuation(atom, row).evaluate(atom.term()).longValue());
    return values;
  }

  private long[] combine(Term left, Term right, LongBinaryOperator operator) {
    long[] result = values(left);
    long[] operand = values(right);
    for (int row = 0; row < size; row++) {
      result[row] = operator.applyAsLong(result[row], operand[row]);
    }
    return result;
  }
}
