package io.github.junitreliability.concrete.sandbox;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** What rewritten classes call. The last parameter is the class that the call is in. */
public final class Probes {
  private Probes() {}

  /** A method starts or a loop goes round. */
  public static void step(Class<?> in) {
    RunMonitor watch = watchOf(in);
    if (watch != null) {
      watch.step();
      if (in.getClassLoader() instanceof LibraryLoader library) {
        Influence influence = library.influenceOn(in);
        if (influence != null) {
          watch.notice(influence);
        }
      }
    }
  }

  /** The class's initialiser starts. */
  public static void initialising(Class<?> in) {
    sandboxOf(in).watch().initialising();
  }

  /** The class's initialiser returns. */
  public static void initialised(Class<?> in) {
    sandboxOf(in).watch().initialised(in);
  }

  /** A static field is about to be written. */
  public static void staticWrite(Class<?> in) {
    sandboxOf(in).watch().staticWrite();
  }

  /** A call is about to bring in the {@link Influence} with this ordinal. */
  public static void influence(int ordinal, Class<?> in) {
    notice(Influence.values()[ordinal], in);
  }

  /** A setting of the whole JVM is about to change. */
  public static void changingDefaults(Class<?> in) {
    RunMonitor watch = watchOf(in);
    if (watch != null) {
      watch.changingDefaults();
    }
  }

  /** A mock is about to be made. */
  public static void mocking(Class<?> in) {
    RunMonitor watch = watchOf(in);
    if (watch != null) {
      watch.hiddenState();
    }
  }

  /** The JVM is about to be ended. Never returns. */
  public static void exit(int status, Class<?> in) {
    throw exit("System.exit(" + status + ")", watchOf(in));
  }

  private static Error exit(String call, @Nullable RunMonitor watch) {
    return watch == null ? new RunAborted() : watch.exit(call);
  }

  /** Stands for {@code System::exit}. */
  public static void exitByReference(int status) {
    exit(status, Probes.class);
  }

  /** Stands for {@code Runtime::exit} and {@code Runtime::halt}. */
  public static void exitByReference(Runtime runtime, int status) {
    exitByReference(status);
  }

  /** {@code start()} is about to be called on the receiver. */
  public static void starting(@Nullable Object receiver, Class<?> in) {
    if (receiver instanceof Thread) {
      notice(Influence.THREADS, in);
    }
  }

  /** {@code execute} is about to be called. A copied executor has probes of its own. */
  public static void executing(@Nullable Object receiver, Class<?> in) {
    if (receiver instanceof AbstractExecutorService
        || (receiver instanceof Executor
            && !(receiver.getClass().getClassLoader() instanceof CopyLoader))) {
      notice(Influence.THREADS, in);
    }
  }

  /** A stream is about to be made from a spliterator. */
  public static void streaming(boolean parallel, Class<?> in) {
    if (parallel) {
      notice(Influence.THREADS, in);
    }
  }

  /** The object's hash code is about to be read. */
  public static void hashing(@Nullable Object object, Class<?> in) {
    if (IdentityHashes.decideHashOf(object)) {
      notice(Influence.IDENTITY, in);
    }
  }

  /** The elements of a collection or map are about to be read in order. */
  public static void iterating(@Nullable Object collection, Class<?> in) {
    if (IdentityHashes.decideOrderOf(collection)) {
      notice(Influence.IDENTITY, in);
    }
  }

  /** A method or constructor is about to be called through reflection. */
  public static void reflecting(@Nullable Object receiver, Class<?> in) {
    if (receiver instanceof Executable target) {
      if (exits(target)) {
        throw exit("System.exit", watchOf(in));
      }
      noticeCall(target, in);
    }
  }

  /**
   * A method handle was looked up. Like a method reference it is noticed where it is made.
   *
   * @return the handle to use instead
   */
  public static MethodHandle lookedUp(MethodHandle handle, Class<?> in)
      throws ReflectiveOperationException {
    Member member;
    try {
      member = MethodHandles.reflectAs(Member.class, handle);
    } catch (IllegalArgumentException notDirect) {
      return handle;
    }
    if (member instanceof Executable target) {
      if (exits(target)) {
        return MethodHandles.lookup().findStatic(Probes.class, "exitByReference", handle.type());
      }
      noticeCall(target, in);
    }
    return handle;
  }

  private static boolean exits(Executable target) {
    return WatchedCalls.exits(Type.getInternalName(target.getDeclaringClass()), target.getName());
  }

  private static void noticeCall(Executable target, Class<?> in) {
    String owner = Type.getInternalName(target.getDeclaringClass());
    String name = target instanceof Method ? target.getName() : "<init>";
    String descriptor =
        target instanceof Method method
            ? Type.getMethodDescriptor(method)
            : Type.getConstructorDescriptor((Constructor<?>) target);
    Influence influence = WatchedCalls.influence(owner, name, descriptor);
    if (influence != null) {
      notice(influence, in);
    } else if (WatchedCalls.changesDefaults(owner, name)) {
      changingDefaults(in);
    }
  }

  private static void notice(Influence influence, Class<?> in) {
    if (in.getClassLoader() instanceof LibraryLoader library) {
      library.rememberIfInitialising(influence);
    }
    RunMonitor watch = watchOf(in);
    if (watch != null) {
      watch.notice(influence);
    }
  }

  /** Libraries serve many sandboxes; the calling thread tells which one is at work. */
  private static @Nullable RunMonitor watchOf(Class<?> in) {
    if (in.getClassLoader() instanceof Sandbox sandbox) {
      return sandbox.watch();
    }
    return Thread.currentThread().getContextClassLoader() instanceof Sandbox sandbox
        ? sandbox.watch()
        : null;
  }

  private static Sandbox sandboxOf(Class<?> usersClass) {
    return (Sandbox) usersClass.getClassLoader();
  }
}
