/** Internal: finds a project's files, indexes them by name, and parses each when it is first needed. */
@NullMarked
package dev.firebreak.internal.code.project;

import org.jspecify.annotations.NullMarked;
