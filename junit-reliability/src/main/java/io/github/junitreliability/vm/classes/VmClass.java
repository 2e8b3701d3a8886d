package io.github.junitreliability.vm.classes;

import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Fingerprintable;
import io.github.junitreliability.vm.heap.Obj;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/**
 * A class, interface, array or primitive type. Names and subtyping come from the real JVM's class,
 * which is loaded but never initialised; members come from its class file.
 */
public final class VmClass implements Fingerprintable {
  /** Whose code a class is. */
  public enum Source {
    JDK,
    /** From a jar, or our own. */
    LIBRARY,
    /** From a folder of class files. */
    USER
  }

  private static final ClassValue<VmClass> BY_HOST =
      new ClassValue<>() {
        @Override
        protected VmClass computeValue(Class<?> type) {
          return new VmClass(type);
        }
      };

  private static final String FOREIGN = "$$Foreign";
  private static final AtomicInteger IDS = new AtomicInteger();

  /** Tells this from every other class and method. */
  public final int id = nextId();

  public final String name;
  public final Source source;

  /** The real class; for a class made by the interpreter, the class it was made for. */
  public final Class<?> host;

  public final @Nullable VmClass component;

  /** The version of the base heap from which this class is initialised in it. */
  public volatile int initialisedSince = Integer.MAX_VALUE;

  /** Set once the initialiser has shown that it cannot be shared between paths. */
  public volatile boolean initialisesInPath;

  /** Set once any object of just this class has been made a mock. */
  public volatile boolean hasMocks;

  private final @Nullable ClassNode synthetic;
  private final Map<VmMethod, VmMethod> overrides = new ConcurrentHashMap<>();
  private volatile @Nullable Members members;
  private @Nullable Obj mirror;

  private VmClass(Class<?> host) {
    this.host = host;
    this.name = host.getName().replace('.', '/');
    this.source = sourceOf(host);
    this.component = host.isArray() ? of(host.getComponentType()) : null;
    this.synthetic = null;
  }

  private VmClass(ClassNode node, VmClass context) {
    this.host = context.host;
    this.name = node.name;
    this.source = context.source;
    this.component = null;
    this.synthetic = node;
  }

  static int nextId() {
    return IDS.incrementAndGet();
  }

  public static VmClass of(Class<?> host) {
    return BY_HOST.get(host);
  }

  /** A class that exists only in the interpreter, and resolves names as its context does. */
  public static VmClass define(ClassNode node, VmClass context) {
    return new VmClass(node, context);
  }

  /** The class of an object of an interface that only the real JVM has; no method of it can run. */
  public static VmClass foreign(Class<?> type) {
    ClassNode node = new ClassNode();
    node.name = of(type).name.concat(FOREIGN);
    node.interfaces.add(of(type).name);
    return define(node, of(type));
  }

  /** A class of the JDK or of our own, by its internal name. */
  public static VmClass named(String name) {
    return of(VmClass.class).resolve(name);
  }

  private static Source sourceOf(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    if (loader == null || loader == ClassLoader.getPlatformClassLoader()) {
      return Source.JDK;
    }
    String location = location(type);
    return location.endsWith("/") && !location.equals(location(VmClass.class))
        ? Source.USER
        : Source.LIBRARY;
  }

  /** The URL of the folder or jar that a class was loaded from, if it has one. */
  static String location(Class<?> type) {
    CodeSource code = type.getProtectionDomain().getCodeSource();
    return code == null ? "" : String.valueOf(code.getLocation());
  }

  /** The class that this one's code means by an internal name or an array descriptor. */
  public VmClass resolve(String internalName) {
    if (internalName.equals(name)) {
      return this;
    }
    // Generated code in any class may call the guest helpers, which only our loader is sure to see.
    Class<?> context = internalName.startsWith(Guest.PACKAGE) ? VmClass.class : host;
    try {
      return of(Class.forName(internalName.replace('/', '.'), false, context.getClassLoader()));
    } catch (ClassNotFoundException | LinkageError e) {
      throw new Unmodelled("needs a class that cannot be loaded (" + e + ")");
    }
  }

  public VmClass resolve(Type type) {
    return switch (type.getSort()) {
      case Type.VOID -> of(void.class);
      case Type.BOOLEAN -> of(boolean.class);
      case Type.CHAR -> of(char.class);
      case Type.BYTE -> of(byte.class);
      case Type.SHORT -> of(short.class);
      case Type.INT -> of(int.class);
      case Type.FLOAT -> of(float.class);
      case Type.LONG -> of(long.class);
      case Type.DOUBLE -> of(double.class);
      default -> resolve(type.getInternalName());
    };
  }

  public boolean isSynthetic() {
    return synthetic != null;
  }

  public boolean isInterface() {
    return synthetic == null && host.isInterface();
  }

  public @Nullable VmClass superclass() {
    Class<?> parent = synthetic != null || host.isInterface() ? Object.class : host.getSuperclass();
    return parent == null ? null : of(parent);
  }

  public List<VmClass> interfaces() {
    List<VmClass> direct = new ArrayList<>();
    if (synthetic != null) {
      for (String each : synthetic.interfaces) {
        direct.add(resolve(each));
      }
    } else {
      for (Class<?> each : host.getInterfaces()) {
        direct.add(of(each));
      }
    }
    return direct;
  }

  public boolean isSubtypeOf(VmClass other) {
    return this == other
        || (other.host == Object.class && other.synthetic == null && !host.isPrimitive())
        || isProperSubtypeOf(other);
  }

  private boolean isProperSubtypeOf(VmClass other) {
    if (other.synthetic != null) {
      return false;
    }
    if (synthetic == null) {
      return other.host.isAssignableFrom(host);
    }
    for (VmClass each : interfaces()) {
      if (each.isSubtypeOf(other)) {
        return true;
      }
    }
    return other.host == Object.class;
  }

  /** Whether both are in one run-time package: one of the same name, in the same class loader. */
  public boolean sharesPackageWith(VmClass other) {
    return host.getClassLoader() == other.host.getClassLoader()
        && host.getPackageName().equals(other.host.getPackageName());
  }

  public VmClass arrayType() {
    return of(host.arrayType());
  }

  public Members members() {
    Members known = members;
    return known != null ? known : readMembers();
  }

  public boolean hasMembers() {
    return members != null;
  }

  /** Gives code to a class that has no class file, unless it has been given some. */
  public synchronized void supplyMembers(ClassNode node) {
    if (members == null) {
      members = new Members(this, node);
    }
  }

  private synchronized Members readMembers() {
    Members known = members;
    if (known == null) {
      known = new Members(this, synthetic);
      members = known;
    }
    return known;
  }

  /** The object that {@code getClass()} returns. */
  public synchronized Obj mirror() {
    if (mirror == null) {
      VmClass type = of(Class.class);
      Obj made = Obj.permanent(type, type.members().instanceSlots(), name.hashCode());
      made.extra = this;
      if (component != null) {
        made.set(type.field("componentType").slot(), component.mirror());
      }
      mirror = made;
    }
    return mirror;
  }

  /** A field of this class or of a supertype, whatever its type; for classes that we know. */
  public VmField field(String fieldName) {
    return field(fieldName, null);
  }

  /** Resolves a field as the JVM does, where two of one name can differ in their descriptors. */
  public VmField field(String fieldName, @Nullable String descriptor) {
    VmField found = findField(fieldName, descriptor);
    if (found == null) {
      throw new Unmodelled("uses the field " + this + "." + fieldName + ", which does not exist");
    }
    return found;
  }

  public @Nullable VmField findField(String fieldName) {
    return findField(fieldName, null);
  }

  private @Nullable VmField findField(String fieldName, @Nullable String descriptor) {
    VmField found = members().field(fieldName, descriptor);
    if (found != null) {
      return found;
    }
    for (VmClass each : interfaces()) {
      found = found != null ? found : each.findField(fieldName, descriptor);
    }
    VmClass parent = superclass();
    return found != null || parent == null ? found : parent.findField(fieldName, descriptor);
  }

  /** A method of this class or of a supertype, by its name and descriptor written together. */
  public VmMethod method(String signature) {
    return MethodLookup.resolve(this, signature);
  }

  /** The method that runs when {@code declared} is called on an instance of this class. */
  public VmMethod select(VmMethod declared) {
    VmMethod selected = overrides.get(declared);
    if (selected == null) {
      if (synthetic != null && name.endsWith(FOREIGN)) {
        throw new Unmodelled(
            Undecided.FOREIGN_OBJECT,
            "uses a " + host.getSimpleName() + " that another extension supplies");
      }
      selected = MethodLookup.select(this, declared);
      overrides.put(declared, selected);
    }
    return selected;
  }

  @Override
  public void addTo(Hasher hasher) {
    hasher.add(id);
  }

  @Override
  public String toString() {
    return name.replace('/', '.');
  }
}
