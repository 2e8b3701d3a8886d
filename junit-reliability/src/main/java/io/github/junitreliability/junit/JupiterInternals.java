package io.github.junitreliability.junit;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Objects;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.junit.platform.engine.support.store.NamespacedHierarchicalStore;

/**
 * Reaches the parts of Jupiter that have no public API. They are the same from JUnit 5.10 to 6, but
 * closed on the module path.
 */
final class JupiterInternals {
  private JupiterInternals() {}

  /** The registry of extensions that a context's invoker uses. In JUnit 5.10 it is the parent's. */
  static Object registryOf(ExtensionContext context) throws ReflectiveOperationException {
    Object invoker = context.getExecutableInvoker();
    Field field = invoker.getClass().getDeclaredField("extensionRegistry");
    field.setAccessible(true);
    return field.get(invoker);
  }

  /** Lets one context find what another has stored, and keeps its own entries from that one. */
  static void inheritStore(Object heir, ExtensionContext context)
      throws ReflectiveOperationException {
    Field store =
        ReflectionSupport.findFields(
                heir.getClass(),
                field -> field.getType() == NamespacedHierarchicalStore.class,
                HierarchyTraversalMode.TOP_DOWN)
            .stream()
            .findFirst()
            .orElseThrow(NoSuchFieldException::new);
    store.setAccessible(true);
    store.set(heir, ((NamespacedHierarchicalStore<?>) store.get(context)).newChild());
  }

  /** Calls the one method of a name that takes so many arguments. */
  static Object call(Object receiver, String name, Object... arguments)
      throws ReflectiveOperationException {
    Method method =
        ReflectionSupport.findMethods(
                receiver.getClass(),
                it -> it.getName().equals(name) && it.getParameterCount() == arguments.length,
                HierarchyTraversalMode.BOTTOM_UP)
            .stream()
            .findFirst()
            .orElseThrow(() -> new NoSuchMethodException(name));
    method.setAccessible(true);
    return Objects.requireNonNullElse(method.invoke(receiver, arguments), receiver);
  }
}
