package bands

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

func pair(a, b string) decide.Pair { return decide.Pair{A: testgames.Game(a), B: testgames.Game(b)} }

// plainDifference compares two games by the plain reference.
func plainDifference(a, b *game.Game, side int) game.Position {
	first, second := testgames.Oracle(a), testgames.Oracle(b)
	for at := range game.Cube(2, side).Positions() {
		if first(at) != second(at) {
			return slices.Clone(at)
		}
	}
	return nil
}

func closed(t *testing.T, p decide.Pair, s stage) (*rule, *claim.Bands) {
	t.Helper()
	weights, shared := game.CommonWeights(p.A, p.B)
	if !shared {
		return nil, nil
	}
	r := newRule(p.A, p.B, weights)
	c, err := r.search(t.Context(), p, s)
	require.NoError(t, err)
	return r, c
}

func confirm(t *testing.T, c *claim.Bands) error {
	t.Helper()
	return claim.Confirm(c, claim.Budget{Context: t.Context(), Bytes: 1 << 30})
}

// The search and the checker have a rule each. Both are held against the plain
// reference: one set of bands is claimed for many second games, right and wrong.
func TestOnlyEquivalentGamesShareTheirBands(t *testing.T) {
	source := testgames.NewSource(28)
	proved, refused := map[string]int{}, 0
	for i := range 240 {
		source.Weighted = i%3 == 1
		a := source.Invariant(2, 3, 2)
		if i%3 == 2 {
			a = source.Modular(2+i%2, 2)
		}
		convention := source.Convention()
		a = a.Under(convention)
		// No table may show a difference first, so the start is at the origin.
		s := stage{total: 1, shapes: []shape{{width: 4, stretches: i % 5, swapped: i%2 == 1 && i%3 != 2}}, steps: 1 << 12}
		for range 6 {
			b := source.WithMove(a, 2).Under(convention)
			r, c := closed(t, decide.Pair{A: a, B: b}, s)
			if difference := plainDifference(a, b, 24); difference == nil && c != nil {
				require.NoError(t, confirm(t, c), "%v and %v", a, b)
				proved[[]string{"plain", "weighted", "modular"}[i%3]]++
			} else if difference != nil && r != nil {
				require.Nil(t, c, "%v and %v differ at %v", a, b, difference)
				refused += refusals(t, *r, a, s)
			}
		}
	}
	assert.Greater(t, min(proved["plain"], proved["weighted"], proved["modular"]), 10, proved)
	assert.Greater(t, refused, 300)
}

// refusals claims the first game's own closed set for a second game that differs.
func refusals(t *testing.T, r rule, first *game.Game, s stage) int {
	t.Helper()
	games := r.games
	r.games = claim.Pair{games[0], games[0]}
	c, err := r.search(t.Context(), decide.Pair{A: first, B: first}, s)
	require.NoError(t, err)
	if c == nil {
		return 0
	}
	require.NoError(t, confirm(t, c))
	c.Games = games
	err = confirm(t, c)
	require.Error(t, err, "%v", games)
	return strings.Count(err.Error(), "the games part")
}

// A plain table shows that these part at (12399,210), (2861,1860) and (2250,2029).
func TestPairsThatPartLateHaveNoClosedSet(t *testing.T) {
	for _, p := range []decide.Pair{
		pair("{(-5,4),(-4,-3),(-4,-1),(-4,0),(0,-1)}", "{(-5,4),(-4,-3),(-4,-1),(-4,0),(0,-1),(0,-5)}"),
		pair("{(-5,-1),(-5,3),(-4,-5),(-4,-1),(3,-4)}", "{(-5,-1),(-5,3),(-4,-5),(-4,-1),(3,-4),(-5,1)}"),
		pair("{(-4,3),(-3,-1),(-3,0),(1,-3),(1,-2)}", "{(-4,3),(-3,-1),(-3,0),(1,-3),(1,-2),(-1,-5)}"),
	} {
		found, err := try(t.Context(), p, 0)
		require.NoError(t, err)
		assert.Nil(t, found.Proof)
	}
}

func TestADifferenceBeforeTheStartIsReported(t *testing.T) {
	// Only the origin has no move, so misère play matters nowhere else.
	found, err := try(t.Context(), pair("{(-1,0),(0,-1)}", "misere {(-1,0),(0,-1)}"), 0)
	require.NoError(t, err)
	assert.Equal(t, game.Position{0, 0}, found.Difference)
}

// The first has no fan, as a signal bounces ever wider; the second is chaotic.
func TestGamesWithoutAClosedForm(t *testing.T) {
	for _, p := range []decide.Pair{
		pair("{(-4,3),(-2,1),(-1,0),(1,-2),(3,-5)}", "{(-5,2),(-4,3),(-2,1),(-1,0),(1,-2),(3,-5)}"),
		pair("{(-5,-1),(-4,-4),(-3,-5),(-2,-5),(3,-4)}", "{(-5,-4),(-5,-1),(-4,-4),(-3,-5),(-2,-5),(3,-4)}"),
	} {
		found, err := try(t.Context(), p, 0)
		require.NoError(t, err)
		require.NotNil(t, found.Proof)
		again, err := try(t.Context(), p, 0)
		require.NoError(t, err)
		assert.Equal(t, found.Proof.Claim, again.Proof.Claim)
	}
}

// One signal bounces between two seams. Strips of any width also admit several.
func TestATrailCountsSignals(t *testing.T) {
	a, b := "{(-5,-1),(-1,-3),(-1,-1),(0,-2),(3,-5)}", "{(-5,-5),(-5,-1),(-1,-3),(-1,-1),(0,-2),(3,-5)}"
	_, c := closed(t, pair(a, b), stage{1 << 12, []shape{{width: 13, swapped: true}}, 1 << 17})
	assert.Nil(t, c)
	_, c = closed(t, pair(a, b), stage{1 << 12, []shape{{width: 5, stretches: 3, swapped: true}}, 1 << 17})
	require.NotNil(t, c)
	assert.NoError(t, confirm(t, c))
	c.Swapped = false
	assert.Error(t, confirm(t, c))
}

func TestAClosureStopsWhenToldTo(t *testing.T) {
	p := pair("{(-5,4),(-4,-3),(-4,-1),(-4,0),(0,-1)}", "{(-5,4),(-4,-3),(-4,-1),(-4,0),(0,-1)}")
	r := newRule(p.A, p.B, p.A.Weights())
	values, err := engine.TabulateBelow(t.Context(), p.A, 1024, engine.Options{})
	require.NoError(t, err)
	ended, end := context.WithCancel(t.Context())
	end()
	for reason, attempt := range map[string]*budget.Attempt{
		"canceled": budget.NewAttempt(ended, 1e9, 0),
		"memory":   budget.NewAttempt(t.Context(), 1e9, 1<<20),
		"spent":    budget.NewAttempt(t.Context(), 1e3, 0),
	} {
		_, err := closeBand(r, r.band(values, 1023), 40, 0, attempt)
		assert.ErrorContains(t, err, reason)
	}
}

func TestTheStartSuitsTheWeightsAndTheMemory(t *testing.T) {
	p := pair("{(-1,0),(3,-1)}", "{(-1,0),(3,-1),(-3,0)}")
	p.Engine.MaxMemory = 8 << 20
	found, err := try(t.Context(), p, 9)
	require.NoError(t, err)
	assert.NotNil(t, found.Proof)
}

func TestLongMovesAreLeftToOtherMethods(t *testing.T) {
	found, err := try(t.Context(), pair("{(-1,-1)}", "{(-1,-1),(-301,-301)}"), 0)
	require.NoError(t, err)
	assert.Equal(t, decide.Finding{Spent: true}, found)
}
