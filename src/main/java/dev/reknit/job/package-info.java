/** Long work that reports progress, can be cancelled and outlives a restart. */
@NullMarked
package dev.reknit.job;

import org.jspecify.annotations.NullMarked;
