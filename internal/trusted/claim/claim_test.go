package claim_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/internal/trusted/lrat"
)

// satisfiable decides a formula in which one pass of propagation forces every
// variable that matters, as it does for claims about windows.
func satisfiable(t *testing.T, c claim.Claim) bool {
	t.Helper()
	values := make(lrat.Assignment, 1<<16)
	conflict := false
	b := claim.Builder{MaxVars: len(values) - 1, Sink: func(clause cnf.Clause) error {
		open, _ := values.Propagate(clause)
		conflict = conflict || open == 0
		return nil
	}}
	_, err := b.Encode(c)
	require.NoError(t, err)
	return !conflict
}

func subtract(amounts ...int) claim.Game {
	g := claim.Game{Weights: claim.Vector{1}, Moves: make([][]claim.Vector, 1)}
	for _, n := range amounts {
		g.Moves[0] = append(g.Moves[0], claim.Vector{-n})
	}
	return g
}

// Taking 1 or 2 is P at multiples of 3. Taking 4 as well changes nothing, and
// taking 6 first matters at 6.
func TestOnlyTrueClaimsHaveUnsatisfiableFormulas(t *testing.T) {
	same := claim.Pair{subtract(1, 2), subtract(1, 2, 4)}
	apart := claim.Pair{subtract(1, 2), subtract(1, 2, 6)}
	agree := func(games claim.Pair, bound int) claim.Agree {
		return claim.Agree{Games: games, Window: claim.Window{Below: claim.Vector{bound}}}
	}
	for c, holds := range map[claim.Claim]bool{
		new(agree(same, 40)): true,
		new(agree(apart, 6)): true,
		new(agree(apart, 7)): false,
		&claim.Differ{Agree: agree(apart, 40), Position: claim.Vector{6}, PInFirst: true}: true,
		&claim.Differ{Agree: agree(apart, 40), Position: claim.Vector{6}}:                 false,
		&claim.Differ{Agree: agree(apart, 40), Position: claim.Vector{9}, PInFirst: true}: false,
		&claim.Periodic{Games: same, Period: 3}:                                           true,
		&claim.Periodic{Games: same, Period: 4}:                                           false,
		&claim.Periodic{Games: apart, Period: 3}:                                          false,
	} {
		assert.Equal(t, holds, !satisfiable(t, c), "%v", c)
	}
}

func TestAGameInWhichPlayMayNotEndIsRejected(t *testing.T) {
	c := &claim.Periodic{Games: claim.Pair{subtract(1), subtract(1, 0)}, Period: 2}
	_, err := new(claim.Builder).Encode(c)
	assert.ErrorContains(t, err, "does not lower")
}
