/** One unfinished path: its execution state and the constraints on its inputs. */
@NullMarked
package io.github.junitreliability.explore.state;

import org.jspecify.annotations.NullMarked;
