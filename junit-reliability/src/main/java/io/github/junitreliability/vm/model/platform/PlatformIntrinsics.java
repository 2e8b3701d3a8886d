package io.github.junitreliability.vm.model.platform;

import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.Stop;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.exec.Initialisers;
import io.github.junitreliability.vm.guest.Boot;
import io.github.junitreliability.vm.guest.Digests;
import io.github.junitreliability.vm.guest.Reflective;
import io.github.junitreliability.vm.guest.Resources;
import io.github.junitreliability.vm.guest.Surroundings;
import io.github.junitreliability.vm.guest.Views;
import io.github.junitreliability.vm.heap.Strings;
import io.github.junitreliability.vm.model.concurrent.MemoryLocation;
import io.github.junitreliability.vm.model.concurrent.PoolSizes;
import io.github.junitreliability.vm.model.concurrent.ThreadIntrinsics;
import io.github.junitreliability.vm.model.concurrent.UnsafeIntrinsics;
import io.github.junitreliability.vm.model.host.Handles;
import io.github.junitreliability.vm.model.host.HostCalls;
import io.github.junitreliability.vm.model.lang.CopyIntrinsics;
import io.github.junitreliability.vm.model.lang.ObjectIntrinsics;
import io.github.junitreliability.vm.model.reflect.ProxyIntrinsics;
import io.github.junitreliability.vm.model.reflect.ReflectionIntrinsics;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** System, Runtime, and the JDK's internal questions about the JVM that it runs on. */
public final class PlatformIntrinsics {
  private static final long BOOTED = 4;
  private static final String VIEW = "java/nio/ByteBufferAs";

  private PlatformIntrinsics() {}

  public static @Nullable Intrinsic find(VmMethod method) {
    String name = method.name;
    return switch (method.owner.name) {
      case "java/lang/System" -> ofSystem(method);
      case "java/lang/Runtime" ->
          switch (name) {
            case "exit", "halt" -> PlatformIntrinsics::exit;
            case "availableProcessors" -> PoolSizes::processors;

            case "gc" -> ObjectIntrinsics::collectGarbage;
            default -> null;
          };
      case "java/lang/ref/Cleaner", "jdk/internal/ref/CleanerFactory" ->
          ThreadIntrinsics.ofCleaner(method);
      case "jdk/internal/misc/VM" ->
          switch (name) {
            case "<clinit>", "getSavedProperty" -> Intrinsic.NOTHING;
            case "isBooted", "isModuleSystemInited", "isJavaLangInvokeInited" ->
                Intrinsic.constant(1);
            case "initLevel" -> Intrinsic.constant(BOOTED);
            case "getNanoTimeAdjustment" -> Nondeterminism::readClock;
            default -> null;
          };
      case "jdk/internal/misc/CDS" ->
          name.equals("getRandomSeedForDumping") ? Intrinsic.constant(1) : Intrinsic.NOTHING;
      case "jdk/internal/misc/PreviewFeatures", "jdk/internal/vm/ContinuationSupport" ->
          Intrinsic.NOTHING;

      case "jdk/internal/reflect/Reflection" ->
          switch (name) {
            case "getCallerClass" -> PlatformIntrinsics::callerClass;
            case "<clinit>", "registerFieldsToFilter", "registerMethodsToFilter" ->
                Intrinsic.NOTHING;
            default -> Intrinsic.refused();
          };
      case "jdk/internal/util/ArraysSupport" ->
          name.equals("vectorizedMismatch") ? UnsafeIntrinsics::mismatch : null;
      case "java/security/AccessController" ->
          switch (name) {
            case "ensureMaterializedForStackWalk",
                "getStackAccessControlContext",
                "getInheritedAccessControlContext",
                "getContext" ->
                Intrinsic.NOTHING;
            default -> null;
          };
      case "java/util/concurrent/atomic/AtomicLong" ->
          name.equals("VMSupportsCS8") ? Intrinsic.constant(1) : null;
      case "java/util/ServiceLoader" -> ofServices(method);
      case "java/lang/ClassLoader" ->
          switch (name) {
            case "getSystemClassLoader", "getPlatformClassLoader" -> HostCalls::forward;
            case "getSystemResource", "getSystemResourceAsStream", "getSystemResources" -> null;
            case "<clinit>" -> Intrinsic.NOTHING;
            default -> Intrinsic.refused();
          };
      case "java/lang/InternalError" ->
          Intrinsic.refused("needs a part of the JDK that has not been set up");
      case "java/util/logging/Level$KnownLevel" ->
          name.equals("add") ? Intrinsic.NOTHING : Intrinsic.refused();
      case "sun/reflect/misc/ReflectUtil" ->
          name.equals("ensureMemberAccess") ? ReflectionIntrinsics::ensureMemberAccess : null;
      case "sun/misc/Unsafe" -> name.equals("beforeMemoryAccess") ? Intrinsic.NOTHING : null;
      case "java/lang/reflect/Proxy" -> ProxyIntrinsics.ofProxy(method);
      case "java/lang/reflect/AccessibleObject" ->
          switch (name) {
            case "<clinit>" -> Intrinsic.NOTHING;
            case "setAccessible" -> ReflectionIntrinsics::setAllAccessible;
            default -> Intrinsic.refused();
          };
      case "java/nio/CharBuffer",
          "java/nio/ShortBuffer",
          "java/nio/IntBuffer",
          "java/nio/LongBuffer",
          "java/nio/FloatBuffer",
          "java/nio/DoubleBuffer" ->
          name.matches("getArray|putArray|putBuffer") ? PlatformIntrinsics::transfer : null;
      case "java/util/zip/CRC32" ->
          name.equals("<clinit>") ? Intrinsic.NOTHING : Intrinsic.modelled(Digests.class, method);
      case "java/security/MessageDigest" ->
          name.equals("getProvider") || name.equals("toString")
              ? Intrinsic.refused()
              : Intrinsic.modelled(Digests.class, method);
      case "java/util/zip/Deflater", "java/util/zip/Inflater" ->
          Intrinsic.refused("compresses data");
      case "java/net/InetAddress", "java/net/Socket", "java/net/ServerSocket" ->
          Intrinsic.refused("uses the network");
      case "jdk/internal/loader/BootLoader" -> Intrinsic.refused("needs a native library");
      case "java/io/ObjectStreamClass" -> Intrinsic.refused("serialises objects");
      case "java/text/Normalizer" -> HostCalls::forward;
      case "java/io/File", "java/nio/charset/Charset" ->
          Intrinsic.modelled(Surroundings.class, method);
      case "java/nio/file/Path" ->
          method.signature.startsWith("of(Ljava/lang/String;")
              ? HostCalls::forward
              : Intrinsic.modelled(Resources.class, method);
      case "java/nio/file/Files" -> FileIntrinsics.ofFiles(method);
      case "java/io/FileInputStream" -> FileIntrinsics.ofStream(method);
      case "java/io/UnixFileSystem", "java/io/WinNTFileSystem" ->
          name.equals("initIDs")
              ? Intrinsic.NOTHING
              : method.is(Opcodes.ACC_NATIVE) ? Intrinsic.refused("uses files") : null;
      case "java/io/File$TempDirectory",
          "java/io/FileOutputStream",
          "java/nio/file/FileSystems",
          "java/io/FileDescriptor" ->
          Intrinsic.refused("uses files");
      default -> LocaleIntrinsics.find(method);
    };
  }

  private static void transfer(NativeCall call) {
    if (call.object(0).type.name.startsWith(VIEW) || call.object(2).type.name.startsWith(VIEW)) {
      call.delegate(Guest.method(Views.class, call.method.name));
    } else {
      call.proceed();
    }
  }

  private static @Nullable Intrinsic ofServices(VmMethod method) {
    return switch (method.signature.substring(0, method.signature.indexOf(')') + 1)) {
      case "<clinit>()" -> Intrinsic.NOTHING;
      case "load(Ljava/lang/Class;)" ->
          call ->
              call.delegateWith(
                  Guest.method(Reflective.class, "services"),
                  call.object(0),
                  Handles.contextLoader());
      case "load(Ljava/lang/Class;Ljava/lang/ClassLoader;)" ->
          Intrinsic.guest(Reflective.class, "services");
      case "iterator()" -> Intrinsic.guest(Reflective.class, "iterator");
      case "findFirst()" -> null;
      default -> Intrinsic.refused();
    };
  }

  private static void setStream(NativeCall call) {
    VmField stream =
        call.method.owner.field(
            call.method.name.substring("set".length()).toLowerCase(Locale.ROOT));
    if (call.heap.extendsBase()) {
      throw call.unmodelled();
    }
    call.machine.observer.disturbs();
    new MemoryLocation(Initialisers.statics(call.machine, stream), stream.slot(), true)
        .write(call, call.argument(0));
    call.done();
  }

  private static @Nullable Intrinsic ofSystem(VmMethod method) {
    return switch (method.name) {
      case "<clinit>" -> Intrinsic.guest(Boot.class, "startSystem");
      case "arraycopy" -> CopyIntrinsics::run;
      case "identityHashCode" -> ObjectIntrinsics::identityHash;
      case "nanoTime", "currentTimeMillis" -> Nondeterminism::readClock;
      case "exit" -> PlatformIntrinsics::exit;
      case "lineSeparator" -> call -> call.result(Strings.intern(System.lineSeparator()));
      case "getProperty" -> PlatformIntrinsics::property;
      case "getProperties" -> PlatformIntrinsics::properties;
      case "getSecurityManager" -> Intrinsic.NOTHING;
      case "allowSecurityManager" -> call -> call.result(false);
      case "gc" -> ObjectIntrinsics::collectGarbage;
      case "setIn", "setOut", "setErr" -> PlatformIntrinsics::setStream;
      case "getenv" ->
          Objects.requireNonNullElse(
              Intrinsic.modelled(Surroundings.class, method), HostCalls::forward);
      case "getLogger" -> LoggingIntrinsics.ofFactory(method);
      case "setJavaLangAccess" -> null;
      default -> Intrinsic.refused();
    };
  }

  private static void exit(NativeCall call) {
    throw call.machine.halt(Stop.EXIT);
  }

  private static void property(NativeCall call) {
    String key = call.text(0);
    if (key.isEmpty()) {
      throw call.machine.raise(IllegalArgumentException.class);
    }
    String value = System.getProperty(key);
    call.result(
        value != null
            ? Strings.make(call.heap, value)
            : call.count() > 1 ? call.argument(1) : null);
  }

  /** A copy will do for the JDK, which only reads it. */
  private static void properties(NativeCall call) {
    if (call.caller.method.owner.source != VmClass.Source.JDK) {
      throw call.unmodelled();
    }
    call.result(call.heap.allocate(VmClass.named(Guest.PACKAGE + "SystemProperties")));
  }

  private static void callerClass(NativeCall call) {
    Frame caller = Objects.requireNonNullElse(call.caller.caller, call.caller);
    call.result(VmClass.of(caller.method.owner.host).mirror());
  }
}
