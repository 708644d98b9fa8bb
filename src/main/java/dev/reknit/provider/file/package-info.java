/** Files under one folder, and the samples in the jar. */
@NullMarked
package dev.reknit.provider.file;

import org.jspecify.annotations.NullMarked;
