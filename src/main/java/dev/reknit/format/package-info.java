/** Turns a unit's bytes into JSON values, one bean a format. */
@NullMarked
package dev.reknit.format;

import org.jspecify.annotations.NullMarked;
