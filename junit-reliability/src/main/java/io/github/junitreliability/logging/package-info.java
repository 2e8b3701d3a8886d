/**
 * Looks into the logging frameworks by reflection, since none of them is a dependency. The
 * interpreter and the real runs both ask where a message would go.
 */
@NullMarked
package io.github.junitreliability.logging;

import org.jspecify.annotations.NullMarked;
