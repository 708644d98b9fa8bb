/** The builder interface and the seven builders. Knows neither HTTP nor the database. */
@NullMarked
package dev.reknit.builder;

import org.jspecify.annotations.NullMarked;
