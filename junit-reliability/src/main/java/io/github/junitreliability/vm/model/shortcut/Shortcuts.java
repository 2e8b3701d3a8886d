package io.github.junitreliability.vm.model.shortcut;

import io.github.junitreliability.vm.Shortcut;
import io.github.junitreliability.vm.classes.Guest;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.model.host.HostCalls;
import io.github.junitreliability.vm.model.text.WriterIntrinsics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Finds the {@link Shortcut} of a method that has a model. */
public final class Shortcuts {
  private static final String STRING = "Ljava/lang/String;";

  private final VmMethod method;

  private Shortcuts(VmMethod method) {
    this.method = method;
  }

  public static @Nullable Shortcut find(VmMethod method) {
    return method.owner.isSynthetic() ? null : new Shortcuts(method).byOwner();
  }

  private @Nullable Shortcut byOwner() {
    if (method.owner.name.equals(Guest.PACKAGE + "Vm")) {
      return method.name.equals("concat") || method.name.equals("isLazy")
          ? by(TextShortcuts.class, method.name)
          : null;
    }
    return switch (method.owner.name) {
      case "java/lang/Math" -> ofMath();
      case "java/lang/Integer",
          "java/lang/Long",
          "java/lang/Short",
          "java/lang/Byte",
          "java/lang/Character",
          "java/lang/Float",
          "java/lang/Double" ->
          ofBox();
      case "java/lang/String", "java/lang/StringUTF16" -> ofString();
      case "java/lang/AbstractStringBuilder", "java/lang/StringBuilder" -> ofBuilder();
      case "java/lang/Object", "java/lang/System", "java/lang/Class", "java/lang/reflect/Array" ->
          ofObjects();
      case "jdk/internal/misc/Unsafe" -> ofUnsafe();
      case "java/math/BigDecimal" -> ofDecimal();
      case "java/util/ComparableTimSort", "java/util/DualPivotQuicksort", "java/util/TimSort" ->
          after(CollectionShortcuts.class, "requireNoNetworks");
      case "jdk/internal/util/ArraysSupport" -> by(ObjectShortcuts.class, "mismatch");
      default -> ofCollection();
    };
  }

  private Shortcut ownCode() {
    return new Shortcut(null, method);
  }

  private static Shortcut by(Class<?> helpers, String name) {
    return new Shortcut(
        Stream.of(helpers.getMethods())
            .filter(it -> it.getName().equals(name))
            .findAny()
            .orElseThrow(),
        null);
  }

  private Shortcut after(Class<?> helpers, String guard) {
    return new Shortcut(by(helpers, guard).helper(), method);
  }

  private Shortcut onRealJvm() {
    return new Shortcut(HostCalls.real(method), null);
  }

  private @Nullable Shortcut ofMath() {
    if (method.descriptor.contains("F")) {
      return null;
    }
    return method.descriptor.contains("D") || method.name.equals("abs") ? onRealJvm() : ownCode();
  }

  private @Nullable Shortcut ofBox() {
    if (!method.is(Opcodes.ACC_STATIC)) {
      return null;
    }
    return switch (method.name) {
      case "valueOf" -> ownCode();
      case "bitCount", "signum", "compare" -> onRealJvm();
      case "floatToRawIntBits", "intBitsToFloat", "doubleToRawLongBits", "longBitsToDouble" ->
          by(ObjectShortcuts.class, "bits");
      case "toString" ->
          method.descriptor.matches("\\([IJ]\\).*") ? by(TextShortcuts.class, "ofLong") : null;
      case "toHexString", "toBinaryString", "toOctalString" -> ownCode();
      case "parseInt", "parseLong" -> after(TextShortcuts.class, "requireConcrete");
      default -> method.name.startsWith("is") ? ownCode() : null;
    };
  }

  private @Nullable Shortcut ofString() {
    return switch (method.name) {
      case "isBigEndian" -> new Shortcut(null, null);
      case "hashCode" -> by(TextShortcuts.class, "hash");
      case "length" -> by(TextShortcuts.class, "length");
      case "equals" -> by(TextShortcuts.class, "equal");
      case "valueOf" ->
          method.descriptor.startsWith("(C") ? by(TextShortcuts.class, "ofChar") : ownCode();
      case "getChar" -> after(TextShortcuts.class, "requireBytes");
      case "isEmpty", "isBlank", "contains", "startsWith", "endsWith", "trim", "strip" ->
          after(TextShortcuts.class, "requireReady");
      case "concat" -> after(TextShortcuts.class, "requireBothReady");
      case "indexOf", "lastIndexOf" ->
          after(
              TextShortcuts.class,
              method.descriptor.startsWith("(I") ? "requireConcrete" : "requireBothConcrete");
      default -> null;
    };
  }

  private @Nullable Shortcut ofBuilder() {
    String arguments = method.descriptor.substring(0, method.descriptor.indexOf(')') + 1);
    if (method.name.equals("capacity")) {
      return null;
    }
    return switch (arguments) {
      case "()", "(C)" -> after(TextShortcuts.class, "requireReady");
      case "(" + STRING + ")" -> after(TextShortcuts.class, "requireBothReady");
      case "(I)", "(J)", "(F)", "(D)", "(Z)" ->
          new Shortcut(null, WriterIntrinsics.asString(method));
      default -> null;
    };
  }

  private @Nullable Shortcut ofObjects() {
    return switch (method.name) {
      case "getClass" -> by(ObjectShortcuts.class, "mirrorOf");
      case "clone" -> by(ObjectShortcuts.class, "duplicate");
      case "arraycopy", "newArray", "getComponentType", "isInstance" ->
          by(ObjectShortcuts.class, method.name);
      default -> null;
    };
  }

  private @Nullable Shortcut ofUnsafe() {
    return switch (method.name) {
      case "compareAndSetInt", "compareAndSetLong" -> by(ObjectShortcuts.class, "compareAndSet");
      case "getAndAddInt", "getAndAddLong" -> by(ObjectShortcuts.class, method.name);
      default -> null;
    };
  }

  private @Nullable Shortcut ofDecimal() {
    return switch (method.name) {
      case "valueOf" -> ownCode();
      case "add", "subtract", "multiply", "compareTo", "equals", "divide" ->
          after(ObjectShortcuts.class, "requireDecimals");
      case "signum", "setScale", "longValue", "intValue", "longValueExact" ->
          after(ObjectShortcuts.class, "requireDecimal");
      default -> null;
    };
  }

  private @Nullable Shortcut ofCollection() {
    if (method.owner.name.equals("java/util/TreeMap")) {
      return after(
          CollectionShortcuts.class,
          switch (method.name) {
            case "put", "get", "containsKey" -> "requirePlainKey";
            case "fixAfterInsertion" -> "requirePlainEntry";
            default -> "requirePlainTree";
          });
    }
    Class<?> nest = method.owner.host.getNestHost();
    if (method.name.equals("probe") && nest.getName().equals("java.util.ImmutableCollections")) {
      return after(CollectionShortcuts.class, "requirePlainKey");
    } else if (nest != HashMap.class && nest != HashSet.class) {
      return null;
    }
    return after(
        CollectionShortcuts.class,
        switch (method.name) {
          case "hash" -> "requirePlainHash";
          case "getNode" -> "requirePlainKey";
          case "putVal" -> "requirePlainPut";
          case "newNode", "treeifyBin", "<init>" -> "requireNoListedKeys";
          default -> "requirePlainWalk";
        });
  }
}
