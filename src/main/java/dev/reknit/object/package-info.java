/** Builds, caches, serves and changes objects. */
@NullMarked
package dev.reknit.object;

import org.jspecify.annotations.NullMarked;
