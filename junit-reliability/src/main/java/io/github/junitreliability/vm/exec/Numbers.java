package io.github.junitreliability.vm.exec;

import static org.objectweb.asm.Opcodes.*;

/** The numeric instructions on concrete bits. An int or a float is kept sign-extended. */
final class Numbers {
  private Numbers() {}

  static boolean divides(int op) {
    return op == IDIV || op == IREM || op == LDIV || op == LREM;
  }

  /** A unary instruction ignores {@code b}; a divisor is not zero. */
  static long apply(int op, long a, long b) {
    return switch (op) {
      case IADD -> (int) (a + b);
      case ISUB -> (int) (a - b);
      case IMUL -> (int) (a * b);
      case IDIV -> (int) a / (int) b;
      case IREM -> (int) a % (int) b;
      case ISHL -> (int) a << (int) b;
      case ISHR -> (int) a >> (int) b;
      case IUSHR -> (int) a >>> (int) b;
      case IAND, LAND -> a & b;
      case IOR, LOR -> a | b;
      case IXOR, LXOR -> a ^ b;
      case LADD -> a + b;
      case LSUB -> a - b;
      case LMUL -> a * b;
      case LSHL -> a << b;
      case LSHR -> a >> b;
      case LUSHR -> a >>> b;
      case L2I -> (int) a;
      case LCMP -> Long.compare(a, b);
      default -> rare(op, a, b);
    };
  }

  private static long rare(int op, long a, long b) {
    float f = Float.intBitsToFloat((int) a);
    float g = Float.intBitsToFloat((int) b);
    double x = Double.longBitsToDouble(a);
    double y = Double.longBitsToDouble(b);
    return switch (op) {
      case LDIV -> a / b;
      case LREM -> a % b;
      case INEG -> (int) -a;
      case LNEG -> -a;
      case I2B -> (byte) a;
      case I2C -> (char) a;
      case I2S -> (short) a;
      case FADD -> bits(f + g);
      case FSUB -> bits(f - g);
      case FMUL -> bits(f * g);
      case FDIV -> bits(f / g);
      case FREM -> bits(f % g);
      case FNEG -> bits(-f);
      case DADD -> bits(x + y);
      case DSUB -> bits(x - y);
      case DMUL -> bits(x * y);
      case DDIV -> bits(x / y);
      case DREM -> bits(x % y);
      case DNEG -> bits(-x);
      case I2F, L2F -> bits((float) a);
      case I2D, L2D -> bits((double) a);
      case F2I -> (int) f;
      case F2L -> (long) f;
      case F2D -> bits((double) f);
      case D2I -> (int) x;
      case D2L -> (long) x;
      case D2F -> bits((float) x);
      case FCMPL -> f > g ? 1 : f == g ? 0 : -1;
      case FCMPG -> f < g ? -1 : f == g ? 0 : 1;
      case DCMPL -> x > y ? 1 : x == y ? 0 : -1;
      case DCMPG -> x < y ? -1 : x == y ? 0 : 1;
      default -> throw new IllegalArgumentException("opcode " + op);
    };
  }

  private static long bits(float value) {
    return Float.floatToRawIntBits(value);
  }

  private static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }
}
