/** Models of the few parts of Mockito and Allure that cannot be interpreted. */
@NullMarked
package io.github.junitreliability.vm.model.library;

import org.jspecify.annotations.NullMarked;
