package io.github.junitreliability.vm.link;

import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.guest.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** String concatenation: each operand becomes a string, perhaps a lazy one, and they are joined. */
final class Concatenation {
  private static final char OPERAND = '\u0001';
  private static final char CONSTANT = '\u0002';

  /** Text, or code that pushes a value of a type. */
  record Part(String text, Type type, @Nullable Runnable push) {
    static Part of(String text) {
      return new Part(text, Synthetic.STRING, null);
    }
  }

  private Concatenation() {}

  static VmMethod link(VmClass context, InvokeDynamicInsnNode site) {
    Synthetic holder = new Synthetic(context, "$$Concat");
    GeneratorAdapter code = holder.entry(site.desc);
    Type[] types = Type.getArgumentTypes(site.desc);
    String recipe =
        site.bsmArgs.length == 0
            ? String.valueOf(OPERAND).repeat(types.length)
            : (String) site.bsmArgs[0];
    List<Part> parts = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    int operands = 0;
    int constants = 1;
    for (char each : recipe.toCharArray()) {
      if (each == OPERAND) {
        parts.add(Part.of(text.toString()));
        text.setLength(0);
        int index = operands++;
        parts.add(new Part("", types[index], () -> code.loadArg(index)));
      } else {
        text.append(each == CONSTANT ? site.bsmArgs[constants++] : each);
      }
    }
    parts.add(Part.of(text.toString()));
    returnJoined(code, parts);
    return holder.entry();
  }

  static void returnJoined(GeneratorAdapter code, List<Part> parts) {
    code.push(parts.size());
    code.newArray(Synthetic.STRING);
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      code.dup();
      code.push(i);
      if (part.push == null) {
        code.push(part.text);
      } else {
        part.push.run();
        Synthetic.callStatic(code, String.class, "valueOf", Synthetic.STRING, printedAs(part.type));
      }
      code.arrayStore(Synthetic.STRING);
    }
    Synthetic.callStatic(code, Text.class, "join", Synthetic.STRING, Type.getType(String[].class));
    code.returnValue();
  }

  private static Type printedAs(Type type) {
    return switch (type.getSort()) {
      case Type.BYTE, Type.SHORT -> Type.INT_TYPE;
      case Type.ARRAY, Type.OBJECT -> Synthetic.OBJECT;
      default -> type;
    };
  }
}
