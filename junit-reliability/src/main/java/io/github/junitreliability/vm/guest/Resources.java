package io.github.junitreliability.vm.guest;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Models the reading of class path resources, and of the files that a class is set up from. */
public final class Resources {
  private Resources() {}

  private static native URL[] urls(ClassLoader loader, String name);

  private static native URL ofModule(Class<?> type, String name);

  private static native byte[] resource(URL url);

  private static native byte[] file(String name);

  static @Nullable URL getResource(ClassLoader loader, String name) {
    URL[] found = urls(loader, name);
    return found.length == 0 ? null : found[0];
  }

  static Enumeration<URL> getResources(ClassLoader loader, String name) {
    return Collections.enumeration(Arrays.asList(urls(loader, name)));
  }

  static @Nullable InputStream getResourceAsStream(ClassLoader loader, String name) {
    URL url = getResource(loader, name);
    return url == null ? null : openStream(url);
  }

  static @Nullable URL getResource(Class<?> type, String name) {
    if (type.getModule().isNamed()) {
      return ofModule(type, name);
    }
    String folder =
        type.getPackageName().isEmpty() ? "" : type.getPackageName().replace('.', '/').concat("/");
    return getResource(
        type.getClassLoader(), name.startsWith("/") ? name.substring(1) : folder.concat(name));
  }

  static @Nullable InputStream getResourceAsStream(Class<?> type, String name) {
    URL url = getResource(type, name);
    return url == null ? null : openStream(url);
  }

  static InputStream openStream(URL url) {
    return new Contents(resource(url));
  }

  static URI toURI(URL url) throws URISyntaxException {
    return new URI(url.toString());
  }

  static Path of(URI uri) {
    if (!"file".equals(uri.getScheme())) {
      throw Vm.unmodelled("uses files");
    }
    return new File(uri).toPath();
  }

  static byte[] readAllBytes(Path path) {
    return file(path.toString());
  }

  static InputStream newInputStream(Path path, OpenOption[] options) {
    if (options.length > 0) {
      throw Vm.unmodelled("uses files");
    }
    return new Contents(readAllBytes(path));
  }

  static String readString(Path path, Charset charset) throws IOException {
    return charset.newDecoder().decode(ByteBuffer.wrap(readAllBytes(path))).toString();
  }

  static Stream<String> lines(Path path, Charset charset) throws IOException {
    return Files.readAllLines(path, charset).stream();
  }

  static void init(FileInputStream stream, File file) {
    Vm.attach(stream, new Contents(file(file.getPath())));
  }

  /** What a stream of a file reads, which its other methods are passed on to. */
  static final class Contents extends InputStream {
    private final byte[] bytes;
    private int position;
    private boolean closed;

    Contents(byte[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public int available() {
      if (closed) {
        throw Vm.unmodelled("reads a stream that it has closed");
      }
      return bytes.length - position;
    }

    @Override
    public int read() {
      return available() == 0 ? -1 : bytes[position++] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      Objects.checkFromIndexSize(offset, length, into.length);
      int count = Math.min(length, available());
      System.arraycopy(bytes, position, into, offset, count);
      position += count;
      return count == 0 && length > 0 ? -1 : count;
    }

    @Override
    public void reset() {
      throw Vm.unmodelled("goes back in the stream of a file");
    }

    @Override
    public void close() {
      closed = true;
    }
  }
}
