/** Compiles and runs jq under a budget, with no clock, environment, file or network. */
@NullMarked
package dev.reknit.expression;

import org.jspecify.annotations.NullMarked;
