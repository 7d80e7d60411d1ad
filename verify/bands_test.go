package verify_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

func frozenBands(t *testing.T) *claim.Bands {
	t.Helper()
	return frozen(t, "bands").claim(t).(*claim.Bands)
}

func confirmBands(t *testing.T, c *claim.Bands) error {
	t.Helper()
	return claim.Confirm(c, claim.Budget{Context: t.Context(), Bytes: 1 << 24})
}

// The sample is {(-1,-1),(-1,0),(0,-1)} and the same with (1,-3), from level 3 on.
func TestFalseClaimsAboutBandsAreRejected(t *testing.T) {
	add := func(m ...int) func(*claim.Bands) {
		return func(c *claim.Bands) { c.Games[1].Moves[0] = append(c.Games[1].Moves[0], m) }
	}
	everything := func(c *claim.Bands) {
		c.Edges = [][]claim.Vector{nil}
		for letter := range c.Columns {
			c.Edges[0] = append(c.Edges[0], claim.Vector{letter, 0})
		}
	}
	for i, change := range []struct {
		make   func(*claim.Bands)
		reason string
	}{
		{add(0, -2), "the games differ at (0,2)"},
		{add(2, -4), "the games part"}, // first at (0,4), after the start
		{add(-20, 18), "the games part"},
		{add(-2, -2), "leaves the band"},
		{add(2000, -2001), "leaves the band"},
		{func(c *claim.Bands) { c.Games[1].Misere = true }, "the games differ at (0,0)"},
		{func(c *claim.Bands) { c.Games[0].Misere, c.Games[1].Misere = true, true }, "the games differ"},
		{func(c *claim.Bands) { c.Games[0].Grundy, c.Games[1].Grundy = true, true }, "the games differ"},
		{func(c *claim.Bands) { c.Games[1].Moves = append(c.Games[1].Moves, nil) }, "the games differ"},
		{func(c *claim.Bands) { c.Games[1].Weights[1] = 2 }, "the same weights"},
		{func(c *claim.Bands) { c.Swapped, c.Games[1].Moves = true, append(c.Games[1].Moves, nil) }, "cannot be swapped"},
		{func(c *claim.Bands) { c.Games[1].Sink = true }, "ending"},
		{func(c *claim.Bands) { c.Start = 0 }, "the band at the start"},
		{func(c *claim.Bands) { c.Start = -1 }, "a start from 0 up"},
		{func(c *claim.Bands) { slices.Reverse(c.Columns) }, "must be blank"},
		{func(c *claim.Bands) { c.Columns[1] = c.Columns[1][1:] }, "one depth"},
		{func(c *claim.Bands) { c.Columns = nil }, "a blank column"},
		{func(c *claim.Bands) { c.Edges = nil }, "a state"},
		{func(c *claim.Bands) { c.Edges[0][0][1] = len(c.Edges) }, "a next state"},
		{func(c *claim.Bands) { c.Edges[0][0][0] = len(c.Columns) }, "a next state"},
		{func(c *claim.Bands) { c.Edges[0] = append(c.Edges[0], c.Edges[0][0]) }, "rising letters"},
		{everything, ""},
	} {
		c := frozenBands(t)
		change.make(c)
		assert.ErrorContains(t, confirmBands(t, c), change.reason, i)
	}
}

// The sample's set is the least that is closed, so it needs every edge.
func TestBandsWithoutAnEdgeAreRejected(t *testing.T) {
	whole := frozenBands(t)
	require.NoError(t, confirmBands(t, whole))
	for state, edges := range whole.Edges {
		for i := range edges {
			c := frozenBands(t)
			c.Edges[state] = slices.Delete(c.Edges[state], i, i+1)
			assert.ErrorContains(t, confirmBands(t, c), "the automaton", "edge %d of state %d", i, state)
		}
	}
}

func TestBandsTakeNoFormulaAndKeepToTheBudget(t *testing.T) {
	frozen(t, "bands").with(formulaFile, "p cnf 1 1\n1 0\n").with(proofFile, "2 0 1 0\n").requireInvalid(t, proofFile)
	var tooLarge *claim.BudgetError
	assert.ErrorAs(t, claim.Confirm(frozenBands(t), claim.Budget{Context: t.Context(), Bytes: 1 << 10}), &tooLarge)
}
