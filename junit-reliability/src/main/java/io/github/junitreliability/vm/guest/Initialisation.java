package io.github.junitreliability.vm.guest;

/** The steps of initialising a class. Other threads come between them unless {@link Boot} calls. */
public final class Initialisation {
  private Initialisation() {}

  static void initialise(Class<?> type) {
    try {
      for (Class<?> each : Vm.prerequisites(type)) {
        Vm.initialise(each);
      }
      Vm.runInitialiser(type);
    } catch (Throwable thrown) {
      if (type.getClassLoader() == null) {
        throw Vm.unmodelled("needs " + type.getName() + ", which cannot be initialised here");
      }
      Vm.markFailed(type);
      throw thrown instanceof Error error ? error : new ExceptionInInitializerError(thrown);
    }
  }
}
