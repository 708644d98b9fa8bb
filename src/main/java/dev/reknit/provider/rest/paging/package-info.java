/** The ways to ask for the next page, one bean a kind. */
@NullMarked
package dev.reknit.provider.rest.paging;

import org.jspecify.annotations.NullMarked;
