package io.github.junitreliability.junit;

import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** Finds the classes around a test, and their members, in the order that Jupiter uses. */
final class TestClasses {
  /** Each search looks at every method of the class, and each test makes dozens. */
  private static final ClassValue<Map<List<?>, List<Method>>> ANNOTATED =
      new ClassValue<>() {
        @Override
        protected Map<List<?>, List<Method>> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private TestClasses() {}

  /** Returns the classes as they run, from the outermost to the {@code @Nested} one of the test. */
  static List<Class<?>> of(ExtensionContext context) {
    List<Class<?>> classes = context.getParent().map(TestClasses::of).orElseGet(ArrayList::new);
    context.getTestClass().filter(type -> !classes.contains(type)).ifPresent(classes::add);
    return classes;
  }

  /** Returns a class's methods with an annotation, those of superclasses first. */
  static List<Method> before(Class<?> type, Class<? extends Annotation> annotation) {
    return annotated(type, annotation, HierarchyTraversalMode.TOP_DOWN);
  }

  /** Returns a class's methods with an annotation, those of superclasses last. */
  static List<Method> after(Class<?> type, Class<? extends Annotation> annotation) {
    return annotated(type, annotation, HierarchyTraversalMode.BOTTOM_UP);
  }

  private static List<Method> annotated(
      Class<?> type, Class<? extends Annotation> annotation, HierarchyTraversalMode order) {
    return ANNOTATED
        .get(type)
        .computeIfAbsent(
            List.of(annotation, order),
            unused -> AnnotationSupport.findAnnotatedMethods(type, annotation, order));
  }

  /** Returns a class's fields, inherited ones included. */
  static List<Field> fields(Class<?> type) {
    return ReflectionSupport.findFields(type, field -> true, HierarchyTraversalMode.TOP_DOWN);
  }

  /** Returns how many of the test's instances, from the outermost, serve all of its runs. */
  static int keptInstances(ExtensionContext context) {
    boolean isClass = context.getTestMethod().isEmpty() && context.getTestClass().isPresent();
    return isClass && context.getTestInstanceLifecycle().orElse(null) == Lifecycle.PER_CLASS
        ? of(context).size()
        : context.getParent().map(TestClasses::keptInstances).orElse(0);
  }

  /** A map that lives as long as the run of the outermost class around a context. */
  static synchronized Map<Object, Object> store(ExtensionContext context) {
    ExtensionContext outermost = context;
    while (outermost.getParent().orElseThrow().getTestClass().isPresent()) {
      outermost = outermost.getParent().orElseThrow();
    }
    ExtensionContext.Store store =
        outermost.getStore(ExtensionContext.Namespace.create(TestClasses.class));
    Shared shared = store.get(Shared.class, Shared.class);
    if (shared == null) {
      shared = new Shared(new HashMap<>());
      store.put(Shared.class, shared);
    }
    return shared.map;
  }

  private record Shared(Map<Object, Object> map) {}
}
