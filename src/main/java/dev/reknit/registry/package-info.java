/** Looks up extensions by name, and checks the names that users choose. */
@NullMarked
package dev.reknit.registry;

import org.jspecify.annotations.NullMarked;
