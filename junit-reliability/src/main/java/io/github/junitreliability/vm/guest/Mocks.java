package io.github.junitreliability.vm.guest;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Takes the place of Mockito's mock makers, which need the real JVM to make classes. The rest of
 * Mockito is interpreted as it is. Its members are named by text, so that one which a version lacks
 * leaves a path grey.
 */
public final class Mocks {
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final String SETTINGS = "Lorg/mockito/mock/MockCreationSettings;";
  private static final String BUILDER = "Lorg/mockito/session/MockitoSessionBuilder;";

  private Mocks() {}

  /**
   * What makes an object a mock; it is attached to that object.
   *
   * @param inline whether final methods are intercepted too
   */
  public record Mocked(Object handler, Object settings, Class<?> mockito, boolean inline) {}

  /** Another class of the Mockito that a class belongs to. */
  private static native Class<?> sibling(Class<?> type, String name);

  /** A mock without a handler yet, on which no constructor has run. */
  private static native Object blank(Class<?> type, Class<?>[] interfaces, boolean inline);

  private static native boolean isMockable(Class<?> type, boolean inline);

  private static native void copyFields(Object from, Object to);

  private static native @Nullable Mocked mocked(Object object);

  /** The name of the source file of the code that calls into Mockito. */
  private static native String callersFile();

  private static boolean isInline(Object maker) {
    return maker.getClass().getName().contains("Inline");
  }

  private static <T> T ask(Object object, String signature) {
    return Vm.call(object.getClass(), signature, object);
  }

  static Object createMock(Object maker, Object settings, Object handler) {
    Class<?> type = ask(settings, "getTypeToMock()Ljava/lang/Class;");
    Set<Class<?>> extra = ask(settings, "getExtraInterfaces()Ljava/util/Set;");
    if (Mocks.<Boolean>ask(settings, "isSerializable()Z") && !type.isInterface()) {
      throw Vm.unmodelled("makes a serialisable mock of a class");
    }
    Object mock = blank(type, extra.toArray(new Class<?>[0]), isInline(maker));
    if (!type.isInterface() && Mocks.<Boolean>ask(settings, "isUsingConstructor()Z")) {
      mock = construct(type, settings);
    }
    resetMock(maker, mock, handler, settings);
    return mock;
  }

  private static Object construct(Class<?> type, Object settings) {
    if (Modifier.isAbstract(type.getModifiers())) {
      throw Vm.unmodelled("runs the constructor of a mock of an abstract class");
    }
    Class<?> instantiator =
        sibling(
            settings.getClass(), "org/mockito/internal/creation/instance/ConstructorInstantiator");
    Object made =
        Vm.call(
            instantiator,
            "<init>(Z[" + OBJECT + ")V",
            ask(settings, "getOuterClassInstance()" + OBJECT) != null,
            ask(settings, "getConstructorArgs()[" + OBJECT));
    return Vm.call(instantiator, "newInstance(Ljava/lang/Class;)" + OBJECT, made, type);
  }

  static Optional<Object> createSpy(Object maker, Object settings, Object handler, Object spied) {
    Object mock = createMock(maker, settings, handler);
    copyFields(spied, mock);
    return Optional.of(mock);
  }

  static void resetMock(Object maker, Object mock, Object handler, Object settings) {
    Vm.attach(mock, new Mocked(handler, settings, maker.getClass(), isInline(maker)));
  }

  static @Nullable Object getHandler(Object maker, Object mock) {
    Mocked mocked = mocked(mock);
    return mocked == null || mocked.inline != isInline(maker) ? null : mocked.handler;
  }

  static Object isTypeMockable(Object maker, Class<?> type) {
    boolean mockable = isMockable(type, isInline(maker));
    return answering(
        sibling(maker.getClass(), "org/mockito/plugins/MockMaker$TypeMockability"),
        "mockable",
        mockable);
  }

  /** Strict stubs compare the files of a stubbing and of a call. Its line is only for messages. */
  static Object location(Class<?> location) {
    return answering(location, "getSourceFile", callersFile());
  }

  /** An object that has this answer for one method, and a text of the real JVM's for any other. */
  private static Object answering(Class<?> type, String name, Object answer) {
    return Proxy.newProxyInstance(
        type.getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, arguments) -> method.getName().equals(name) ? answer : Vm.unknownText());
  }

  /** Models Objenesis, which makes the exceptions that a stub names by their class. */
  static Object newInstance(Object instantiator, Class<?> type) {
    Vm.initialise(type);
    return Vm.allocate(type);
  }

  /** One text for each of the calls that a failed verification shows. */
  static List<String> getActuals(Object printer) {
    return Collections.nCopies(
        Objects.requireNonNull(Vm.<List<?>>attachment(printer)).size(), Vm.unknownText());
  }

  /** The mock that is injected for a constructor's parameter. Among several, Mockito takes any. */
  static @Nullable Object onlyCandidate(Object resolver, Class<?> type) {
    Object found = null;
    for (Object mock : Vm.<Set<?>>get(resolver, "objects")) {
      if (type.isInstance(mock)) {
        if (found != null) {
          throw Vm.unmodelled("has several mocks that fit one parameter of a constructor");
        }
        found = mock;
      }
    }
    return found;
  }

  static void initAccessor(Object accessor) {
    Vm.set(
        accessor,
        "delegate",
        Vm.call(
            sibling(
                accessor.getClass(),
                "org/mockito/internal/util/reflection/ReflectionMemberAccessor"),
            "<init>()V"));
  }

  /** What a method of a mock does. It is named by its number, as those of {@link Proxies} are. */
  static @Nullable Object intercept(Object mock, int number, Object[] arguments) {
    Mocked mocked = Objects.requireNonNull(mocked(mock));
    Method method = Vm.intercepted(number);
    Callable<Object> code = () -> real(mock, number, arguments);
    Object real =
        Modifier.isAbstract(method.getModifiers())
            ? Vm.get(
                sibling(mocked.mockito, "org/mockito/internal/invocation/RealMethod$IsIllegal"),
                "INSTANCE")
            : Vm.call(
                sibling(mocked.mockito, "org/mockito/internal/invocation/RealMethod$FromCallable"),
                "<init>(Ljava/util/concurrent/Callable;)V",
                code);
    Object invocation =
        Vm.call(
            sibling(mocked.mockito, "org/mockito/internal/invocation/DefaultInvocationFactory"),
            "createInvocation("
                + OBJECT
                + "Ljava/lang/reflect/Method;["
                + OBJECT
                + "Lorg/mockito/internal/invocation/RealMethod;"
                + SETTINGS
                + "Lorg/mockito/invocation/Location;)Lorg/mockito/internal/invocation/InterceptedInvocation;",
            mock,
            method,
            arguments,
            real,
            mocked.settings,
            location(sibling(mocked.mockito, "org/mockito/invocation/Location")));
    return Vm.call(
        sibling(mocked.mockito, "org/mockito/invocation/MockHandler"),
        "handle(Lorg/mockito/invocation/Invocation;)" + OBJECT,
        mocked.handler,
        invocation);
  }

  /** Unlike Mockito's own code, this interleaves with other threads. */
  private static Object real(Object mock, int number, Object[] arguments) {
    return Vm.proceed(mock, number, arguments);
  }

  /** What {@code MockitoExtension} does before each test. Returns the session. */
  public static Object startSession(Object[] instances, String strictness) {
    Class<?> test = instances[0].getClass();
    Class<?> type = sibling(test, "org/mockito/session/MockitoSessionBuilder");
    Object builder = Vm.call(sibling(test, "org/mockito/Mockito"), "mockitoSession()" + BUILDER);
    Vm.call(type, "initMocks([" + OBJECT + ")" + BUILDER, builder, instances);
    Vm.call(
        type,
        "strictness(Lorg/mockito/quality/Strictness;)" + BUILDER,
        builder,
        Vm.get(sibling(test, "org/mockito/quality/Strictness"), strictness));
    return Vm.call(type, "startMocking()Lorg/mockito/MockitoSession;", builder);
  }

  /** What it does after one that has thrown nothing. */
  public static void finishSession(Object session) {
    ask(session, "finishMocking()V");
  }

  /** What it passes for a parameter with {@code @Mock}. */
  public static Object parameter(Parameter parameter, Annotation mock) {
    Object generic =
        answering(
            sibling(mock.annotationType(), "org/mockito/internal/util/Supplier"),
            "get",
            parameter.getParameterizedType());
    return Vm.call(
        sibling(
            mock.annotationType(), "org/mockito/internal/configuration/MockAnnotationProcessor"),
        "processAnnotationForMock(Lorg/mockito/Mock;Ljava/lang/Class;Lorg/mockito/internal/util/Supplier;Ljava/lang/String;)"
            + OBJECT,
        mock,
        parameter.getType(),
        generic,
        parameter.getName());
  }
}
