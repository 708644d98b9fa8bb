/** Loads further beans from jars. */
@NullMarked
package dev.reknit.plugin;

import org.jspecify.annotations.NullMarked;
