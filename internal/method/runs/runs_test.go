package runs_test

import (
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/internal/method/runs"
	"github.com/pequiv/pequiv/internal/parametric"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

func family(t testing.TB, text string, from int, grundy bool) claim.ParametricGame {
	t.Helper()
	read, _, err := parametric.Read(t.Context(), []byte(text), []string{"n"}, game.ReadOptions{Typed: true})
	require.NoError(t, err)
	g, err := runs.GameOf(read.Under(game.Convention{Misere: read.Convention().Misere, Grundy: grundy}))
	require.NoError(t, err)
	g.From = from
	return g
}

func prove(t testing.TB, g claim.ParametricGame) *runs.Theorem {
	t.Helper()
	theorem, err := runs.Prove(t.Context(), g, runs.Options{})
	require.NoError(t, err, g.In("n"))
	return theorem
}

// plain is the recursion on one heap.
func plain(g claim.ParametricGame, n, heaps int) []game.Value {
	values := make([]game.Value, heaps)
	for x := range values {
		seen := 0
		for _, amount := range g.Amounts {
			if amount.At(n) <= x {
				seen |= 1 << values[x-amount.At(n)]
			}
		}
		if seen == 0 && g.Misere {
			seen = 1
		}
		for seen>>values[x]&1 == 1 && (g.Grundy || values[x] == 0) {
			values[x]++
		}
	}
	return values
}

// fault says how a theorem differs from the plain recursion for one n, if it does.
func fault(theorem *runs.Theorem, n int) error {
	m := theorem.At(n)
	start, period, longest := m.Preperiod.At(n), m.Period.At(n), 0
	for _, amount := range theorem.Game.Amounts {
		longest = max(longest, amount.At(n))
	}
	values := plain(theorem.Game, n, start+2*period+longest)
	for x, want := range values {
		if m.Value(x) != want {
			return fmt.Errorf("%s, n = %d: heap %d has the value %d", theorem.Game.In("n"), n, x, want)
		}
	}
	sooner := start > 0 && values[start-1] == values[start-1+period]
	for d := 1; d < period && !sooner; d++ {
		sooner = period%d == 0 && slices.Equal(values[start:start+period], values[start+d:start+d+period])
	}
	if sooner {
		return fmt.Errorf("%s, n = %d: the values repeat sooner", theorem.Game.In("n"), n)
	}
	return nil
}

type published struct {
	Game, For string
	Flags     []string
	Cycles    map[int][2]int `json:"preperiod_and_period"`
}

func (p published) family(t testing.TB) claim.ParametricGame {
	t.Helper()
	var from int
	_, err := fmt.Sscanf(p.For, "n>=%d", &from)
	require.NoError(t, err)
	return family(t, p.Game, from, slices.Contains(p.Flags, "--grundy"))
}

func readPublished(t testing.TB) (all []published) {
	t.Helper()
	data, err := os.ReadFile("../../../corpus/tables/parameters.json")
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(data, &all))
	require.NotEmpty(t, all)
	return all
}

func TestKnownPeriodsFollow(t *testing.T) {
	for _, p := range readPublished(t) {
		theorem := prove(t, p.family(t))
		for n, want := range p.Cycles {
			m := theorem.At(n)
			assert.Equal(t, want, [2]int{m.Preperiod.At(n), m.Period.At(n)}, "%s, n = %d", p.Game, n)
		}
		for n := 30011; n < 30018; n++ { // far beyond the samples
			assert.NoError(t, fault(theorem, n))
		}
	}
}

func randomFamily(random *rand.Rand) claim.ParametricGame {
	g := claim.ParametricGame{From: 2 + random.IntN(3), Misere: random.IntN(2) == 0, Grundy: random.IntN(2) == 0}
	for range 1 + random.IntN(4) {
		slope := random.IntN(4)
		g.Amounts = append(g.Amounts, claim.Affine{Slope: slope, Offset: 1 - 2*slope + random.IntN(8)})
	}
	return g
}

// randomTheorems are in all conventions.
func randomTheorems(t *testing.T, random *rand.Rand, count int) (theorems []*runs.Theorem) {
	t.Helper()
	for len(theorems) < count {
		theorem, err := runs.Prove(t.Context(), randomFamily(random), runs.Options{Effort: 3})
		if err != nil {
			require.ErrorIs(t, err, runs.ErrUnproved)
			continue
		}
		theorems = append(theorems, theorem)
	}
	return theorems
}

func TestTheoremsAgreeWithTheRecursion(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, theorem := range randomTheorems(t, random, 80) {
		for n := theorem.Game.From; n < 40; n++ {
			require.NoError(t, fault(theorem, n))
		}
		require.NoError(t, fault(theorem, 3000+random.IntN(1000)))
	}
}

func TestMovesAndCountsAgreeWithTheRecursion(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, theorem := range randomTheorems(t, random, 30) {
		n := theorem.Game.From + random.IntN(30)
		m, values := theorem.At(n), plain(theorem.Game, n, 400)
		var counts []int
		for x, v := range values {
			counts = append(counts, make([]int, max(0, int(v)+1-len(counts)))...)
			counts[v]++
			require.Equal(t, counts, m.Counts(x+1))
			var winning game.Move
			for taken := x; taken > 0; taken-- {
				if values[x-taken] == 0 && slices.ContainsFunc(theorem.Game.Amounts, func(f claim.Affine) bool { return f.At(n) == taken }) {
					winning = game.Move{-taken}
				}
			}
			a := m.Analyse(x)
			require.Equal(t, winning, a.Winning)
			require.Equal(t, v == 0, a.Outcome == game.P)
		}
	}
}

func TestOneClassIsEnoughForOneMember(t *testing.T) {
	g := family(t, "subtract {3,n,2n+1}", 1, true) // whose preperiod is quadratic for n ≡ 1 (mod 6)
	for n := 6002; n < 6007; n++ {
		m, err := runs.ProveFor(t.Context(), g, n, runs.Options{})
		require.NoError(t, err)
		for x, want := range plain(g, n, 20*n) {
			if m.Value(x) != want {
				require.Fail(t, "wrong value", "n = %d, heap %d", n, x)
			}
		}
	}
	_, err := runs.ProveFor(t.Context(), g, 6001, runs.Options{Effort: 4})
	assert.ErrorIs(t, err, runs.ErrUnproved)
	_, err = runs.ProveFor(t.Context(), family(t, "subtract {2,5,n}", 1, false), 7, runs.Options{})
	assert.ErrorContains(t, err, "start at n = 14")
}

// The game {a, b} with a < b ≤ 2a has a heaps of value 0, a of value 1, and b-a of value 2.
func TestHugeGamesDoNotOverflow(t *testing.T) {
	const most = game.MaxHeapSize
	theorem := prove(t, family(t, "subtract {20000n, 20001n}", 1, true))
	assert.Equal(t, game.Value(0), theorem.At(most).Value(most))
	assert.Equal(t, []int{most}, theorem.At(most).Counts(most))
	assert.Equal(t, game.Move{-20000 * 3e10}, theorem.At(3e10).Analyse(most).Winning)

	theorem = prove(t, family(t, "subtract {n, n+1}", most/2, true))
	assert.Equal(t, game.Value(2), theorem.At(most/2).Value(most))
}

// changed returns a case that is a little different, and most often false.
func changed(c claim.Case, random *rand.Rand) claim.Case {
	c.Prefix, c.Cycle = slices.Clone(c.Prefix), slices.Clone(c.Cycle)
	one, other := &c.Cycle[random.IntN(len(c.Cycle))], &c.Cycle[random.IntN(len(c.Cycle))]
	switch random.IntN(7) {
	case 0:
		c.First -= max(1, c.Modulus)
	case 1:
		c.Modulus = 1 + random.IntN(c.Modulus+3)
	case 2:
		one.Word = slices.Clone(one.Word)
		one.Word[random.IntN(len(one.Word))] ^= 1
	case 3: // right for the first n alone
		both := len(one.Word) * len(other.Word)
		one.Length = one.Length.Plus(claim.Affine{Slope: both, Offset: -both * c.First})
		c.Period = c.Period.Plus(claim.Affine{Slope: both, Offset: -both * c.First})
	case 4:
		both := len(one.Word) * len(other.Word)
		one.Length.Offset += both
		other.Length.Offset -= both
	case 5:
		copies := 2 + random.IntN(4)
		c.Cycle, c.Period = slices.Repeat(c.Cycle, copies), claim.Affine{Slope: copies * c.Period.Slope, Offset: copies * c.Period.Offset}
	default:
		c.Prefix, c.Preperiod = append(c.Prefix, c.Cycle...), c.Preperiod.Plus(c.Period)
	}
	return c
}

func TestTheCheckerAcceptsOnlyTrueCases(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	accepted, rejected := 0, 0
	for _, theorem := range randomTheorems(t, random, 60) {
		for range 40 {
			c := changed(theorem.Cases[random.IntN(len(theorem.Cases))], random)
			if theorem.Game.Confirm(&c, claim.Budget{Context: t.Context(), Bytes: 1e8}) != nil {
				rejected++
				continue
			}
			accepted++
			alone := &runs.Theorem{Parametric: &claim.Parametric{Game: theorem.Game, Cases: []claim.Case{c}}}
			for _, k := range []int{0, 1, 2, 3, 4, 5, 6, 61} {
				require.NoError(t, fault(alone, c.First+k*c.Modulus))
			}
		}
	}
	assert.Greater(t, accepted, 50)
	assert.Greater(t, rejected, 1500)
}

func TestWhatIsNotLinearIsNotProved(t *testing.T) {
	// The first has a quadratic period, and the second a quadratic preperiod.
	for _, text := range []string{"subtract {n,2n+1,3n+1}", "subtract {n,n+2,2n+3}"} {
		_, err := runs.Prove(t.Context(), family(t, text, 1, false), runs.Options{Effort: 5})
		assert.ErrorIs(t, err, runs.ErrUnproved, text)
	}
}

func TestLimitsAreKept(t *testing.T) {
	g := family(t, "subtract {30,41,n}", 1, true)
	_, err := runs.Prove(t.Context(), g, runs.Options{Engine: engine.Options{MaxMemory: 1 << 16}})
	assert.True(t, memory.Exceeded(err), err)

	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = runs.Prove(ended, g, runs.Options{})
	assert.ErrorIs(t, err, context.Canceled)
}
