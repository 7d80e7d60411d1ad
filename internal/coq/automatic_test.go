package coq_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/method/automata"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

const (
	xorModular = "mod 5; 0: (0,-1) (0,-2); 1: (-1,-1); 2: (0,-2); 3: (0,-3) (-1,-3); 4: (0,-2) (0,-3)"
	twoHeapNim = "subtract {(k,0),(0,k) : k>=1}"
	wythoff    = "subtract {(k,0),(0,k),(k,k) : k>=1}"
)

// learnt returns nil if no automaton shows among so many positions.
func learnt(t *testing.T, g *game.Game, positions float64) decide.Form {
	t.Helper()
	for size := 1024.0; size <= positions; size *= 4 {
		found, err := automata.FindAlone(t.Context(), g, size, decide.Means{})
		require.NoError(t, err, g)
		if found.Form != nil {
			return found.Form
		}
	}
	return nil
}

func automatonOf(t *testing.T, g *game.Game) *claim.AutomaticFamily {
	t.Helper()
	form := learnt(t, g, 1<<26)
	require.NotNil(t, form, g)
	return form.Basis().Automatic
}

func commonAutomatonOf(t *testing.T, a, b *game.Game) claim.Claim {
	t.Helper()
	found, err := learnt(t, a, 1<<26).Compare(t.Context(), b)
	require.NoError(t, err)
	require.NotNil(t, found.Proof)
	return found.Proof.Claim
}

func TestAutomataAreTheorems(t *testing.T) {
	general := automatonOf(t, testgames.Game(xorModular))
	modular := &claim.Automatic{Games: []claim.Game{general.Games[0].Game}, Automaton: general.Automaton}
	flagged := automatonOf(t, testgames.Family(wythoff))
	values := game.Convention{Grundy: true, Misere: true}
	bounded := automatonOf(t, testgames.Game("subtract {(1,0),(0,2),(1,1)}").Under(values))
	unbounded := automatonOf(t, testgames.Family(twoHeapNim).Under(values))
	pair := commonAutomatonOf(t, testgames.Family(twoHeapNim), testgames.Family(twoHeapNim+" ∪ {(k,2k) : k>=1}")).(*claim.AutomaticFamily)
	lastValue := func(c *claim.AutomaticFamily) { c.Values[len(c.Values)-1] ^= 1 }
	requireVerdicts(t, []claim.Claim{modular, flagged, bounded, unbounded, pair}, []claim.Claim{
		changed(t, modular, func(c *claim.Automatic) { c.Games[0].Moves[3][0][1]++ }),
		changed(t, modular, func(c *claim.Automatic) { c.Next[2][1] = 0 }),
		changed(t, modular, func(c *claim.Automatic) { c.Values[len(c.Values)-1] ^= 1 }),
		changed(t, flagged, func(c *claim.AutomaticFamily) { c.Games[0].Sets[2].First = claim.Vector{-2, -2} }),
		changed(t, flagged, func(c *claim.AutomaticFamily) { c.Flags[0].Next[0][1] ^= 1 }),
		changed(t, flagged, func(c *claim.AutomaticFamily) { c.Flags = c.Flags[1:] }),
		changed(t, flagged, func(c *claim.AutomaticFamily) { c.Games[0].Misere = true }),
		changed(t, bounded, lastValue),
		changed(t, unbounded, lastValue),
		changed(t, pair, func(c *claim.AutomaticFamily) { c.Games[1].Moves[0] = []claim.Vector{{-5, -5}} }),
	})
}

// mutate changes one value, transition or move, which may do no harm.
func mutate(r *rand.Rand, c *claim.AutomaticFamily) {
	a := &c.Automaton
	if i := r.IntN(2*len(c.Flags) + 1); i < len(c.Flags) {
		a = &c.Flags[i].Automaton
	}
	moves := slices.Concat(c.Games[0].Moves...)
	for _, l := range c.Games[0].Sets {
		moves = append(moves, l.First)
	}
	switch state := r.IntN(len(a.Next)); {
	case r.IntN(3) == 0 && moves != nil:
		move := moves[r.IntN(len(moves))]
		move[r.IntN(len(move))]--
	case r.IntN(2) == 0:
		a.Values[state] ^= 1
	default:
		a.Next[state][r.IntN(len(a.Next[0]))] = r.IntN(len(a.Next))
	}
}

// requireAgreement has Coq and the Go checker judge the small automata of some games, and some changes of each.
func requireAgreement(t *testing.T, games []*game.Game) {
	t.Helper()
	const mostStates, changes = 40, 2
	r := rand.New(rand.NewPCG(27, 0))
	var right, wrong []claim.Claim
	for _, g := range games {
		form := learnt(t, g, 1<<14)
		if form == nil || len(form.Basis().Automatic.Next) > mostStates {
			continue
		}
		c := form.Basis().Automatic
		right = append(right, c)
		for range changes {
			other := changed(t, c, func(c *claim.AutomaticFamily) { mutate(r, c) })
			if claim.Confirm(other, claim.Budget{Context: t.Context(), Bytes: 1 << 30}) == nil {
				right = append(right, other)
			} else {
				wrong = append(wrong, other)
			}
		}
	}
	require.GreaterOrEqual(t, len(wrong), len(games)/2)
	requireVerdicts(t, right, wrong)
}

func seededGames(seed uint64, each int) (games []*game.Game) {
	source := testgames.NewSource(seed)
	for i := range each {
		for _, g := range []*game.Game{source.Modular(2+i%2, 2), source.Invariant(2, 2, 2), source.Linear(1+i%3, i%3 > 0 && i%2 == 1)} {
			games = append(games, g.Under(source.Convention()))
		}
	}
	return games
}

func TestCoqAndTheCheckerAgreeOnAutomata(t *testing.T) { requireAgreement(t, seededGames(27, 4)) }

func TestAutomataCoverEndings(t *testing.T) {
	early := automatonOf(t, testgames.Any(wythoff+" until x + y <= 2"))
	values := automatonOf(t, testgames.Any(twoHeapNim+" until x = 0 or y = 0").Under(game.Convention{Grundy: true}))
	sink := automatonOf(t, testgames.Any("sink subtract {(k,0) : k>=2} ∪ {(1,3)}"))
	pair := commonAutomatonOf(t, testgames.Any("sink "+twoHeapNim), testgames.Any(twoHeapNim+" until x + y = 0"))
	other := automatonOf(t, testgames.Any(wythoff+" until x + y <= 3")).Games[0].Until
	requireVerdicts(t, []claim.Claim{early, values, sink, pair}, []claim.Claim{
		changed(t, early, func(c *claim.AutomaticFamily) { c.Games[0].Until = nil }),
		changed(t, early, func(c *claim.AutomaticFamily) { c.Games[0].Until, c.Endings[0].Until = other, *other }),
		changed(t, values, func(c *claim.AutomaticFamily) { c.Games[0].Until, c.Endings[0].Until = other, *other }),
		changed(t, sink, func(c *claim.AutomaticFamily) { c.Games[0].Sink, c.Flags[0].Sink = false, false }),
	})
}

func seededEndings(seed uint64, each int) (games []*game.Game) {
	source := testgames.NewSource(seed)
	for _, g := range seededGames(seed, each) {
		if ended := source.End(g); ended.Readable() {
			games = append(games, ended.Game)
		}
	}
	return games
}

func TestCoqAndTheCheckerAgreeOnEndings(t *testing.T) { requireAgreement(t, seededEndings(26, 5)) }
