/** The settings that several features share. */
@NullMarked
package dev.reknit.settings;

import org.jspecify.annotations.NullMarked;
