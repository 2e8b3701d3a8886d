package io.github.junitreliability.junit;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.hierarchical.Node;

/**
 * Stands for a test class in a nested execution, so that the other tests notice nothing of it. The
 * class is never torn down. A copy is set up, but finds what the outer execution has started once
 * for all. The original is not set up either: its tests run inside the outer execution's context.
 */
final class NestedClassNode implements InvocationHandler {
  private final TestDescriptor real;
  private final List<ExtensionContext> outer;
  private final boolean setUp;

  /** The nested execution's own context, which is the only one that it may close. */
  private @Nullable Object prepared;

  private NestedClassNode(TestDescriptor real, List<ExtensionContext> outer, boolean setUp) {
    this.real = real;
    this.outer = outer;
    this.setUp = setUp;
  }

  /**
   * Puts one in the place of each class below a node.
   *
   * @param outer the contexts of the outer execution, from the root down to the test's template
   */
  static void replaceBelow(TestDescriptor parent, List<ExtensionContext> outer, boolean setUp) {
    for (TestDescriptor child : List.<TestDescriptor>copyOf(parent.getChildren())) {
      if (child.getSource().orElse(null) instanceof ClassSource) {
        replaceBelow(child, outer, setUp);
        parent.removeChild(child);
        parent.addChild(
            (TestDescriptor)
                Proxy.newProxyInstance(
                    TestDescriptor.class.getClassLoader(),
                    new Class<?>[] {TestDescriptor.class, Node.class},
                    new NestedClassNode(child, outer, setUp)));
      }
    }
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    switch (method.getName()) {
      case "prepare" -> {
        if (setUp && real.getParent().filter(TestDescriptor::isRoot).isPresent()) {
          inheritRootStore(arguments[0]);
        }
        prepared = pass(method, arguments);
        return prepared;
      }
      case "before" -> {
        return setUp ? pass(method, arguments) : insideOuterContext(arguments[0]);
      }
      case "after" -> {
        return null;
      }
      case "cleanUp" -> {
        return pass(method, new Object[] {Objects.requireNonNullElse(prepared, arguments[0])});
      }
      default -> {
        return pass(method, arguments);
      }
    }
  }

  private @Nullable Object pass(Method method, Object[] arguments) throws Throwable {
    try {
      return method.invoke(real, arguments);
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private void inheritRootStore(Object execution) {
    try {
      if (outer.size() > 1) {
        JupiterInternals.inheritStore(
            JupiterInternals.call(execution, "getExtensionContext"), outer.get(0));
      }
    } catch (ReflectiveOperationException | RuntimeException closed) {
      // What the copy then starts again is stopped as soon as another test could notice it.
    }
  }

  private Object insideOuterContext(Object execution) throws ReflectiveOperationException {
    for (int i = 0; i < outer.size(); i++) {
      ExtensionContext context = outer.get(i);
      if (context.getUniqueId().equals(real.getUniqueId().toString())) {
        if (context.getTestInstances().isPresent()) {
          JupiterInternals.call(
              JupiterInternals.call(execution, "getExtensionContext"),
              "setTestInstances",
              context.getRequiredTestInstances());
        }
        Object builder =
            JupiterInternals.call(
                JupiterInternals.call(execution, "extend"), "withExtensionContext", context);
        // An extension may keep in its own fields what it set up for the class.
        ExtensionContext template = outer.get(outer.size() - 1);
        if (i == outer.size() - 2) {
          JupiterInternals.call(
              builder, "withExtensionRegistry", JupiterInternals.registryOf(template));
        }
        return JupiterInternals.call(builder, "build");
      }
    }
    return execution;
  }
}
