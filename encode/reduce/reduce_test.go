package reduce_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/encode/reduce"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/automaton"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/search"
)

// The output is the paper's own game.
func ExampleEmulator() {
	xor, _ := automaton.Parse("[[xy][[x][y]]]")
	fmt.Println(reduce.Emulator(xor).Game)
	// Output: mod 5; 0: (0,-1) (0,-2); 1: (-1,-1); 2: (0,-2); 3: (0,-3) (-1,-3); 4: (0,-2) (0,-3)
}

func invariantPair(t *testing.T, rule string) (checker, dummy *game.Game, k int) {
	t.Helper()
	r := testgames.Rule(rule)
	modular := []*game.Game{reduce.Checker(r).Game, reduce.Dummy(r).Game}
	gadget, err := reduce.NewGadget(modular...)
	require.NoError(t, err)
	checker, err = gadget.Invariant(modular[0])
	require.NoError(t, err)
	dummy, err = gadget.Invariant(modular[1])
	require.NoError(t, err)
	return checker, dummy, modular[0].Modulus()
}

func compare(t *testing.T, a, b *game.Game, backend search.Backend, bounds ...int) game.Position {
	t.Helper()
	c, err := search.FindDiff(t.Context(), a, b, game.Window{Heaps: a.Heaps(), Bounds: bounds, Rest: 2}, search.Options{Backend: backend})
	require.NoError(t, err)
	return c.Position
}

func TestInvariantGamesDifferWhereTheFirst101Predicts(t *testing.T) {
	// XOR's first 101 ends at cell 2 of row 3.
	checker, dummy, k := invariantPair(t, "2:6")
	for _, at := range []game.Position{compare(t, checker, dummy, search.Engine, 8, 80), compare(t, checker, dummy, search.SAT, 3, 28)} {
		require.NotNil(t, at)
		assert.Equal(t, game.Position{2, 3*k + 3}, at[:2])
		assert.Equal(t, 1, at[2:].Total())
		assert.Equal(t, 3, slices.Index(at[2:], 1)%k)
	}
	for _, rule := range []string{"2:14", "2:8"} {
		checker, dummy, _ := invariantPair(t, rule)
		assert.Nil(t, compare(t, checker, dummy, search.Engine, 8, 80), rule)
		assert.Nil(t, compare(t, checker, dummy, search.SAT, 4, 20), rule)
	}
}

func TestTwoMatchesOnOneHeapNeedTheirMoves(t *testing.T) {
	checker, dummy, _ := invariantPair(t, "2:14")
	without := func(g *game.Game) *game.Game {
		g, err := game.New(g.Heaps(), slices.DeleteFunc(g.Moves(), func(m game.Move) bool { return slices.Contains(m[2:], -2) })...)
		require.NoError(t, err)
		return g
	}
	at := compare(t, without(checker), without(dummy), search.Engine, 8, 80)
	require.NotNil(t, at)
	assert.Equal(t, 2, at[2:].Total())
}

func TestBusyBeaversPartTheirModularGames(t *testing.T) {
	for machine, steps := range map[string]int{"tm:1RB1LB_1LA1RZ": 6, "tm:1RB1RZ_1LB0RC_1LC1LA": 21} {
		rule := testgames.Rule(machine)
		checker, dummy := reduce.Checker(rule).Game, reduce.Dummy(rule).Game
		first, err := engine.First101(t.Context(), rule, 30, engine.Options{})
		require.NoError(t, err)
		// After the halt the rows are garbage, which may hold a 101 further left.
		k := checker.Modulus()
		at, err := engine.FirstDifference(t.Context(), checker, dummy, game.Box(2000, k*(steps+2)), engine.Options{})
		require.NoError(t, err)
		assert.Equal(t, game.Position{first.Index, k*(steps+1) + reduce.CheckRow}, at)

		gadget, err := reduce.NewGadget(checker, dummy)
		require.NoError(t, err)
		_, err = gadget.Invariant(checker)
		assert.ErrorAs(t, err, new(*reduce.TooLargeError))
	}
}

func TestGadgetMustSuitItsGame(t *testing.T) {
	_, err := reduce.NewGadget(testgames.TwoSectors)
	assert.ErrorContains(t, err, "invariant already")
	_, err = reduce.Gadget{K: 4, Tape: 1, Time: 2}.Invariant(testgames.Game("mod 2; 0: (0,-4); 1: (0,-1)"))
	assert.ErrorContains(t, err, "does not suit")
}

func TestTheGadgetIsOnlyForNormalPlay(t *testing.T) {
	g, err := game.NewModular([]game.Move{{0, -1}})
	require.NoError(t, err)
	_, err = reduce.NewGadget(g.Under(game.Convention{Misere: true}))
	require.ErrorContains(t, err, "normal play")
}
