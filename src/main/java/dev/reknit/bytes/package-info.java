/** Small tools for bytes: hashing, spooling and finding their charset. */
@NullMarked
package dev.reknit.bytes;

import org.jspecify.annotations.NullMarked;
