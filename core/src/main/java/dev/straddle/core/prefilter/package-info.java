/**
 * Quick tests that rule out most places as the start of a match, or of its rarest part. They change
 * how fast an engine is, and never what it finds.
 */
@Internal
package dev.straddle.core.prefilter;

import dev.straddle.core.Internal;
