package io.github.junitreliability.input.file;

import io.github.junitreliability.input.syntax.ConfigurationException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file, unpacked, and what one pass over them shows. Only their start is held in
 * memory.
 */
final class FileContent {
  static final int MIB = 1 << 20;

  /** A file of up to this size is held whole. */
  static final int HEAD = 2 * MIB;

  private static final long LARGEST = 2048L * MIB;
  private static final int CHUNK = 1 << 16;
  private static final byte[] GZIP = {0x1F, (byte) 0x8B};

  /** Opens a file anew. */
  interface Source {
    InputStream open() throws IOException;
  }

  /**
   * @param unicode null if the file is in no Unicode encoding
   * @param checksum the same with either kind of line end
   */
  record Survey(@Nullable Charset unicode, long checksum) {}

  private final String name;
  private final Source source;
  private final byte[] head;
  private final boolean packed;

  FileContent(String name, Source source) throws IOException {
    this.name = name;
    this.source = source;
    try (InputStream raw = source.open()) {
      packed = Arrays.equals(raw.readNBytes(GZIP.length), GZIP);
    }
    try (InputStream content = unpacked()) {
      head = content.readNBytes(HEAD + 1);
    }
  }

  /** Content that is not packed, and is in memory already. */
  FileContent(String name, byte[] bytes) {
    this.name = name;
    this.source = () -> new ByteArrayInputStream(bytes);
    this.head = bytes;
    this.packed = false;
  }

  private InputStream unpacked() throws IOException {
    InputStream raw = source.open();
    try {
      return packed ? new GZIPInputStream(raw, CHUNK) : raw;
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  InputStream open() throws IOException {
    return isSmall() ? new ByteArrayInputStream(head) : new ReadAhead(unpacked());
  }

  boolean isSmall() {
    return head.length <= HEAD;
  }

  boolean startsLike(FileContent other) {
    return Arrays.equals(head, other.head);
  }

  /** Its first characters. */
  String start(int mostBytes) {
    Charset charset = announced();
    return new String(head, 0, Math.min(head.length, mostBytes), charset);
  }

  ConfigurationException largerThan(long bytes) {
    return new ConfigurationException(
        name,
        String.format(
            Locale.ROOT,
            "the file%s is larger than %,d MiB. Join equal rows, or sample them.",
            packed ? ", unpacked," : "",
            bytes / MIB));
  }

  Survey survey() throws IOException {
    CharsetDecoder decoder = announced().newDecoder();
    ByteBuffer bytes = ByteBuffer.allocate(CHUNK);
    CharBuffer letters = CharBuffer.allocate(CHUNK);
    CRC32 checksum = new CRC32();
    boolean unicode = true;
    long size = 0;
    try (InputStream content = open()) {
      for (int read = 0; read >= 0; ) {
        read = content.read(bytes.array(), bytes.position(), bytes.remaining());
        int end = bytes.position() + Math.max(0, read);
        addWithoutReturns(checksum, bytes.array(), bytes.position(), end);
        size += end - bytes.position();
        if (size > LARGEST) {
          throw largerThan(LARGEST);
        }
        bytes.position(end).flip();
        unicode = unicode && !decoder.decode(bytes, letters.clear(), read < 0).isError();
        bytes = unicode ? bytes.compact() : bytes.clear();
      }
    }
    return new Survey(unicode ? decoder.charset() : null, checksum.getValue());
  }

  private static void addWithoutReturns(CRC32 checksum, byte[] bytes, int from, int to) {
    int start = from;
    for (int i = from; i < to; i++) {
      if (bytes[i] == '\r') {
        checksum.update(bytes, start, i - start);
        start = i + 1;
      }
    }
    checksum.update(bytes, start, to - start);
  }

  /** The Unicode encoding that its first bytes point to. */
  private Charset announced() {
    int first = ByteBuffer.wrap(Arrays.copyOf(head, Integer.BYTES)).getInt();
    if (head.length >= Integer.BYTES && (first == 0xFFFE0000 || (first & 0xFFFFFF) == 0)) {
      return Charset.forName("UTF-32LE");
    } else if (head.length >= Integer.BYTES && first >>> 16 == 0) {
      return Charset.forName("UTF-32BE");
    } else if (head.length >= 2 && (first >>> 16 == 0xFFFE || head[1] == 0)) {
      return StandardCharsets.UTF_16LE;
    } else if (head.length >= 2 && (first >>> 16 == 0xFEFF || head[0] == 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }
}
