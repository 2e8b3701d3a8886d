package io.github.junitreliability.explore;

import java.io.IOException;
import java.io.InputStream;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks fixtures whose classes are loaded anew for each real run, since they write statics. */
@Retention(RetentionPolicy.RUNTIME)
public @interface FreshStatics {
  /** Defines the fixtures' top-level class and all that is nested in it. */
  final class Loader extends ClassLoader {
    private final String prefix;

    Loader(Class<?> fixtures) {
      super(fixtures.getClassLoader());
      prefix = fixtures.getNestHost().getName();
      setDefaultAssertionStatus(true);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (!name.startsWith(prefix) || findLoadedClass(name) != null) {
        return super.loadClass(name, resolve);
      }
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
