/** Stubs and their revisions in the database. Builds nothing. */
@NullMarked
package dev.reknit.stub;

import org.jspecify.annotations.NullMarked;
