/** Failures that a user can act on, each with a stable code. */
@NullMarked
package dev.reknit.problem;

import org.jspecify.annotations.NullMarked;
