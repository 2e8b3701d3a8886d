package io.github.junitreliability.vm.model.platform;

import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Intrinsic;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.guest.Resources;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.model.host.Handles;
import io.github.junitreliability.vm.model.host.HostCalls;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;

/**
 * Reads what is the same for every input: the class path, and files while a class is set up. Any
 * other use of a file is grey.
 */
public final class FileIntrinsics {
  private static final int LARGEST = 16 << 20;
  private static final String USES_FILES = "uses files";
  private static final Set<String> OF_URLS =
      Set.of("toString", "toExternalForm", "getPath", "getFile", "getProtocol");

  private FileIntrinsics() {}

  /** The model in {@link Resources}, or else a refusal. */
  public static Intrinsic modelled(VmMethod method) {
    return Objects.requireNonNullElse(
        Intrinsic.modelled(Resources.class, method), Intrinsic.refused());
  }

  static @Nullable Intrinsic ofFiles(VmMethod method) {
    Intrinsic model = Intrinsic.modelled(Resources.class, method);
    return model != null
        ? model
        : switch (method.name) {
          case "<clinit>" -> Intrinsic.NOTHING;
          case "readString", "readAllLines", "newBufferedReader", "lines" -> null;
          default -> Intrinsic.refused(USES_FILES);
        };
  }

  static @Nullable Intrinsic ofStream(VmMethod method) {
    return switch (method.name) {
      case "<clinit>" -> Intrinsic.NOTHING;
      case "<init>" -> method.descriptor.contains("String") ? null : modelled(method);
      case "read", "readAllBytes", "readNBytes", "available", "close", "transferTo" ->
          call -> {
            Obj contents = call.heap.read(call.object(0)).attachment();
            if (contents == null) {
              throw new Unmodelled(USES_FILES);
            }
            @Nullable Object[] arguments = new Object[call.count()];
            Arrays.setAll(arguments, i -> i == 0 ? contents : call.argument(i));
            call.delegateWith(contents.type.method(method.signature), arguments);
          };
      default -> Intrinsic.refused(USES_FILES);
    };
  }

  /** A call on the handle of a resource's address. */
  public static void callOnUrl(NativeCall call) {
    if (OF_URLS.contains(call.method.name)) {
      HostCalls.forward(call);
    } else {
      modelled(call.method).run(call);
    }
  }

  /** The native methods of {@link Resources}. */
  public static Intrinsic ofGuest(VmMethod method) {
    return call -> {
      try {
        switch (method.name) {
          case "urls" -> urls(call);
          case "ofModule" -> ofModule(call);
          case "resource" -> give(call, (URL) Handles.at(call, 0).real());
          default -> file(call);
        }
      } catch (IOException | InvalidPathException e) {
        throw new Unmodelled(USES_FILES);
      }
    };
  }

  private static void urls(NativeCall call) throws IOException {
    ClassLoader loader = (ClassLoader) Handles.at(call, 0).real();
    List<URL> found = Collections.list(loader.getResources(call.text(1)));
    Obj array = call.heap.allocateArray(VmClass.of(URL[].class), found.size());
    for (int i = 0; i < found.size(); i++) {
      array.set(i, Handles.fresh(call.machine, found.get(i)));
    }
    call.result(array);
  }

  /** What this library may read of a module, that module's own code may read too. */
  private static void ofModule(NativeCall call) {
    Class<?> type = call.type(0).host;
    Frame reader = call.caller;
    while (reader != null && Guest.owns(reader.method.owner)) {
      reader = reader.caller;
    }
    URL found = type.getResource(call.text(1));
    if (found == null
        || reader == null
        || reader.method.owner.host.getModule() != type.getModule()) {
      throw new Unmodelled("reads a resource of a module that is closed or not its own");
    }
    call.result(Handles.fresh(call.machine, found));
  }

  private static void file(NativeCall call) throws IOException {
    Path path = Path.of(call.text(0)).toAbsolutePath().normalize();
    boolean onClassPath =
        Stream.of(System.getProperty("java.class.path", "").split(File.pathSeparator, -1))
            .anyMatch(
                entry ->
                    !entry.isEmpty()
                        && !entry.equals(".")
                        && path.startsWith(Path.of(entry).toAbsolutePath().normalize()));
    // Files without a size, such as those of devices and of the kernel, may change as they are
    // read.
    if (!(onClassPath || setsClassUp(call.caller))
        || !Files.isRegularFile(path)
        || Files.size(path) == 0) {
      throw new Unmodelled(USES_FILES);
    }
    give(call, path.toUri().toURL());
  }

  private static boolean setsClassUp(@Nullable Frame top) {
    for (Frame frame = top; frame != null; frame = frame.caller) {
      String name = frame.method.name;
      if (name.equals("<clinit>")
          || (frame.isUsers()
              && Stream.of(frame.method.owner.host.getDeclaredMethods())
                  .anyMatch(
                      it ->
                          it.getName().equals(name) && it.isAnnotationPresent(BeforeAll.class)))) {
        return true;
      }
    }
    return false;
  }

  private static void give(NativeCall call, URL url) throws IOException {
    if (!url.getProtocol().matches("file|jar|jrt")) {
      throw new Unmodelled("reads a resource that is in no file");
    }
    try (InputStream in = url.openStream()) {
      byte[] bytes = in.readNBytes(LARGEST + 1);
      if (bytes.length > LARGEST) {
        throw new Unmodelled("reads a file of more than 16 MB");
      }
      Obj array = call.heap.allocateArray(VmClass.of(byte[].class), bytes.length);
      for (int i = 0; i < bytes.length; i++) {
        array.set(i, (long) bytes[i]);
      }
      call.result(array);
    }
  }
}
