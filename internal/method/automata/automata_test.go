package automata

import (
	"context"
	"maps"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

var (
	slowNim = testgames.Game("{(-1,-1,0),(-1,0,-1),(0,-1,-1)}")
	xor     = testgames.Game("mod 5; 0: (0,-1) (0,-2); 1: (-1,-1); 2: (0,-2); 3: (0,-3) (-1,-3); 4: (0,-2) (0,-3)")
	// These have no automaton that is known: one for each source.
	wild = []*game.Game{testgames.Game("{(-3,2),(-1,-1),(2,-3)}"), testgames.Game("{(-7,-1,0),(-1,-5,-2),(0,-2,-7),(-4,0,-1),(-3,-6,-1),(-1,-1,-5)}")}
)

const testSteps = 1 << 16

func solved(t *testing.T, g *game.Game) *form {
	t.Helper()
	f := solvedSoon(t, g, 16*testSteps)
	require.NotNil(t, f, g)
	return f
}

// anyGame is small, on one to four heaps, and of any kind and convention.
func anyGame(source *testgames.Source) *game.Game {
	heaps := source.IntN(claim.MaxAutomatonHeaps + 1)
	source.Weighted = heaps == 2
	if heaps == 0 {
		return source.Modular(4, 3).Under(source.Convention())
	}
	return source.Invariant(heaps, 3, []int{1: 9, 2: 2, 3: 1, 4: 1}[heaps]).Under(source.Convention())
}

func smallCube(heaps int) game.Window {
	return game.Cube(heaps, []int{1: 300, 2: 24, 3: 9, 4: 5}[heaps])
}

func TestFormsAgreeWithTheOracle(t *testing.T) {
	source := testgames.NewSource(1)
	byDoubling := map[bool]int{}
	for range 80 {
		g := anyGame(source)
		found, err := within(t.Context(), g, testSteps, decide.Means{})
		require.NoError(t, err, g)
		if found.Form == nil {
			continue
		}
		byDoubling[doubles(g)]++
		oracle := testgames.Oracle(g)
		for p := range smallCube(g.Heaps()).Positions() {
			require.Equal(t, oracle(p), found.Form.Value(p), "%v %+v at %v", g, g.Convention(), p)
		}
	}
	assert.Greater(t, byDoubling[true], 25)
	assert.Greater(t, byDoubling[false], 10)
}

func TestDoublingGivesTheEnginesCubes(t *testing.T) {
	source := testgames.NewSource(2)
	for tried := 0; tried < 40; {
		g := anyGame(source)
		if source.IntN(2) == 0 {
			g = source.Invariant(3, 5, 3).Under(source.Convention())
		}
		if !doubles(g) {
			continue
		}
		tried++
		grid, err := numeration.Binary.On(g.Heaps())
		require.NoError(t, err)
		f := newForest(grid, attempt{budget.NewAttempt(t.Context(), math.Inf(1), 0)})
		fast, plain := newDoubling(f, g), newTables(f, g, decide.Means{})
		plain.next()
		want, level := plain.next()
		got, own := fast.next()
		for own < level {
			got, own = fast.next()
		}
		require.NoError(t, f.Err)
		require.Equal(t, want, got, "%v %+v", g, g.Convention())
	}
}

// A learnt automaton has no two states alike, so any change makes it wrong.
func TestEveryChangedTransitionOrOutputIsRejected(t *testing.T) {
	games := []*game.Game{xor, slowNim}
	for _, c := range testgames.Conventions {
		games = append(games, testgames.Game("{(-1,0),(1,-2)}").Under(c), testgames.Game("{(-1,2),(0,-1)}").Under(c))
	}
	for _, g := range games {
		c := solved(t, g).AutomaticFamily
		confirm := func() error { return claim.Confirm(c, claim.Budget{Context: t.Context(), Bytes: 1e9}) }
		rejectOthers := func(entry *int, choices int) {
			own := *entry
			for _, by := range []int{1, choices / 2, choices - 1} {
				if *entry = (own + by) % choices; *entry != own {
					require.Error(t, confirm(), "%v %+v", g, g.Convention())
				}
			}
			*entry = own
		}
		for state, next := range c.Next {
			rejectOthers(&c.Values[state], 4)
			for column := range next {
				rejectOthers(&next[column], len(c.Next))
			}
		}
		require.NoError(t, confirm())
	}
}

func TestCountsAgreeWithValues(t *testing.T) {
	source := testgames.NewSource(3)
	for _, g := range []*game.Game{xor, slowNim.Under(game.Convention{Grundy: true}), testgames.Game("subtract {2,5}"), wythoff, nim.Under(grundy)} {
		f := solved(t, g)
		for i := range 200 {
			box := decide.Box{From: make(game.Position, g.Heaps())}
			for j := range box.From {
				box.From[j] = source.IntN([]int{1, 9, 1e15}[i%3])
				box.Size = append(box.Size, 1+source.IntN(2)*source.IntN(12))
			}
			if f.HasNimHeap() && i%3 == 2 { // its values are too many there
				continue
			}
			want := map[game.Value]int64{}
			for p := range game.Box(box.Size...).Positions() {
				want[f.Value(game.Position(claim.Vector(p).Plus(claim.Vector(box.From))))]++
			}
			quick, err := f.Counts(t.Context(), box)
			require.NoError(t, err)
			require.Less(t, int(slices.Max(slices.Collect(maps.Keys(want)))), len(quick))
			plain := quick
			if f.isPlain() {
				plain, err = f.countByDigits(t.Context(), box)
				require.NoError(t, err)
			}
			for v := range quick {
				n := want[game.Value(v)]
				require.Equal(t, [2]int64{n, n}, [2]int64{quick[v].Int64(), plain[v].Int64()}, "%v in %v", g, box)
			}
		}
	}
}

// Its quadrants are far beyond 2^64, and with no memory to spare the cache is often dropped.
func TestAFarPixelIsExact(t *testing.T) {
	f := solved(t, xor)
	for _, limit := range []memory.Limit{0, 1 << 10} {
		p := newPlanes(&f.Automaton, limit)
		for i := range 6 {
			box := decide.Box{From: game.Position{1e14 + i%3*1e8, 9e14 + i/3*1e8}, Size: []int{1e8, 1e8}}
			got, err := p.count(t.Context(), box)
			require.NoError(t, err)
			want, err := f.countByDigits(t.Context(), box)
			require.NoError(t, err)
			assert.True(t, slices.EqualFunc(want, got, func(a, b *big.Int) bool { return a.Cmp(b) == 0 }), box)
		}
	}
}

func TestCompareProvesOrLocates(t *testing.T) {
	f := solved(t, testgames.Game("{(-1,0,0),(0,-1,0),(0,0,-1)}")) // P is an even total
	found, err := f.Compare(t.Context(), testgames.Game("{(-1,0,0),(0,-1,0),(0,0,-1),(-900,3,-4)}"))
	require.NoError(t, err)
	assert.NotNil(t, found.Proof)
	found, err = f.Compare(t.Context(), testgames.Game("{(-1,0,0),(0,-1,0),(0,0,-1),(-40,2,-4)}"))
	require.NoError(t, err)
	assert.Equal(t, game.Position{40, 0, 4}, found.Difference)
	assert.Nil(t, found.Among)
	found, err = Attempt(decide.Pair{A: f.game, B: testgames.Game("{(-1,0,0),(0,-1,0),(0,0,-1),(-2000000001,-1234567890,0)}")})(t.Context(), 1<<10)
	require.NoError(t, err)
	assert.False(t, found.Settles(), "so long a move is beyond these steps")
}

func TestEveryBudgetEndsTheSearch(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, g := range wild {
		found, err := within(t.Context(), g, testSteps, decide.Means{})
		require.NoError(t, err)
		assert.Nil(t, found.Form)
		assert.Positive(t, found.Below)
		_, err = within(ended, g, math.Inf(1), decide.Means{})
		assert.ErrorIs(t, err, context.Canceled)
		_, err = within(t.Context(), g, math.Inf(1), decide.Means{Engine: engine.Options{MaxMemory: 1 << 20}})
		assert.True(t, memory.Exceeded(err), err)
	}
}
