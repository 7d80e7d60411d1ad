package engine_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/board"
	"github.com/pequiv/pequiv/internal/testgames"
)

// requireTable holds the engine's table and list, the plain evaluator and a winning move against the oracle.
func requireTable(t *testing.T, g *game.Game, box game.Window, oracle func(game.Position) game.Value) {
	t.Helper()
	table, err := engine.Tabulate(t.Context(), g, box, engine.Options{})
	require.NoError(t, err, "%v", g)
	plain := engine.NewEvaluator(g, engine.Options{})
	for p := range box.Positions() {
		v, err := plain.Value(t.Context(), p)
		if want := oracle(p); table.Value(p) != want || v != want || err != nil {
			require.Failf(t, "wrong value", "%v %+v at %v: table %d, plain %d (%v), oracle %d", g, g.Convention(), p, table.Value(p), v, err, want)
		}
	}
	var listed, want []string
	require.NoError(t, engine.ListP(t.Context(), g, box, engine.Options{}, func(p game.Position) error {
		listed = append(listed, p.String())
		return nil
	}))
	for p := range box.Positions() {
		if oracle(p) == 0 {
			want = append(want, p.String())
		}
	}
	require.Equal(t, want, listed, "%v", g)
	corner := box.Corner()
	a, err := engine.Analyse(t.Context(), g, corner, engine.Options{})
	require.NoError(t, err)
	require.Equal(t, oracle(corner).Outcome(), a.Outcome, "%v at %v", g, corner)
	if a.Winning != nil {
		to, _ := corner.After(a.Winning)
		require.Zero(t, oracle(to), "%v at %v", g, corner)
		require.False(t, g.Ended(corner))
	}
}

func TestEndingsOfFiniteGamesOnEveryPath(t *testing.T) {
	source, differ := testgames.NewSource(26), 0
	source.Conventions = true
	const rounds = 120
	for i := range rounds {
		a, b, w := source.Question()
		if i%4 == 0 { // which may sink
			a = source.Subtraction(w.Heaps, 2, 3).Under(a.Convention())
		}
		if w.Heaps == 2 && w.Size() > 2000 {
			w.Bounds[slices.Index(w.Bounds, slices.Min(w.Bounds))] = 5
		}
		first := source.End(a)
		second := []testgames.Ended{first.On(b), source.End(a), source.End(b), {Game: a}}[source.IntN(4)]
		if w.Heaps <= 3 {
			requireTable(t, first.Game, board.BoxTo(w.Corner()), first.Oracle(a))
		}
		want := ask(t, first.Game, second.Game, w, engine.Plain)
		requireEveryPath(t, first.Game, second.Game, w, want)
		if want.first != nil {
			differ++
		}
	}
	assert.Greater(t, differ, rounds/4)
	assert.Less(t, differ, rounds)
}

func TestEndingsOnLongRows(t *testing.T) {
	source := testgames.NewSource(27)
	for range 12 {
		g := source.Subtraction(2, 3, 4).Under(source.Convention())
		a := testgames.End(g, source.Condition(2), false)
		b, w := a.On(source.Subtraction(2, 3, 4).Under(g.Convention())), game.Box(700+source.IntN(700), 1+source.IntN(6))
		requireEveryPath(t, a.Game, b.Game, w, ask(t, a.Game, b.Game, w, engine.Plain))
	}
}

// Games that share their rows must part where just one of them ends.
func TestAnEndingFarOutPartsTwoGames(t *testing.T) {
	for _, play := range []string{"", "misere "} {
		a := testgames.Any(play + "{(-1,0),(0,-1)} until x + y <= 2")
		// Beyond the first ending, the positions of even total have the value of those that have ended.
		for text, want := range map[string]game.Position{"x = 900 and y >= 700": {900, 701}, "x = 901 and y >= 700": {901, 700}} {
			b := testgames.Any(play + "{(-1,0),(0,-1)} until x + y <= 2 or (" + text + ")")
			for _, pair := range [][2]*game.Game{{a, b}, {b, a}} {
				first, err := engine.FirstDifference(t.Context(), pair[0], pair[1], game.Cube(2, 1500), engine.SmallTiles)
				require.NoError(t, err)
				assert.Equal(t, want, first, "%v", b)
			}
		}
	}
}

func TestEndingsOfFamilies(t *testing.T) {
	source, sinks := testgames.NewSource(28), 0
	for i := range 120 {
		heaps := 1 + i%3
		box := game.Cube(heaps, []int{1: 70, 2: 8, 3: 3}[heaps])
		if heaps == 2 && i%5 >= 3 {
			box = game.Box(70, 3)
		}
		most := min(heaps*heaps, 3)*box.MaxTotal() + 8 // as weights are at most 3, and no step takes more than a few
		family, writtenOut := source.Family(heaps, most)
		if i%5 < 3 {
			family, writtenOut = source.LinearWrittenOut(heaps, i%5 == 0, most)
		}
		e := source.End(family.Under(source.Convention()))
		if len(writtenOut.Moves()) > 400 || e.Ending().Sink && i%5 >= 3 { // whose longest moves are not written out
			continue
		}
		if e.Ending().Sink {
			sinks++
		}
		requireTable(t, e.Game, box, e.Oracle(writtenOut))
	}
	assert.Greater(t, sinks, 5)
}

func TestASinkFamilyOnOneHeapHasMovesBeyondEveryWindow(t *testing.T) {
	for _, c := range testgames.Conventions {
		for family, listed := range map[string]string{
			"{k^2 : k>=2}": "{k^2 : 2<=k<=20}", "{3^k : k>=1}": "{3,9,27,81,243}", "primes": "{k : 2<=k<=300, k prime}",
		} {
			e := testgames.End(testgames.Family("subtract "+family).Under(c), testgames.Condition{}, true)
			requireTable(t, e.Game, game.Box(200), e.Oracle(testgames.Game("subtract "+listed)))
		}
	}
}

func TestTheTriangleOfASinkGame(t *testing.T) {
	moves := testgames.Game("subtract {(1,2),(3,0),(2,5)}")
	for _, c := range testgames.Conventions {
		e := testgames.End(moves.Under(c), testgames.Condition{}, true)
		triangle, err := engine.TabulateBelow(t.Context(), e.Game, 70, engine.Options{})
		require.NoError(t, err)
		oracle := e.Oracle(moves)
		for p := range (game.Window{Heaps: 2, Bounds: []int{70, 70}}).Positions() {
			if p.Total() < 70 {
				require.Equal(t, oracle(p), triangle.Value(p[0], p[1]), "%v", p)
			}
		}
	}
}

// leastCycle tries every period on values that are many times as long as both.
func leastCycle(values []game.Value) engine.Cycle {
	for period := 1; ; period++ {
		start := len(values) - period
		for start > 0 && values[start-1] == values[start-1+period] {
			start--
		}
		if start < len(values)/3 {
			return engine.Cycle{Preperiod: start, Period: period}
		}
	}
}

func TestThePeriodOfAGameWithAnEndingIsTheLeast(t *testing.T) {
	source, proved := testgames.NewSource(29), 0
	for range 100 {
		moves := source.Subtraction(1, 1+source.IntN(3), 9)
		e := source.End(moves.Under(source.Convention()))
		if !e.Readable() {
			continue
		}
		cycle, err := engine.Period(t.Context(), e.Game, engine.Options{})
		require.NoError(t, err, "%v", e)
		oracle, values := e.Oracle(moves), make([]game.Value, 6*(cycle.Preperiod+cycle.Period)+1500)
		for n := range values {
			values[n] = oracle(game.Position{n})
		}
		require.Equal(t, leastCycle(values), cycle, "%v %+v", e, e.Convention())
		proved++
	}
	assert.Greater(t, proved, 60)
}

func TestNoPeriodIsGivenWhereAnEndingMayBreakIt(t *testing.T) {
	for _, until := range []string{"x*x = 10^14", "x xor 2*x = 3*x"} {
		cycle, err := engine.PeriodWithin(t.Context(), testgames.Any("subtract {1} until "+until), 1<<12, engine.Options{})
		require.NoError(t, err)
		assert.Zero(t, cycle, until)
	}
	for _, text := range []string{"subtract {1} until x = 1000001", "subtract {2k+1 : k>=0} until x = 100001"} {
		cycle, err := engine.Period(t.Context(), testgames.Any(text), engine.Options{})
		require.NoError(t, err)
		assert.Greater(t, cycle.Preperiod, 100000, text)
	}
}

func TestASaltusNeedsAnEndingThatStops(t *testing.T) {
	grundy := game.Convention{Grundy: true}
	_, err := engine.Period(t.Context(), testgames.Any("subtract {k : k>=1} until x < 5").Under(grundy), engine.Options{})
	var looked *engine.Aperiodic
	require.ErrorAs(t, err, &looked)
	assert.Equal(t, 1, looked.Saltus)
	assert.Equal(t, engine.Cycle{Preperiod: 4, Period: 1}, looked.Additive)

	_, err = engine.Period(t.Context(), testgames.Any("subtract {k : k>=1} until x = 10^9").Under(grundy), engine.Options{})
	require.ErrorAs(t, err, &looked)
	assert.Zero(t, looked.Saltus)
}

func TestPlayThatSoonEndsIsFollowedFromAnyHeap(t *testing.T) {
	a, err := engine.Analyse(t.Context(), testgames.Any("subtract {1,2} until x <= 10^14"), game.Position{1e14 + 302}, engine.Options{})
	require.NoError(t, err)
	assert.Equal(t, game.Move{-2}, a.Winning)
}
