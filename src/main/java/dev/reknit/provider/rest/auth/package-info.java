/** The ways to prove who is calling, one bean a kind. */
@NullMarked
package dev.reknit.provider.rest.auth;

import org.jspecify.annotations.NullMarked;
