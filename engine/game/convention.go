package game

// A Value is what a convention assigns to a position. It is 0 exactly at
// P-positions. At N-positions it is the Grundy value, or 1 where only outcomes count.
type Value int

// Outcome says who wins a position of this value.
func (v Value) Outcome() Outcome {
	if v == 0 {
		return P
	}
	return N
}

// A Convention says how a position's value follows from those of its options.
// The zero Convention gives the outcomes of normal play.
type Convention struct {
	// Misere makes the player who cannot move the winner, so that a position
	// with no move has the value 1. It is part of the game, and of its text.
	Misere bool
	// Grundy tells N-positions apart by their Grundy value, the least number
	// that no option has. It is part of the question: games are then compared
	// and described by these values, and their text does not show it.
	Grundy bool
}

// Convention returns the convention that g is under.
func (g *Game) Convention() Convention { return g.convention }

// Under returns the game with the moves of g under another convention.
func (g *Game) Under(c Convention) *Game {
	other := *g
	other.convention = c
	return &other
}
