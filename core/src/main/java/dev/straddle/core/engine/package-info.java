/**
 * The automata behind {@link dev.straddle.core.Automaton}: KMP for one pattern, Aho-Corasick for
 * more. A {@code Walker} is an automaton's inner loop, and {@code Skipper} spares it the text that
 * a filter rules out.
 */
@Internal
package dev.straddle.core.engine;

import dev.straddle.core.Internal;
