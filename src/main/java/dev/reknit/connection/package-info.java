/** Connections and their secrets. */
@NullMarked
package dev.reknit.connection;

import org.jspecify.annotations.NullMarked;
