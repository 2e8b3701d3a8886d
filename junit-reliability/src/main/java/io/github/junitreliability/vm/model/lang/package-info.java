/** Models of the core classes: objects, boxes, numbers, array copies and hash tables. */
@NullMarked
package io.github.junitreliability.vm.model.lang;

import org.jspecify.annotations.NullMarked;
