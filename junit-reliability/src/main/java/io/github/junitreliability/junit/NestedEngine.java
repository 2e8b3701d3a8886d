package io.github.junitreliability.junit;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.store.NamespacedHierarchicalStore;

/**
 * Drives a Jupiter engine without a launcher, which may be absent or of another version, and would
 * tell the build's listeners of every run. The requests gained parts in JUnit 5.12, 5.13, 5.14 and
 * 6, so they are put together by reflection, from the types that this version asks for.
 */
final class NestedEngine implements InvocationHandler {
  private final DiscoverySelector selector;
  private final ConfigurationParameters parameters;
  private final Deque<AutoCloseable> stores = new ArrayDeque<>();
  private @Nullable Path outputDirectory;

  private NestedEngine(UniqueId test, ConfigurationParameters parameters) {
    this.selector = DiscoverySelectors.selectUniqueId(test);
    this.parameters = parameters;
  }

  /**
   * Executes one test, whose classes the thread's context class loader yields.
   *
   * @param arrange may change the tree before it runs
   */
  static void execute(
      UniqueId test,
      ConfigurationParameters parameters,
      Consumer<TestDescriptor> arrange,
      EngineExecutionListener listener)
      throws Exception {
    UniqueId engineId = test;
    // Inside a suite, the engine's is not the first segment.
    while (!engineId.getLastSegment().getType().equals("engine")) {
      engineId = engineId.removeLastSegment();
    }
    NestedEngine nested = new NestedEngine(test, parameters);
    TestEngine engine = jupiter();
    TestDescriptor root = engine.discover(nested.proxy(EngineDiscoveryRequest.class), engineId);
    // A launcher prunes the tree, and only then does a class template run as a template.
    root.accept(TestDescriptor::prune);
    arrange.accept(root);
    try {
      engine.execute(nested.request(root, listener));
    } finally {
      for (AutoCloseable store : nested.stores) {
        store.close();
      }
      nested.deleteOutput();
    }
  }

  /** A new engine. Its module exports nothing, so it is reached as a service. */
  private static TestEngine jupiter() {
    return ServiceLoader.load(TestEngine.class, NestedEngine.class.getClassLoader()).stream()
        .filter(engine -> engine.type().getSimpleName().equals("JupiterTestEngine"))
        .findFirst()
        .orElseThrow()
        .get();
  }

  private ExecutionRequest request(TestDescriptor root, EngineExecutionListener listener)
      throws ReflectiveOperationException {
    Method factory = null;
    for (Method method : ExecutionRequest.class.getMethods()) {
      if (method.getName().equals("create")
          && (factory == null || method.getParameterCount() > factory.getParameterCount())) {
        factory = method;
      }
    }
    if (factory == null) {
      throw new NoSuchMethodException("ExecutionRequest.create");
    }
    List<Object> arguments = new ArrayList<>(List.of(root, listener, parameters));
    Class<?>[] types = factory.getParameterTypes();
    for (int i = arguments.size(); i < types.length; i++) {
      arguments.add(part(types[i]));
    }
    return (ExecutionRequest) factory.invoke(null, arguments.toArray());
  }

  private Object part(Class<?> type) throws ReflectiveOperationException {
    return switch (type.getSimpleName()) {
      // Jupiter expects the store of a request to have that of a session as its parent.
      case "NamespacedHierarchicalStore" -> store(store(null));
      case "CancellationToken" -> type.getMethod("disabled").invoke(null);
      default -> proxy(type);
    };
  }

  private Object store(@Nullable Object parent) throws ReflectiveOperationException {
    Class<?> type = NamespacedHierarchicalStore.class;
    Class<?> action = NamespacedHierarchicalStore.CloseAction.class;
    Constructor<?> constructor = type.getConstructor(type, action);
    Object store =
        constructor.newInstance(parent, action.getMethod("closeAutoCloseables").invoke(null));
    stores.push((AutoCloseable) store);
    return store;
  }

  /** Takes the files that runs publish, which belong in no report. */
  private Path outputDirectory() throws IOException {
    if (outputDirectory == null) {
      outputDirectory = Files.createTempDirectory("junit-reliability");
    }
    return outputDirectory;
  }

  private void deleteOutput() throws IOException {
    if (outputDirectory != null) {
      try (Stream<Path> files = Files.walk(outputDirectory)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private <T> T proxy(Class<T> type) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, this));
  }

  @Override
  public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    return switch (method.getName()) {
      case "getSelectorsByType" ->
          ((Class<?>) arguments[0]).isInstance(selector) ? List.of(selector) : List.of();
      case "getFiltersByType" -> List.of();
      case "getConfigurationParameters" -> parameters;
      case "getOutputDirectoryProvider", "getOutputDirectoryCreator" ->
          proxy(method.getReturnType());
      case "getRootDirectory", "createOutputDirectory" -> outputDirectory();
      case "hashCode" -> System.identityHashCode(proxy);
      case "equals" -> proxy == arguments[0];
      case "toString" -> "the nested execution of " + selector;
      default -> InvocationHandler.invokeDefault(proxy, method, arguments);
    };
  }
}
