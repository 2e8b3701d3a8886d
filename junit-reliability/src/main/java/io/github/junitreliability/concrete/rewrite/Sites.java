package io.github.junitreliability.concrete.rewrite;

import io.github.junitreliability.result.SourceLine;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Numbers the sites of all the classes of one class path. Thread-safe. */
public final class Sites {
  private final Map<Integer, Site> sites = new ConcurrentHashMap<>();
  private final AtomicInteger next = new AtomicInteger();

  int add(Site site) {
    int number = next.getAndIncrement();
    sites.put(number, site);
    return number;
  }

  public Site get(int number) {
    return Objects.requireNonNull(sites.get(number));
  }

  /** An instruction that pushes the number of a new site, at a line of a method. */
  LdcInsnNode lineConstant(ClassNode type, MethodNode method, int line) {
    SourceLine at = new SourceLine(type.name.replace('/', '.'), method.name, type.sourceFile, line);
    return new LdcInsnNode(add(new Site.Line(at, method.desc)));
  }
}
