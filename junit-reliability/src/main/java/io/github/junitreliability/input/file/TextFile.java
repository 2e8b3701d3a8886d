package io.github.junitreliability.input.file;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.input.syntax.ConfigurationException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file that an annotation names, in whichever encoding it was saved. */
public final class TextFile {
  private static final int SNIFFED_BYTES = 4096;
  private static final Set<String> DELIMITED = Set.of("csv", "tsv", "psv");
  private static final Set<String> JSON_LINES = Set.of("jsonl", "ndjson");
  private static final Set<String> PLAIN = Set.of("log", "txt");
  private static final Pattern ARRAY = Pattern.compile("[\\s\\uFEFF]*+\\[");
  private static final Pattern PACKED = Pattern.compile("(?i)\\.gz$");

  private final String name;
  private final FileContent content;
  private FileContent.@Nullable Survey survey;
  private final Map<Object, Object> remembered = new HashMap<>();

  /** Something that is done with a file's text. */
  interface Reading<T> {
    T of(TextReader text) throws IOException;
  }

  /** A file with this name and content. */
  public TextFile(String name, byte[] bytes) {
    this(name, new FileContent(name, bytes));
  }

  TextFile(String name, FileContent content) {
    this.name = name;
    this.content = content;
    if (!content.isSmall() && !isTable() && !PLAIN.contains(ending())) {
      throw content.largerThan(FileContent.HEAD);
    }
  }

  /**
   * Looks beside the class, at the class path's root, then in the {@code profiles} folder of the
   * class's location, the working directory and their ancestors.
   */
  public static TextFile find(Class<?> testClass, String name) {
    return FileFinder.find(testClass, name);
  }

  static ConfigurationException unreadable(String name, Exception cause) {
    return new ConfigurationException(name, "the file cannot be read: " + cause);
  }

  /** Its name, as the annotation has it. */
  public String name() {
    return name;
  }

  /** Its name without folders and extension. */
  public String stem() {
    return unpacked(name).substring(name.lastIndexOf('/') + 1).replaceFirst("\\.[^.]*$", "");
  }

  /** What follows the last dot of its name, in lower case, and before any {@code .gz}. */
  public String ending() {
    return ending(name);
  }

  private static String ending(String name) {
    String plain = unpacked(name);
    return plain.substring(plain.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }

  private static String unpacked(String name) {
    return PACKED.matcher(name).replaceFirst("");
  }

  /** Whether it is a {@link DataTable}, as far as its name and its start tell. */
  public boolean isTable() {
    return DELIMITED.contains(ending()) || holdsObjects();
  }

  /** Whether it is JSON Lines or a JSON array. */
  boolean holdsObjects() {
    return JSON_LINES.contains(ending())
        || (ending().equals("json") && ARRAY.matcher(content.start(SNIFFED_BYTES)).lookingAt());
  }

  /** Its name with a line number, for a message. */
  public String place(int line) {
    return name + ":" + line;
  }

  /**
   * Its encoding.
   *
   * @param words words that it is likely to contain. A legacy code page is not marked in the file,
   *     so the one in which most of them appear is chosen.
   */
  Charset encoding(Collection<String> words) {
    Charset unicode = survey().unicode();
    if (unicode != null) {
      return unicode;
    }
    List<String> telling = CodePages.telling(words);
    return remembered(
        telling,
        Charset.class,
        () -> {
          try {
            return CodePages.guess(content, telling);
          } catch (IOException e) {
            throw unreadable(name, e);
          }
        });
  }

  <T> T read(Charset encoding, Reading<T> reading) {
    try (TextReader text = new TextReader(name, new InputStreamReader(content.open(), encoding))) {
      return reading.of(text);
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** The whole text of a small file, with line feeds between lines and accents composed. */
  public String text() {
    return read(
        encoding(List.of()),
        text -> {
          StringWriter whole = new StringWriter();
          text.transferTo(whole);
          return whole.toString();
        });
  }

  /**
   * Passes on each line with its number.
   *
   * @param words as for {@link #encoding}
   */
  public void forEachLine(Collection<String> words, ObjIntConsumer<String> reader) {
    read(
        encoding(words),
        text -> {
          int number = 0;
          for (String line = text.line(); line != null; line = text.line()) {
            reader.accept(line, ++number);
          }
          return number;
        });
  }

  /**
   * What some work on this file gives. It is done once for all tests that ask with an equal key.
   */
  public synchronized <T> T remembered(Object key, Class<T> type, Supplier<T> work) {
    Object known = remembered.get(key);
    if (known == null) {
      try {
        known = work.get();
      } catch (OutOfMemoryError e) {
        throw new ConfigurationException(
            name,
            "the file needs more memory than the test's JVM has. Raise its -Xmx, or join or sample the rows.");
      }
      remembered.put(key, known);
    }
    return type.cast(known);
  }

  private synchronized FileContent.Survey survey() {
    try {
      survey = survey == null ? content.survey() : survey;
      return survey;
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  boolean isUnicode() {
    return survey().unicode() != null;
  }

  /**
   * Refuses a word that is not ASCII if the code page was guessed. It is for words that cannot be
   * checked against known names.
   */
  String requireCertain(String word, String place) {
    if (!isUnicode() && word.chars().anyMatch(letter -> letter > 127)) {
      throw new ConfigurationException(
          place,
          quote(word) + " may be misread, since the file is not in UTF-8. Save it as UTF-8.");
    }
    return word;
  }

  /** A checksum of its content, which is the same with either kind of line end. */
  public long checksum() {
    return survey().checksum();
  }
}
