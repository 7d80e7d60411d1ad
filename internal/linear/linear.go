// Package linear describes infinitely many moves as a union of linear sets.
package linear

// A Set has the moves First + k₁·Steps[0] + k₂·Steps[1] + … for all k ≥ 0. With no
// steps it is one move. Entries are those of moves, so what is taken is negative.
type Set struct {
	First []int
	Steps [][]int
}
