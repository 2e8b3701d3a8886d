package io.github.junitreliability.concrete.runner;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;

/** Brings exceptions out of the copy of the user's classes. */
final class ExceptionTransfer {
  private ExceptionTransfer() {}

  /**
   * Returns an equal exception of the class that the loader knows by the same name, so that {@code
   * instanceof} works on it; or the exception itself, if it cannot be serialised.
   */
  static Throwable asSeenBy(ClassLoader loader, Throwable thrown) {

    try {
      if (Class.forName(thrown.getClass().getName(), false, loader) == thrown.getClass()) {
        return thrown;
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(thrown);
      }
      try (ObjectInputStream in =
          new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())) {
            @Override
            protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
              return Class.forName(type.getName(), false, loader);
            }
          }) {
        return (Throwable) in.readObject();
      }
    } catch (IOException | ClassNotFoundException | RuntimeException | Error e) {
      return thrown;
    }
  }
}
