// Package game holds the things that questions are asked about: heap games,
// positions, windows and pictures, with their text forms.
//
// A [Game] is checked when it is made: its moves fit together and play always
// ends, so every position is either P or N.
package game
