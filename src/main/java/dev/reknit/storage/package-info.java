/** Shows what is stored, and keeps it bounded. */
@NullMarked
package dev.reknit.storage;

import org.jspecify.annotations.NullMarked;
