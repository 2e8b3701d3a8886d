/**
 * Checks the public API against a text listing of the last release. Unlike the signature files of
 * SigTest, the listing has the annotations' default values; unlike japicmp, it needs no old jar.
 */
@NullMarked
package io.github.junitreliability.api;

import org.jspecify.annotations.NullMarked;
