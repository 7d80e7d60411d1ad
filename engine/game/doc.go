// Package game holds the things that questions are asked about: heap games,
// positions, windows and pictures, with their text forms.
//
// A [Game] is checked when it is made: its moves fit together and play always
// ends, so every position is either P or N.
//
// A game may have infinitely many moves, but only a program that asks for such
// games gets one: see [ParseFamily]. No list of moves ever passes for it.
// So too for a game with another [Ending]: see [ParseAny].
package game
