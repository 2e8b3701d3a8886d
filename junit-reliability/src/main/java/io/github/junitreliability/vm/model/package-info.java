/**
 * The table that finds a method's model. Native methods have one, and so do a few others whose own
 * code would fork needlessly; all other code of the JDK and of libraries is interpreted as it is.
 * The models are in the sub-packages, by family.
 */
@NullMarked
package io.github.junitreliability.vm.model;

import org.jspecify.annotations.NullMarked;
