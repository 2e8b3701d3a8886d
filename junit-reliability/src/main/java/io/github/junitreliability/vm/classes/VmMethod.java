package io.github.junitreliability.vm.classes;

import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.vm.grey.Unmodelled;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** A method or constructor. */
public final class VmMethod {
  /** Tells this from every other class and method. */
  public final int id = VmClass.nextId();

  public final VmClass owner;
  public final String name;
  public final String descriptor;

  /** The name and the descriptor, written together. */
  public final String signature;

  public final int access;

  /** How calls of this method are carried out; filled in by the first one. */
  public volatile @Nullable Object binding;

  private volatile @Nullable Code code;

  VmMethod(VmClass owner, String name, String descriptor, int access) {
    this.owner = owner;
    this.name = name;
    this.descriptor = descriptor;
    this.signature = name.concat(descriptor);
    this.access = access;
  }

  /** Whether it has any of these access flags. */
  public boolean is(int flags) {
    return (access & flags) != 0;
  }

  public Code code() {
    Code known = code;
    return known != null ? known : decode();
  }

  private synchronized Code decode() {
    Code known = code;
    if (known == null) {
      if (is(Opcodes.ACC_NATIVE | Opcodes.ACC_ABSTRACT)) {
        String kind = is(Opcodes.ACC_NATIVE) ? "native" : "abstract";
        throw new Unmodelled("calls the " + kind + " method " + this);
      }
      known = new Decoder(this, owner.members().body(this)).decode();
      code = known;
    }
    return known;
  }

  public SourceLine at(int line) {
    return new SourceLine(owner.toString(), name, owner.members().sourceFile(), line);
  }

  @Override
  public String toString() {
    return owner + "." + name;
  }
}
