/** Providers that are declared in YAML. */
@NullMarked
package dev.reknit.provider.rest;

import org.jspecify.annotations.NullMarked;
