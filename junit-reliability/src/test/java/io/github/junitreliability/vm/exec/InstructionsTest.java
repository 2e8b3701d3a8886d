package io.github.junitreliability.vm.exec;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import io.github.junitreliability.explore.FreshStatics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Each family of instructions, against the real JVM. */
class InstructionsTest {
  @TestFactory
  Stream<DynamicTest> arithmeticIsExactToTheBit() {
    return Differential.of(Arithmetic.class);
  }

  @TestFactory
  Stream<DynamicTest> controlFollowsTheInputs() {
    return Differential.of(Control.class);
  }

  @TestFactory
  Stream<DynamicTest> arraysTakeSymbolicIndicesAndLengths() {
    return Differential.of(ArrayUse.class);
  }

  @TestFactory
  Stream<DynamicTest> callsFindTheirMethods() {
    return Differential.of(Calls.class);
  }

  @TestFactory
  Stream<DynamicTest> classesInitialiseAsInAFreshJvm() {
    return Differential.of(Statics.class);
  }

  static class Arithmetic {
    void intOverflow(
        @Domain(min = Integer.MAX_VALUE - 40) int x, @Domain(min = -3, max = 30) int y) {
      assert x + y > 0 && x * y < 5 || -(x + 1) == x + 1;
    }

    void longOverflow(
        @Domain(max = Long.MIN_VALUE + 20) long x, @Domain(min = -4, max = 9) long y) {
      assert x - y < 0 && x * y <= 0 && -x != x;
    }

    void divisionOfNegatives(@Domain(min = -40, max = 40) int x) {
      assert x / 7 != -2 && x % 5 != -3 && x / -3 != 4 && x % -4 != 1;
    }

    void divisionByAnInput(@Domain(min = -20, max = 20) int x, @Domain(min = -5, max = 5) long y) {
      assert x / y < 3 && x % (int) y > -2;
    }

    void leastValueByMinusOne(
        @Domain(max = Integer.MIN_VALUE + 2) int x, @Domain(min = -2, max = 1) int y) {
      assert x / y >= 0 || x / -1 < 0 || ((long) x << 32) / y > 0;
    }

    void narrowing(@Domain(min = 32_600, max = 33_000) int x) {
      assert (byte) x < 100 && (short) x > 0
          || (char) -x % 3 == 0
          || (int) (x * 70_000L) > -2_000_000_000;
    }

    void shifts(@Domain(min = -9, max = 9) int x, @Domain(min = -2, max = 66) int by) {
      assert (x << by) >= (x >> by) || (x >>> by) > 7 || ((long) x >>> by) < (3L << by);
    }

    void branchesSavedByBits(@Domain(min = -9, max = 9) int x, @Domain(min = -4, max = 5) long y) {
      int zero = (x - 2 | y + 1) == 0 ? 1 : 0;
      int negative = (x | y | x - y) < 0 ? 2 : 0;
      int natural = (x + 3 | y) >= 0 ? 4 : 0;
      int equal = (x ^ y) != 0 ? 8 : 0;
      assert (zero + negative + natural + equal) % 3 != 1;
    }

    void masks(byte x, @Domain(min = -6, max = 6) long y) {
      assert (x & 0x3C) != 8
          && (x | y) != -3
          && (x ^ y) != 5
          && (x & -8) != 16
          && (~x & y) != 2
          && (x ^ 0x55) > -120;
    }

    void compoundAssignment(byte x, @Domain(min = 65_530) char c) {
      byte b = x;
      char d = c;
      b += 100;
      d += 3;
      b >>>= 1;
      assert b++ < 40 && ++d > 2;
    }

    void doubles(
        @Domain(from = -1, to = 1, step = 0.1) double d, @Domain(min = -3, max = 3) int n) {
      assert d * 3 != 0.30000000000000004
          && !(d / n > 0.4)
          && (int) (d * 10) % 4 != 1
          && -d % 0.3 < 0.2;
    }

    void floats(
        @Domain(from = -2, to = 2, step = 0.3) float f,
        @Domain(min = 16_777_210, max = 16_777_230) int n) {
      float sum = f + n;
      assert (long) sum != n + 1 && (f / 0 < 0 || f * f - 1 > 0) && (double) f != 0.1;
    }

    void notANumber(@Domain(min = -2, max = 2) int n) {
      double d = n / (double) n;
      assert d >= 1 || d < 1 || (long) d != 0;
    }

    void longChain(@Domain(min = 0, max = 200) int seed) {
      int x = seed;
      for (int i = 0; i < 500; i++) {
        x = (x ^ (x << 7)) * 31 + (x >>> 3) + i;
      }
      assert x % 3 == 0;
    }

    void mathFunctions(
        @Domain(max = Integer.MIN_VALUE + 5) int x, @Domain(min = -9, max = 9) int y) {
      assert Math.abs(x) > 0
          && Math.floorMod(y, 4) != 3
          && Math.max(y, 2) < Math.min(8, Integer.bitCount(x) + 6);
      assert Math.addExact(x, y) < 0;
    }
  }

  static class Control {
    int field;
    long wide;

    void switches(@Domain(min = -3, max = 12) int x) {
      int sum = 0;
      switch (x) {
        case 1, 2 -> sum = 4;
        case 3 -> sum = 5;
        case 5 -> throw new IllegalStateException();
        default -> sum = 1;
      }
      sum +=
          switch (x * 1000) {
            case -2000 -> 4;
            case 11_000 -> 7;
            default -> 0;
          };
      assert sum < 5;
    }

    void stringSwitch(@Domain(length = 2, chars = "AaB") String s) {
      switch (s) {
        case "Aa" -> throw new IllegalStateException();
        case "BB" -> throw new IllegalArgumentException();
        default -> field++;
      }
    }

    void loops(@Domain(min = 1, max = 60) int start) {
      int steps = 0;
      for (int n = start; n != 1; n = n % 2 == 0 ? n / 2 : 3 * n + 1) {
        if (++steps > 25) {
          break;
        }
      }
      assert steps < 15;
    }

    void handlersAndFinally(@Domain(min = -2, max = 6) int x) {
      try {
        try {
          field = 12 / x;
          if (x == 3) {
            throw new IllegalStateException();
          }
        } catch (IllegalArgumentException | ArithmeticException e) {
          field = e.getMessage().length();
        } finally {
          field++;
        }
      } catch (IllegalStateException e) {
        assert field == 4;
      }
      assert field != 10;
    }

    void resources(boolean inBody, boolean inClose) throws Exception {
      try (AutoCloseable resource = () -> fail(inClose)) {
        fail(inBody && resource != null);
      } catch (IllegalStateException e) {
        assert e.getSuppressed().length == 0;
      }
    }

    void stackShuffles(@Domain(min = 0, max = 3) int x, @Domain(min = 0, max = 3) long y) {
      long[] longs = {1, 2, 3, 4};
      int[] ints = {4, 3, 2, 1};
      int local = x;
      long sum =
          (longs[x] += y)
              + ints[x]++
              + (field = local++)
              + (wide += y)
              + wide++
              + (local = local + local)
              + local;
      assert sum % 3 != 0 || longs[x] + wide > 8;
    }

    void monitors(@Domain(min = 0, max = 2) int x) {
      Object lock = x == 0 ? null : this;
      synchronized (lock) {
        fail(x == 2);
        lock.notifyAll();
      }
      lock.notify();
    }

    void hotLoopsAreCompiled(@Domain(min = 0, max = 5) int x) {
      int[] cells = new int[7];
      byte[] bytes = new byte[3];
      Object none = null;
      double mean = 0;
      for (int i = 0; i < 60_000; i++) {
        for (int j = 0; j < bytes.length; j++) {
          bytes[j] += (byte) (i >>> j);
        }
        cells[i % 7] += i == 59_990 ? x : bytes[i % 3] / (i - 59_995 | x);
        wide = wide * 31 + cells[(i + 1) % cells.length] + (none == null ? field++ : 1);
        mean += i * 0.5;
      }
      assert (wide + (long) mean) % 2 == 0;
    }

    void recursion(@Domain(min = 0, max = 9) int n) {
      assert fibonacci(n) % 2 == 1;
    }

    private static int fibonacci(int n) {
      return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
    }

    private static void fail(boolean fails) {
      if (fails) {
        throw new IllegalStateException();
      }
    }
  }

  static class ArrayUse {
    void index(@Domain(min = -2, max = 7) int i) {
      int[] table = {3, 1, 4, 1, 5, 9};
      assert table[table[i]] > 1;
    }

    void store(
        @Domain(min = -1, max = 3) int i,
        @Domain(min = 0, max = 3) int j,
        @Domain(min = 120, max = 130) int value) {
      byte[] bytes = new byte[3];
      bytes[i] = (byte) value;
      assert bytes[j] >= 0;
    }

    void length(@Domain(min = -2, max = 6) int n, @Domain(min = 0, max = 5) int i) {
      long[] cells = new long[n];
      cells[i] = n;
      assert cells.clone()[cells.length - 1] == 0 && Arrays.copyOf(cells, 2)[1] == 0;
    }

    void dimensions(@Domain(min = -1, max = 3) int rows, @Domain(min = -1, max = 3) int columns) {
      char[][][] grid = new char[rows][columns][];
      assert grid[1][1] == null;
      grid[0][2][0] = 'x';
    }

    void covariance(@Domain(min = 0, max = 3) int i) {
      Object[] strings = new String[3];
      Object[] values = {"a", 1, null, "b"};
      strings[i] = values[i];
      System.arraycopy(values, i, strings, 0, 2);
    }

    void inputs(@Domain(maxLength = 4, min = 0, max = 2) int[] values) {
      for (int i = 1; i < values.length; i++) {
        assert values[i - 1] <= values[values[i]];
      }
    }
  }

  interface Shape {
    int area();

    default int twice() {
      return 2 * area();
    }
  }

  interface Scaled extends Shape {
    @Override
    default int twice() {
      return Shape.super.twice() + 1;
    }
  }

  record Square(int side) implements Shape {
    @Override
    public int area() {
      return side * side;
    }
  }

  static class Strip implements Shape, Cloneable {
    int length;

    @Override
    public int area() {
      return length;
    }

    Strip copy() throws CloneNotSupportedException {
      return (Strip) clone();
    }
  }

  static class WideStrip extends Strip implements Scaled {
    @Override
    public int area() {
      return 3 * super.area();
    }
  }

  static class Calls {
    void dispatch(@Domain(min = 0, max = 3) int kind, @Domain(min = 0, max = 6) int size)
        throws CloneNotSupportedException {
      Strip strip = kind == 1 ? new Strip() : new WideStrip();
      strip.length = size;
      Shape shape = kind == 0 ? new Square(size) : kind == 3 ? null : strip.copy();
      strip.length = 0;
      assert shape.twice() < 19;
      assert shape instanceof Scaled || ((Strip) shape).length > 2;
    }

    void lambdas(@Domain(min = -4, max = 4) int x, @Domain(min = -4, max = 4) long y) {
      LongUnaryOperator shift = value -> value * x + y;
      Function<Integer, Shape> square = Square::new;
      ToLongFunction<Shape> area = Shape::area;
      Supplier<Integer> bound = new Square(x)::area;
      BinaryOperator<Long> larger = Math::max;
      assert larger.apply(shift.applyAsLong(area.applyAsLong(square.apply(x))), y) < bound.get();
    }

    void recordMethods(@Domain(min = 0, max = 12) int x) {
      Square square = new Square(x);
      assert !square.equals(new Square(4))
          && square.hashCode() != 7
          && !square.toString().equals("Square[side=11]");
    }

    void boxIdentity(@Domain(min = 120, max = 135) int x) {
      Integer a = x;
      Integer b = x;
      assert a == b && a != (Integer) 125;
    }

    @SuppressWarnings("removal")
    private static final Object[] BOXES = {
      new Integer(3), 4, new Long(5), 6L, new Boolean(true), false
    };

    void valueThatOnlyTheConditionsFix(
        @Domain(min = 0, max = 8) int x, @Domain(min = 0, max = 11) int y) {
      long[] wide = {-1, 1L << 40, 7, Long.MIN_VALUE, 0, 99, 1L << 62, -5, 3};
      if ((x * 5 + y * 3) % 11 == 1) {
        assert Double.toString(wide[x] * 0.3 + y).length() % 2 == 0;
      }
    }

    void parksAfterAnInterruptThatWasCleared(boolean clears) {
      Thread.currentThread().interrupt();
      assert !clears || Thread.interrupted();
      LockSupport.park();
      assert Thread.interrupted();
    }

    void constructedBoxesAreNotCached(@Domain(min = 0, max = 7) int x, Boolean flag) {
      for (Object box : new Object[] {x, (long) x}) {
        assert box != BOXES[0] && box != BOXES[1] && box != BOXES[2] && box != BOXES[3];
      }
      assert flag != BOXES[4] && flag != BOXES[5];
    }
  }

  @FreshStatics
  static class Statics {
    static int counter;
    static final List<Integer> LOG = new ArrayList<>();

    static class Counted {
      static final int SEEN = ++counter;
    }

    static class Parent {
      static {
        LOG.add(1);
      }
    }

    static class Child extends Parent {
      static {
        LOG.add(2);
      }
    }

    static class Broken {
      static int value = 1 / counter;
    }

    static class Table {
      static final int[] SQUARES = {0, 1, 4, 9};
    }

    void initialisersSeeEarlierWrites(@Domain(min = 0, max = 5) int x) {
      counter = x;
      if (x > 1) {
        assert Counted.SEEN == 4;
      }
      assert counter != 1;
    }

    void superclassesComeFirst(boolean parentFirst, boolean child) {
      Object first = parentFirst ? new Parent() : LOG.add(0);
      Object second = child ? new Child() : first;
      assert LOG.equals(List.of(1, 2)) && second != null;
    }

    void aFailedInitialiserStaysFailed(@Domain(min = 0, max = 2) int x, boolean again) {
      counter = x;
      try {
        assert Broken.value == 1;
      } catch (ExceptionInInitializerError e) {
        Broken.value = again ? 1 : 2;
      }
    }

    void noInputSeesAnothersWrites(@Domain(min = 0, max = 3) int x) {
      Table.SQUARES[x] += 5;
      assert Table.SQUARES[0] + Table.SQUARES[1] < 6;
    }
  }
}
