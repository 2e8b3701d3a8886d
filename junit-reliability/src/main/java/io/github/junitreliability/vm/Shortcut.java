package io.github.junitreliability.vm;

import io.github.junitreliability.vm.classes.VmMethod;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * What a call comes to where nothing that it looks at is symbolic, in a form that compiled code can
 * use. With neither part, it does nothing and gives zero.
 *
 * @param helper a public static method that is called first, and may throw {@link NotConcrete}. It
 *     takes the {@link Machine} or its {@link Heap} if it wants to, and then as many of the
 *     arguments as it wants, as {@link Obj}s or primitives.
 * @param code the method whose code then runs with all the arguments; without one, the helper gives
 *     the result
 */
public record Shortcut(@Nullable Method helper, @Nullable VmMethod code) {}
