package io.github.junitreliability.vm.classes;

import io.github.junitreliability.vm.heap.Obj;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.JSRInlinerAdapter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** The fields and methods that one class declares. A method's code is read when it first runs. */
public final class Members {
  private static final int CLASS_TAG = 7;

  private final VmClass owner;
  private final @Nullable ClassReader reader;
  private final List<VmField> fields = new ArrayList<>();
  private final Map<String, VmField> firstOfName = new HashMap<>();
  private final Map<String, VmMethod> methods = new LinkedHashMap<>();
  private final Map<String, MethodNode> syntheticBodies = new HashMap<>();
  private final @Nullable String sourceFile;
  private int instanceSlots;
  private int staticSlots;
  private boolean hasPrimitives;
  private volatile @Nullable Obj statics;

  Members(VmClass owner, @Nullable ClassNode synthetic) {
    this.owner = owner;
    boolean onDisk = synthetic == null && !owner.host.isArray() && !owner.host.isPrimitive();
    this.reader = onDisk ? ClassFiles.read(owner) : null;
    ClassNode node = synthetic != null ? synthetic : new ClassNode();
    if (reader != null) {
      reader.accept(new Outline(node), ClassReader.SKIP_CODE);
    }
    this.sourceFile = node.sourceFile;
    VmClass parent = owner.superclass();
    if (parent != null) {
      instanceSlots = parent.members().instanceSlots;
      hasPrimitives = parent.members().hasPrimitives;
    }
    for (FieldNode each : node.fields) {
      boolean isStatic = (each.access & Opcodes.ACC_STATIC) != 0;
      int slot = isStatic ? staticSlots++ : instanceSlots++;
      VmField field = new VmField(owner, each.name, each.desc, each.access, slot, each.value);
      hasPrimitives |= !isStatic && field.isPrimitive();
      fields.add(field);
      firstOfName.putIfAbsent(each.name, field);
    }
    for (MethodNode each : node.methods) {
      VmMethod method = new VmMethod(owner, each.name, each.desc, each.access);
      methods.put(method.signature, method);
      if (synthetic != null) {
        syntheticBodies.put(method.signature, each);
      }
    }
  }

  /** The field of that name and descriptor; with no descriptor, the first of that name. */
  @Nullable VmField field(String name, @Nullable String descriptor) {
    VmField first = firstOfName.get(name);
    if (first == null || descriptor == null || first.descriptor().equals(descriptor)) {
      return first;
    }
    for (VmField each : fields) {
      if (each.name().equals(name) && each.descriptor().equals(descriptor)) {
        return each;
      }
    }
    return null;
  }

  public Collection<VmField> fields() {
    return fields;
  }

  public @Nullable VmMethod method(String signature) {
    return methods.get(signature);
  }

  public Collection<VmMethod> methods() {
    return methods.values();
  }

  /** The slots of an instance, inherited ones included. */
  public int instanceSlots() {
    return instanceSlots;
  }

  public boolean hasPrimitives() {
    return hasPrimitives;
  }

  /** The internal names of the classes in the constant pool. */
  public List<String> mentionedClasses() {
    List<String> names = new ArrayList<>();
    if (reader != null) {
      char[] buffer = new char[reader.getMaxStringLength()];
      for (int item = 1; item < reader.getItemCount(); item++) {
        int offset = reader.getItem(item);
        if (offset > 0 && reader.readByte(offset - 1) == CLASS_TAG) {
          names.add(reader.readUTF8(offset, buffer));
        }
      }
    }
    return names;
  }

  @Nullable String sourceFile() {
    return sourceFile;
  }

  /** The object whose slots are the static fields. */
  public Obj statics() {
    Obj known = statics;
    if (known != null) {
      return known;
    }
    Obj made = Obj.permanent(owner, staticSlots, 0);
    for (VmField field : fields) {
      Object constant = field.constant();
      if (constant != null && field.is(Opcodes.ACC_STATIC)) {
        made.set(field.slot(), Constants.valueOf(constant));
      }
    }
    synchronized (this) {
      known = statics;
      if (known == null) {
        known = made;
        statics = made;
      }
      return known;
    }
  }

  MethodNode body(VmMethod method) {
    if (reader == null) {
      return Objects.requireNonNull(syntheticBodies.get(method.signature));
    }
    MethodNode body = new MethodNode(method.access, method.name, method.descriptor, null, null);
    boolean maySubroutine = reader.readUnsignedShort(6) < Opcodes.V1_7;
    reader.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String descriptor, String generic, String[] thrown) {
            if (!name.equals(method.name) || !descriptor.equals(method.descriptor)) {
              return null;
            }
            return maySubroutine ? inlining(body) : body;
          }
        },
        ClassReader.SKIP_FRAMES);
    CoverageProbes.removeFrom(body);
    return body;
  }

  private static MethodVisitor inlining(MethodNode body) {
    return new JSRInlinerAdapter(body, body.access, body.name, body.desc, null, null);
  }

  /** Copies the declarations alone, so that annotations and the like are never parsed. */
  private static final class Outline extends ClassVisitor {
    private final ClassNode node;

    Outline(ClassNode node) {
      super(Opcodes.ASM9);
      this.node = node;
    }

    @Override
    public void visitSource(String source, String debug) {
      node.sourceFile = source;
    }

    @Override
    public @Nullable FieldVisitor visitField(
        int access, String name, String descriptor, String generic, Object value) {
      node.visitField(access, name, descriptor, null, value);
      return null;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access, String name, String descriptor, String generic, String[] thrown) {
      node.visitMethod(access, name, descriptor, null, null);
      return null;
    }
  }
}
