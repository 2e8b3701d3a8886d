package io.github.junitreliability.concrete.state;

/** A class loader that defines watched copies of classes. */
public interface Copier {
  /** Whether those are the user's classes, whose static state is reset between runs. */
  boolean copiesUsersClasses();

  /** Whether a class is a copy of one of the user's. */
  static boolean isUsersCopy(Class<?> type) {
    return type.getClassLoader() instanceof Copier copier && copier.copiesUsersClasses();
  }

  /** Whether the type belongs to a JUnit extension. */
  static boolean isExtension(Class<?> type) {
    for (Class<?> parent : type.getInterfaces()) {
      if (parent.getName().equals("org.junit.jupiter.api.extension.Extension")
          || isExtension(parent)) {
        return true;
      }
    }
    return type.getSuperclass() != null && isExtension(type.getSuperclass());
  }
}
