// Package engine computes outcomes and values of games, and rows of automata, directly.
//
// A game carries its [game.Convention], normal or misère play with outcomes or
// Grundy values, and every function here follows it. The value 0 is P in all four.
//
// Each question covers all that its window depends on, not just the window.
// The work is done by a shift register for one heap, a word-parallel sweep for
// more, a sieve for a game with infinitely many moves, and the plain [Evaluator]
// where a window is sparse; all give the same answers. The environment variable PEQUIV_KERNEL (avx512, avx512f, avx2
// or go) forces the sweep's instruction set.
package engine
