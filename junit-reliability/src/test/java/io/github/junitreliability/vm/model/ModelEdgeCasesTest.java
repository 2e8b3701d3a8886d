package io.github.junitreliability.vm.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import io.github.junitreliability.explore.Explored;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.text.DecimalFormatSymbols;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The edges of the models: their exceptions, their caches, and subclasses of what they touch. */
class ModelEdgeCasesTest {
  @TestFactory
  Stream<DynamicTest> agreeWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "storesTheWrongType",
        "readsAsTheWrongType",
        "writesAFinalField",
        "namesTheWrongType"
      })
  void aVarHandleThatWouldThrowIsGrey(String fixture) {
    assertThat(Explored.of(Misuses.class, fixture).masses()).isEqualTo("0 0 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sharesADigest", "leavesNoRoomForADigest"})
  void whatDependsOnTheProviderOfADigestIsGrey(String fixture) {
    assertThat(Explored.of(Misuses.class, fixture).masses()).isEqualTo("0 0 1");
  }

  @Test
  void theLengthOfThisMonthIsGrey() {
    assertThat(Explored.of(Misuses.class, "measuresThisMonth").masses()).isEqualTo("0 0 1");
  }

  @Test
  void loggingAtNoLevelIsGrey() {
    assertThat(Explored.of(Misuses.class, "logsAtNoLevel").masses()).isEqualTo("0 0 1");
  }

  record Touchy() {
    @Override
    public boolean equals(Object other) {
      throw new IllegalStateException();
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  record Framed(int before, Touchy middle, int after) {}

  static class Symbols extends DecimalFormatSymbols {
    private static final long serialVersionUID = 1;
    String infinity = "mine";

    Symbols() {
      super(Locale.US);
    }
  }

  static class Fixtures {
    char mask;

    static Object array(int kind) {
      return Arrays.asList(
              new byte[] {-1},
              new char[] {'a'},
              new int[] {7},
              new float[] {2},
              new boolean[] {true},
              new Integer[] {7},
              "no array",
              null)
          .get(kind);
    }

    void readsABufferBeforeItsText(@Domain(min = 8, max = 11) int x) {
      StringWriter writer = new StringWriter();
      writer.write("n" + x);
      assert writer.getBuffer().charAt(0) == 'n';
      assert writer.toString().equals("n10");
    }

    void keepsBytesOfSymbolicLength(
        @Domain(min = 0, max = 4) int n, @Domain(min = 0, max = 4) int way) {
      byte[] bytes = new byte[n];
      String text = new String(bytes, StandardCharsets.ISO_8859_1);
      assert switch (way) {
        case 0 -> text.equals("\0\0");
        case 1 -> (text + n).length() == 3;
        case 2 -> text.intern().isEmpty();
        case 3 -> ("a" + text).hashCode() == 'a';
        default -> String.format("%3s", text).startsWith("  \0");
      };
    }

    void keepsATextThatIsNormal(@Domain(length = 2, chars = "e\u0301") String text) {
      assertSame(text, Normalizer.normalize(text, Normalizer.Form.NFC));
    }

    void formatsAnEmptyText(@Domain(maxLength = 1, chars = "a") String text) {
      assertSame("", String.format("%s", text));
    }

    void keepsATextThatIsTrim(@Domain(min = 'a', max = 'c') char letter) {
      String text = letter + (letter == 'b' ? " " : "");
      assertSame(text, StringUtils.trim(text));
    }

    void measuresAGivenMonth(@Domain(min = 0, max = 3) int month, boolean byFields) {
      Calendar calendar = new GregorianCalendar();
      if (byFields) {
        calendar.clear();
        calendar.set(2024, month, 1);
      } else {
        calendar.setTimeInMillis((month * 30 + 15) * 86_400_000L);
      }
      assertEquals(31, calendar.getActualMaximum(Calendar.DAY_OF_MONTH));
    }

    void logsAnObject(boolean loudly) {
      Object unprintable =
          new Object() {
            @Override
            public String toString() {
              throw new IllegalStateException();
            }
          };
      System.getLogger("corners")
          .log(loudly ? System.Logger.Level.ERROR : System.Logger.Level.TRACE, unprintable);
    }

    void copiesThroughViews(@Domain(min = -2, max = 2) int x, boolean little, boolean readOnly) {
      ByteBuffer bytes =
          ByteBuffer.allocate(32).order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      IntBuffer ints = bytes.asIntBuffer();
      (readOnly ? ints.asReadOnlyBuffer() : ints).put(new int[] {0, 1, 2, x, 4, 5, 6}, 1, 6);
      short[] halves = new short[9];
      bytes.asShortBuffer().get(halves, 1, 8);
      assertEquals(halves[5], (short) bytes.asCharBuffer().toString().charAt(4));
      assertEquals(-1, halves[5]);
    }

    void misusesAField(boolean open, boolean present, @Domain(min = 0, max = 3) int way)
        throws ReflectiveOperationException {
      Field field = Misuses.class.getDeclaredField("fixed");
      field.setAccessible(open);
      Misuses holder = present ? new Misuses() : null;
      switch (way) {
        case 0 -> field.setLong(holder, 1);
        case 1 -> field.setShort(holder, (short) 1);
        case 2 -> field.set(holder, 1L);
        default -> field.getShort(holder);
      }
    }

    void readsElements(
        @Domain(min = 0, max = 7) int kind,
        @Domain(min = -1, max = 1) int index,
        @Domain(min = 0, max = 3) int way) {
      Object array = array(kind);
      switch (way) {
        case 0 -> assertEquals(7, Array.get(array, index));
        case 1 -> assertEquals('a', Array.getInt(array, index));
        case 2 -> assertEquals(-1.0, Array.getDouble(array, index));
        default -> assertEquals(true, Array.getBoolean(array, index));
      }
    }

    void writesElements(
        @Domain(min = 0, max = 7) int kind,
        @Domain(min = -1, max = 1) int index,
        @Domain(min = 0, max = 5) int way) {
      Object array = array(kind);
      switch (way) {
        case 0 -> Array.setShort(array, index, (short) 65);
        case 1 -> Array.setChar(array, index, 'A');
        default -> Array.set(array, index, Arrays.asList(65, 'A', "A", null).get(way - 2));
      }
      assertEquals(65, Array.get(array, 0));
    }

    void comparesArraysOfEveryType(
        @Domain(min = 0, max = 6) int kind,
        @Domain(min = 0, max = 10) int index,
        @Domain(min = 0, max = 1) byte value) {
      Class<?> element =
          List.of(
                  byte.class,
                  short.class,
                  int.class,
                  long.class,
                  float.class,
                  double.class,
                  long.class)
              .get(kind);
      Object changed = Array.newInstance(element, 11);
      Array.setByte(changed, index, value);
      if (kind == 6) {
        assertEquals(LongBuffer.allocate(11), LongBuffer.wrap((long[]) changed));
      }
      assert Objects.deepEquals(changed, Array.newInstance(element, 11));
    }

    void copiesBetweenBuffers(@Domain(min = 0, max = 3) int from, @Domain(min = 0, max = 1) int x) {
      LongBuffer source = LongBuffer.wrap(new long[] {5, x, 1}).position(from);
      assertEquals(1, LongBuffer.allocate(3).put(9).put(source).get(1));
    }

    void comparesRecordsFromTheEnd(
        @Domain(min = 0, max = 1) int x, @Domain(min = 0, max = 1) int y) {
      assert !new Framed(x, new Touchy(), y).equals(new Framed(0, new Touchy(), 0));
    }

    void hidesAFieldOfTheJdk(boolean own) {
      Symbols symbols = new Symbols();
      assertEquals("mine", own ? symbols.infinity : symbols.getInfinity().intern());
    }

    void masksACharacter(@Domain(min = 0x7FFF, max = 0x8000) char bits) throws Exception {
      MethodHandles.lookup()
          .findVarHandle(Fixtures.class, "mask", char.class)
          .getAndBitwiseOr(this, bits);
      assert mask > 0x7FFF;
    }

    void refersToACachedBox(@Domain(min = 0, max = 2) int x) {
      assert new WeakReference<Integer>(x).refersTo(1);
    }

    void printsWhatIsNotThere(@Domain(min = -1, max = 2) int x) {
      new PrintWriter(System.out, true).println(x);
      System.out.append("a", 0, x).print(x == 0 ? null : new char[1]);
    }

    void wordsAnInterruptedSleep(@Domain(min = -1, max = 0) int nanos) {
      try {
        Thread.currentThread().interrupt();
        Thread.sleep(1, nanos);
      } catch (InterruptedException | IllegalArgumentException e) {
        assert Thread.interrupted() ? e.getMessage().startsWith("nano") : e.getMessage().isEmpty();
      }
    }
  }

  static class Misuses {
    final int fixed = 1;
    String text = "a";

    static VarHandle handle(String name, Class<?> type) throws ReflectiveOperationException {
      return MethodHandles.lookup().findVarHandle(Misuses.class, name, type);
    }

    void sharesADigest() throws Exception {
      MessageDigest digest = MessageDigest.getInstance("MD5");
      Thread other = new Thread(() -> digest.update((byte) 1));
      other.start();
      digest.update((byte) 1);
      other.join();
    }

    void leavesNoRoomForADigest() throws Exception {
      MessageDigest.getInstance("MD5").digest(new byte[4], 0, 4);
    }

    void measuresThisMonth() {
      assertEquals(31, new GregorianCalendar().getActualMaximum(Calendar.DAY_OF_MONTH));
    }

    void logsAtNoLevel() {
      System.getLogger("corners").log(null, "lost");
    }

    void storesTheWrongType() {
      MethodHandles.arrayElementVarHandle(Object[].class).set(new String[1], 0, this);
    }

    void readsAsTheWrongType() throws Exception {
      assert (Integer) handle("text", String.class).get(this) != null;
    }

    void writesAFinalField() throws Exception {
      handle("fixed", int.class).set(this, 2);
    }

    void namesTheWrongType() throws Exception {
      handle("fixed", long.class);
    }
  }
}
