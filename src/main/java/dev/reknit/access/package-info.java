/** Who may call what: API keys, their roles, and the rules for a service that needs no key. */
@NullMarked
package dev.reknit.access;

import org.jspecify.annotations.NullMarked;
