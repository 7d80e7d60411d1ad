package game

// Limits on input. Entries, weights and heaps are bounded so that a weighted
// sum of a move fits 64 bits; the others keep a stray file from filling memory.
const (
	MaxBytes    = 64 << 20              // of one game or picture
	MaxHeaps    = 1 << 10               // in one game
	MaxEntry    = 1<<31 - 1             // of a move, in absolute value
	MaxHeapSize = 1_000_000_000_000_000 // of a position or a window bound
)

// The versions of game and picture files. A file has the oldest that can hold
// it, so that an earlier release reads it if it can, and else refuses it.
const (
	plainFormat  = 1
	misereFormat = 2
	familyFormat = 2
	// formulaFormat is for an ending, and for a family with "or", "not", div, xor, floor and the like, with many variables, or that adds matches.
	formulaFormat = 3
	newestFormat  = formulaFormat
)
