package io.github.junitreliability.input.file;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.input.syntax.ConfigurationException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A file that an annotation names, in whichever encoding it was saved. */
public final class TextFile {
  private static final int MIB = 1 << 20;
  private static final int LARGEST_DATA = 128 * MIB;
  private static final int LARGEST_OTHER = 2 * MIB;
  private static final Set<String> DELIMITED = Set.of("csv", "tsv", "psv");
  private static final Set<String> JSON_LINES = Set.of("jsonl", "ndjson");
  private static final Set<String> PLAIN = Set.of("log", "txt");
  private static final Pattern ARRAY = Pattern.compile("[\\s\\uFEFF]*+\\[");
  private static final Pattern PACKED = Pattern.compile("(?i)\\.gz$");
  private static final byte[] GZIP = {0x1F, (byte) 0x8B};
  private static final List<String> CODE_PAGES =
      List.of(
          "windows-1252",
          "windows-1250",
          "windows-1251",
          "windows-1253",
          "windows-1254",
          "x-MacRoman",
          "IBM850",
          "Shift_JIS",
          "GBK",
          "Big5",
          "EUC-KR");

  private final String name;
  private final byte[] bytes;

  /** Null if the file is in no Unicode encoding. */
  private final @Nullable String unicode;

  /** A file with this name and content. */
  public TextFile(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes;
    this.unicode = decode(bytes);
  }

  /**
   * Looks beside the class, at the class path's root, then in the {@code profiles} folder of the
   * class's location, the working directory and their ancestors.
   */
  public static TextFile find(Class<?> testClass, String name) {
    try {
      for (String resource : List.of(name, "/" + name)) {
        try (InputStream stream = testClass.getResourceAsStream(resource)) {
          if (stream != null) {
            return read(name, stream);
          }
        }
      }
      for (Path start : List.of(location(testClass), Path.of(""))) {
        for (Path folder = start.toAbsolutePath(); folder != null; folder = folder.getParent()) {
          Path file = folder.resolve("profiles").resolve(name);
          if (Files.isRegularFile(file)) {
            try (InputStream stream = Files.newInputStream(file)) {
              return read(name, stream);
            }
          }
        }
      }
    } catch (IOException | IllegalArgumentException | URISyntaxException e) {
      throw new ConfigurationException(name, "the file cannot be read: " + e);
    }
    throw new ConfigurationException(
        "there is no file %s. Put it in src/test/resources/%s, in src/test/resources or in profiles."
            .formatted(quote(name), testClass.getPackageName().replace('.', '/')));
  }

  private static Path location(Class<?> type) throws URISyntaxException {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    URL url = source == null ? null : source.getLocation();
    return url != null && url.getProtocol().equals("file") ? Path.of(url.toURI()) : Path.of("");
  }

  private static TextFile read(String name, InputStream stream) throws IOException {
    InputStream buffered = new BufferedInputStream(stream);
    buffered.mark(GZIP.length);
    boolean packed = Arrays.equals(buffered.readNBytes(GZIP.length), GZIP);
    buffered.reset();
    try (InputStream content = packed ? new GZIPInputStream(buffered) : buffered) {
      byte[] bytes = content.readNBytes(LARGEST_DATA + 1);
      TextFile file = bytes.length > LARGEST_DATA ? null : new TextFile(name, bytes);
      if (file != null
          && (bytes.length <= LARGEST_OTHER || file.isTable() || PLAIN.contains(file.ending()))) {
        return file;
      }
      throw new ConfigurationException(
          name,
          "the file%s is larger than %s MiB. Join equal rows, or sample them."
              .formatted(
                  packed ? ", unpacked," : "",
                  (file == null ? LARGEST_DATA : LARGEST_OTHER) / MIB));
    }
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
        || (ending().equals("json")
            && ARRAY.matcher(unicode == null ? legacy(List.of()) : unicode).lookingAt());
  }

  /** Its name with a line number, for a message. */
  public String place(int line) {
    return name + ":" + line;
  }

  /**
   * Its text, with line feeds between lines and accents composed.
   *
   * @param words words that it is likely to contain. A legacy code page is not marked in the file,
   *     so the one in which most of them appear is chosen.
   */
  public String text(Collection<String> words) {
    String text = unicode == null ? legacy(words) : unicode;
    if (text.indexOf(0) >= 0) {
      throw new ConfigurationException(
          name, "this is not a text file. Export it as text in UTF-8.");
    }
    int start = 0;
    while (text.startsWith("\uFEFF", start)) {
      start++;
    }
    int end = text.length() - (text.endsWith("\u001A") ? 1 : 0);
    String lines = text.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
    return Normalizer.normalize(lines, Normalizer.Form.NFC);
  }

  boolean isUnicode() {
    return unicode != null;
  }

  /**
   * Refuses a word that is not ASCII if the code page was guessed. It is for words that cannot be
   * checked against known names.
   */
  String requireCertain(String word, String place) {
    if (word.chars().anyMatch(letter -> letter > 127) && unicode == null) {
      throw new ConfigurationException(
          place,
          quote(word) + " may be misread, since the file is not in UTF-8. Save it as UTF-8.");
    }
    return word;
  }

  private static @Nullable String decode(byte[] bytes) {
    int head = ByteBuffer.wrap(Arrays.copyOf(bytes, Integer.BYTES)).getInt();
    Charset charset = StandardCharsets.UTF_8;
    if (bytes.length >= Integer.BYTES && (head == 0xFFFE0000 || (head & 0xFFFFFF) == 0)) {
      charset = Charset.forName("UTF-32LE");
    } else if (bytes.length >= Integer.BYTES && head >>> 16 == 0) {
      charset = Charset.forName("UTF-32BE");
    } else if (bytes.length >= 2 && (head >>> 16 == 0xFFFE || bytes[1] == 0)) {
      charset = StandardCharsets.UTF_16LE;
    } else if (bytes.length >= 2 && (head >>> 16 == 0xFEFF || bytes[0] == 0)) {
      charset = StandardCharsets.UTF_16BE;
    }
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }

  private String legacy(Collection<String> words) {
    List<String> telling =
        words.stream()
            .filter(word -> word.chars().anyMatch(letter -> letter > 127))
            .map(word -> word.toLowerCase(Locale.ROOT))
            .distinct()
            .toList();
    String best = CODE_PAGES.get(0);
    long most = 0;
    for (String page : telling.isEmpty() ? List.<String>of() : CODE_PAGES) {
      if (Charset.isSupported(page)) {
        String text = new String(bytes, Charset.forName(page)).toLowerCase(Locale.ROOT);
        long found = telling.stream().filter(text::contains).count();
        best = found > most ? page : best;
        most = Math.max(most, found);
      }
    }
    return new String(bytes, Charset.forName(best));
  }

  /** A checksum of its content, which is the same with either kind of line end. */
  public long checksum() {
    CRC32 checksum = new CRC32();
    int start = 0;
    for (int i = 0; i <= bytes.length; i++) {
      if (i == bytes.length || bytes[i] == '\r') {
        checksum.update(bytes, start, i - start);
        start = i + 1;
      }
    }
    return checksum.getValue();
  }
}
