/** Models of threads, pools and the JDK's atomic memory operations. */
@NullMarked
package io.github.junitreliability.vm.model.concurrent;

import org.jspecify.annotations.NullMarked;
