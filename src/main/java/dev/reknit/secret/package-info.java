/** Keeps secrets encrypted at rest, and out of everything that is shown or stored. */
@NullMarked
package dev.reknit.secret;

import org.jspecify.annotations.NullMarked;
