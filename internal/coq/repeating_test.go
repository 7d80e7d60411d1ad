package coq_test

import (
	"bytes"
	"encoding/json"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/corpus"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/coq"
	"github.com/pequiv/pequiv/internal/method"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/testproofs"
	"github.com/pequiv/pequiv/internal/trusted/claim"
	"github.com/pequiv/pequiv/search"
)

const (
	threeSectors = "{(-1,-2),(-3,-4),(-4,-6)}"
	withSeams    = "{(-1,-4),(-4,-1),(-2,0),(0,-2)}"
)

func withValues(text string) *game.Game {
	g := testgames.Any(text)
	return g.Under(game.Convention{Misere: g.Convention().Misere, Grundy: true})
}

// statedAs solves a game, and returns a claim of its own that a test may spoil.
func statedAs[C any](t *testing.T, g *game.Game) *C {
	t.Helper()
	var text bytes.Buffer
	require.NoError(t, testproofs.Solve(t, g, 6).Write(&text, search.JSON))
	c := new(C)
	in := json.NewDecoder(&text)
	in.DisallowUnknownFields()
	require.NoError(t, in.Decode(c))
	return c
}

// spoilt returns a game's closed form with one change.
func spoilt(t *testing.T, g *game.Game, spoil func(c *claim.ClosedForm)) claim.Claim {
	t.Helper()
	c := statedAs[claim.ClosedForm](t, g)
	spoil(c)
	return c
}

func closedForms(t *testing.T, games ...*game.Game) (claims []claim.Claim) {
	t.Helper()
	for _, g := range games {
		claims = append(claims, statedAs[claim.ClosedForm](t, g))
	}
	return claims
}

func TestPeriods(t *testing.T) {
	t.Parallel()
	values, sink := withValues("subtract {2,4,7}"), withValues("sink subtract {2,5,7}")
	requireVerdicts(t, closedForms(t, values, sink, testgames.Game("misere subtract {1,4}")), []claim.Claim{
		spoilt(t, values, func(c *claim.ClosedForm) { c.Game.Moves[0][2][0]-- }),
		spoilt(t, values, func(c *claim.ClosedForm) { c.Cycle.Start-- }),
		spoilt(t, values, func(c *claim.ClosedForm) { c.Statement.Exceptions[0].Value++ }),
		spoilt(t, sink, func(c *claim.ClosedForm) { c.Game.Sink = false }),
	})
}

func TestPeriodsWithEndings(t *testing.T) {
	t.Parallel()
	early, late := withValues("subtract {1,3} until n < 2"), testgames.Any("subtract {1,3} until n < 2 or n = 1001")
	// The values have period 2, and the ending period 6.
	finer := testgames.Any("subtract {1} until n mod 6 = 0")
	right := closedForms(t, early, finer, withValues("misere sink subtract {2,5} until n mod 7 = 3"))
	requireVerdicts(t, right, []claim.Claim{
		spoilt(t, early, func(c *claim.ClosedForm) { c.Game.Until = nil }),
		spoilt(t, early, func(c *claim.ClosedForm) { c.Game.Until = convert.Game(late).Until }),
	})
}

func TestSectors(t *testing.T) {
	t.Parallel()
	plain, seamed := testgames.Game(threeSectors), testgames.Game(withSeams)
	right := closedForms(t, plain, seamed, testgames.Game("{(-1,0)}"), testgames.Game("{(-1,2),(0,-1)}"),
		testgames.Game("mod 2; 0: (-1,-1) (0,-2); 1: (-2,-1)"), withValues("misere {(-1,-3),(-2,1)}"))
	farOut := claim.Valued{Value: 1, At: []claim.Vector{{70, 70}}}
	requireVerdicts(t, right, []claim.Claim{
		spoilt(t, plain, func(c *claim.ClosedForm) { c.Game.Moves[0][2][1]-- }),
		spoilt(t, plain, func(c *claim.ClosedForm) { c.Statement.Sectors[1].Residues[0].At[1][0]-- }),
		spoilt(t, seamed, func(c *claim.ClosedForm) { c.Statement.Seams[0].Step[0] *= 2 }),
		// These two are right on the old core.
		spoilt(t, seamed, func(c *claim.ClosedForm) { c.Statement.Exceptions = append(c.Statement.Exceptions, farOut) }),
		spoilt(t, plain, func(c *claim.ClosedForm) {
			c.Statement.Sectors[0].Sides = append(c.Statement.Sectors[0].Sides, claim.Vector{-1, 0, -100})
		}),
	})
}

func TestSeededClosedFormsAreAccepted(t *testing.T) {
	testgames.OnlyInCI(t)
	t.Parallel()
	s := testgames.NewSource(2)
	var games []*game.Game
	for i := range 32 {
		s.Weighted = i%8 < 4
		var g *game.Game
		switch i % 4 {
		case 0:
			g = s.Modular(2, 2)
		case 1:
			g = s.End(s.Subtraction(1, 3, 9)).Game
		default:
			g = s.Invariant(2, 3, 3)
		}
		g = g.Under(s.Convention())
		if solved := testproofs.Solve(t, g, 1); solved.Method == search.Sectors || solved.Method == search.Period {
			games = append(games, g)
		}
	}
	assert.Greater(t, len(games), 16)
	requireVerdicts(t, closedForms(t, games...), nil)
}

func TestTheTheoremSaysWhatSolveSays(t *testing.T) {
	tail, _, err := coq.Tail(statedAs[claim.ClosedForm](t, testgames.Game(threeSectors)))
	require.NoError(t, err)
	assert.Contains(t, tail, `
  (isP G [x; y] <->
     4 * x - 3 * y >= 1 /\ In (y mod 8) [0; 1]
  \/ 4 * x - 3 * y <= 0 /\ 12 * x - 7 * y >= 1 /\ In ((4 * x - y) mod 16) [0; 3; 4; 15]
  \/ 12 * x - 7 * y <= 0 /\ In (x mod 7) [0; 2]).`)

	tail, _, err = coq.Tail(statedAs[claim.ClosedForm](t, withValues("subtract {2,4,7}")))
	require.NoError(t, err)
	assert.Contains(t, tail, "start : list Z := [0; 0; 1; 1; 2; 2; 0; 3].\nDefinition period : list Z := [1; 0; 2].")
}

func TestAWholeClosedFormIsAccepted(t *testing.T) {
	testgames.OnlyInCI(t)
	t.Parallel()
	g, err := corpus.Game("two-sectors")
	require.NoError(t, err)
	requireAcceptedWhole(t, statedAs[claim.ClosedForm](t, g))
}

func TestLongListsAreAccepted(t *testing.T) {
	testgames.OnlyInCI(t)
	t.Parallel()
	requireAccepted(t, statedAs[claim.ClosedForm](t, testgames.Game("subtract {600}")))

	c := statedAs[claim.ClosedForm](t, testgames.Game("{(-1,0)}"))
	needless := claim.Valued{Value: 0}
	for p := range game.Box(25, 50).Positions() {
		needless.At = append(needless.At, claim.Vector{2 * p[0], p[1]})
	}
	c.Statement.Exceptions = []claim.Valued{needless}
	requireAccepted(t, c)
	needless.At[1100][0]++
	requireRejected(t, c)
}

func TestCommonFans(t *testing.T) {
	t.Parallel()
	const moves = "{(-3,-3),(-3,2),(-2,-1),(-2,1),(1,-3)"
	decider := method.Sectors.Decider(decide.Pair{A: testgames.Game(moves + "}"), B: testgames.Game(moves + ",(-3,0)}")})
	var found decide.Finding
	for round := 0; found.Proof == nil; round++ {
		var err error
		found, err = decider(t.Context(), round)
		require.NoError(t, err)
		require.Less(t, round, 8)
	}
	c := found.Proof.Claim.(*claim.CommonFan)
	requireAccepted(t, c)
	c.Games[1] = convert.Game(testgames.Game(moves + ",(-2,0)}"))
	requireRejected(t, c)
}

func TestCommonPeriods(t *testing.T) {
	t.Parallel()
	// A move of 4 is one of 1 and a whole period.
	outcomes := func(other string) claim.Claim {
		return &claim.Periodic{Games: convert.Pair(testgames.Game("subtract {1,2}"), testgames.Game(other)), Period: 3}
	}
	values := func(other string) claim.Claim {
		return &claim.CommonFan{Games: convert.Pair(withValues("subtract {1,2}"), withValues(other)), Repeats: claim.Repeats{Cycle: &claim.Cycle{Period: 3}}}
	}
	requireVerdicts(t, []claim.Claim{outcomes("subtract {1,2,4}"), values("subtract {1,2,4}")},
		[]claim.Claim{outcomes("subtract {1,2,30}"), values("subtract {1,2,30}")})
}

func TestPeriodicFamilies(t *testing.T) {
	t.Parallel()
	c := statedAs[claim.PeriodicFamily](t, withValues("subtract ({3k+1 : k>=0} ∪ {6k+2 : k>=0}) ∖ {14}"))
	requireAccepted(t, c)
	c.Games[0].Listed = append(slices.Clone(c.Games[0].Listed), 60)
	requireRejected(t, c)

	_, err := coq.File(statedAs[claim.PeriodicFamily](t, testgames.Family("subtract {2^k : k>=0}")))
	require.ErrorContains(t, err, `kind "periodic-family" with amounts that are no arithmetic progression`)
}
