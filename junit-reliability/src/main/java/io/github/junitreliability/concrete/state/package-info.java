/**
 * The state that one run could leave for the next: static fields, the objects that they lead to,
 * and the settings of the JVM. It notices changes, and undoes those that it can.
 */
@NullMarked
package io.github.junitreliability.concrete.state;

import org.jspecify.annotations.NullMarked;
