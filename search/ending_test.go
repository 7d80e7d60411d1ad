package search_test

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/testproofs"
	"github.com/pequiv/pequiv/search"
)

func ExampleSolve_ending() {
	g, _ := game.ParseAny("subtract {1,3,4} until x < 2")
	solution, _ := search.Solve(context.Background(), g, search.Options{})
	fmt.Println(solution.Verdict, solution.Preperiod, solution.Period)
	// Output: solved 1 7
}

// firstDifference goes by two oracles.
func firstDifference(a, b func(game.Position) game.Value, w game.Window) game.Position {
	for p := range w.Positions() {
		if a(p) != b(p) {
			return p
		}
	}
	return nil
}

func TestTheEngineAndSATFollowEndings(t *testing.T) {
	source, differ := testgames.NewSource(61), 0
	for i := range 90 {
		heaps := 1 + i%3
		w := game.Cube(heaps, []int{1: 80, 2: 9, 3: 4}[heaps])
		g := source.Subtraction(heaps, 2, 3)
		moves := g
		switch {
		case i%5 == 0:
			g = source.Invariant(heaps, 3, 2)
			moves = g
		case i%5 == 1 && heaps == 2:
			g = source.Modular(3, 2)
			moves = g
		case i%5 == 2 && heaps < 3:
			w = game.Cube(heaps, 7)
			g, moves = source.LinearWrittenOut(heaps, false, 30)
		}
		g = g.Under(source.Convention())
		a := source.End(g)
		b := []testgames.Ended{source.End(g), a, {Game: g}}[source.IntN(3)]
		c, err := search.FindDiff(t.Context(), a.Game, b.Game, w, search.Options{Backend: search.Both})
		require.NoError(t, err, "%v and %v", a, b)
		require.Equal(t, firstDifference(a.Oracle(moves), b.Oracle(moves), w), c.Position, "%v and %v", a, b)
		testproofs.RequireValid(t, c.Certificate)
		if c.Position != nil {
			differ++
		}
	}
	assert.Greater(t, differ, 25)
	assert.Less(t, differ, 75)
}

// requireSolution holds the values and winning moves of a solution against the oracle, and has far moves agree with far values.
func requireSolution(t *testing.T, e testgames.Ended, s search.Solution, oracle func(game.Position) game.Value, box game.Window) {
	t.Helper()
	testproofs.RequireValid(t, s.Certificate)
	valueAt := func(p game.Position) game.Value {
		a, err := s.Analyse(p)
		require.NoError(t, err)
		if a.Winning == nil && a.Outcome == game.N {
			require.True(t, e.Convention().Misere, "%v at %v", e, p)
		}
		if a.Winning != nil {
			to, legal := p.After(a.Winning)
			require.True(t, legal && !e.Ended(p), "%v at %v", e, p)
			require.True(t, !box.Contains(p) || slices.ContainsFunc(e.MovesAt(p), func(m game.Move) bool { return slices.Equal(m, a.Winning) }), "%v at %v", e, p)
			reply, err := s.Analyse(to)
			require.NoError(t, err)
			require.Equal(t, game.P, reply.Outcome, "%v at %v", e, p)
		}
		return testproofs.ValueOf(a)
	}
	for p := range box.Positions() {
		require.Equal(t, oracle(p), valueAt(p), "%v %+v at %v", e, e.Convention(), p)
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range 10 {
		far := make(game.Position, box.Heaps)
		for j := range far {
			far[j] = random.IntN(1e12)
		}
		valueAt(far)
	}
}

func TestThePapersEndingsAreEvaluatedSolvedAndVerified(t *testing.T) {
	for _, row := range testgames.Endings(t) {
		g, oracle := row.Oracle(t)
		box := game.Box(row.Window...)
		table, err := engine.Tabulate(t.Context(), g, box, engine.Options{})
		require.NoError(t, err)
		for p := range box.Positions() {
			require.Equal(t, oracle(p), table.Value(p), "%s at %v", row.Name, p)
		}
		s := testproofs.Solve(t, g, 9)
		require.Equal(t, search.Solved, s.Verdict, row.Name)
		requireSolution(t, testgames.Ended{Game: g}, s, oracle, box)
	}
}

func TestSeededGamesWithEndingsAreSolved(t *testing.T) {
	testgames.OnlyInCI(t)
	source, solved := testgames.NewSource(62), map[string]int{}
	for i := range 60 {
		heaps := 1 + i%2
		g := source.Subtraction(heaps, 2, 3)
		moves, box := g, game.Cube(heaps, []int{1: 200, 2: 20}[heaps])
		if i%4 > 1 {
			box = game.Cube(heaps, []int{1: 40, 2: 8}[heaps])
			g, moves = source.LinearWrittenOut(heaps, false, 48)
		}
		e := source.End(g.Under(source.Convention()))
		effort := 2
		if !g.Infinite() {
			effort = 5
		}
		if s := testproofs.Solve(t, e.Game, effort); s.Verdict == search.Solved {
			requireSolution(t, e, s, e.Oracle(moves), box)
			solved[fmt.Sprint(heaps, g.Infinite())]++
		}
	}
	for _, kind := range []string{"1 false", "1 true", "2 false", "2 true"} {
		assert.Greater(t, solved[kind], 3, kind)
	}
}

func TestEveryKindOfEndingIsSolved(t *testing.T) {
	const wythoff, squareWythoff = "{(k,0),(0,k),(k,k) : k>=1}", "{(k,0),(0,k),(k,k) : 1<=k<=40}"
	below := func(n int) testgames.Condition {
		return testgames.Condition{Text: fmt.Sprint("x < ", n), Holds: func(p game.Position) bool { return p[0] < n }}
	}
	for _, c := range []struct {
		game, listed string
		until        testgames.Condition
		sink, grundy bool
		method       search.Method
	}{
		{game: "{2^k : k>=0}", listed: "{1,2,4,8,16,32}", until: testgames.Condition{
			Text: "x mod 9 = 3", Holds: func(p game.Position) bool { return p[0]%9 == 3 },
		}, grundy: true, method: search.Period},
		{game: "{4k+1 : k>=0}", listed: "{4k+1 : 0<=k<=10}", until: below(6), grundy: true, method: search.Period},
		{game: "{2^k : k>=0}", listed: "{1,2,4,8,16,32,64}", sink: true, grundy: true, method: search.Period},
		{game: "{2k+3 : k>=0}", listed: "{2k+3 : 0<=k<=30}", until: below(2), sink: true, grundy: true, method: search.Automaton},
		{game: "{k : k>=1}", listed: "{1..40}", until: below(4), grundy: true, method: search.Automaton},
		{game: "{(k,0),(0,k) : k>=1}", listed: "{(k,0),(0,k) : 1<=k<=40}", until: below(1), grundy: true, method: search.Automaton},
		{game: "{(2k,0),(0,k) : k>=1}", listed: "{(2k,0),(0,k) : 1<=k<=40}", sink: true, method: search.Automaton},
		{game: "{(2,k) : k>=0}", listed: "{(2,k) : 0<=k<=40}", sink: true, grundy: true, method: search.Automaton},
		{game: "{(1,2),(3,0)}", sink: true, grundy: true, method: search.Automaton},
		{game: wythoff, listed: squareWythoff, until: testgames.Condition{
			Text: "y = floor(phi*x) + 1 and x < 2", Holds: func(p game.Position) bool { return p[0] < 2 && p[1] == p[0]+1 },
		}, method: search.Automaton},
		{game: "{1}", until: testgames.Condition{
			Text: "x xor 2*x = 3*x", Holds: func(p game.Position) bool { return p[0]&(2*p[0]) == 0 },
		}, method: search.Automaton},
	} {
		for _, misere := range []bool{false, true} {
			g := testgames.Any("subtract " + c.game).Under(game.Convention{Misere: misere, Grundy: c.grundy})
			e := testgames.End(g, c.until, c.sink)
			s := testproofs.Solve(t, e.Game, 6)
			if assert.Equal(t, c.method, s.Method, "%v %s", e, s.Reason) {
				requireSolution(t, e, s, e.Oracle(testgames.Game("subtract "+cmp.Or(c.listed, c.game))), game.Cube(g.Heaps(), 40/g.Heaps()/g.Heaps()))
			}
		}
	}
}

// Each pair has the same moves, which any method that overlooked the ending would call equivalent.
func TestNoMethodOverlooksAnEnding(t *testing.T) {
	for moves, want := range map[string]game.Position{
		"subtract {1} until x = 70001":                                         {70001},
		"subtract {2k+1 : k>=0} until x = 70001":                               {70001},
		"subtract {2^k : k>=0} until x = 70001":                                {70001},
		"subtract {(1,0),(0,1)} until x = 701 and y = 600":                     {701, 600},
		"subtract {(1,0),(0,1)} until x*y = 1009*1010 and x = y + 1":           {1010, 1009},
		"subtract {(k,0),(0,k) : k>=1} until x = 10^9 and y = 10^9 + 1":        {1e9, 1e9 + 1},
		"mod 2; 0: (0,-1); 1: (0,-1) until y = 901":                            {0, 901},
		"{(-1,0,0,0),(0,-1,0,0),(0,-1,1,-1),(0,-1,-1,1)} until x1 = 41":        {41, 0, 0, 0},
		"subtract {(1,0,0),(0,1,0),(0,0,1)} until x = 91 and y = 90 and z = 0": {91, 90, 0},
		"sink subtract {1,2001}":                                               {2},
	} {
		ended := testgames.Any(moves)
		plain, err := ended.WithEnding(game.Ending{})
		require.NoError(t, err)
		for _, pair := range [][2]*game.Game{{plain, ended}, {ended, plain}} {
			e, err := search.Prove(t.Context(), pair[0], pair[1], search.Options{Effort: 7})
			require.NoError(t, err, moves)
			assert.Equal(t, search.Differ, e.Verdict, moves)
			assert.Equal(t, want, e.Position, moves)
		}
	}
}

func TestGamesWithEndingsAreProvedEquivalent(t *testing.T) {
	for _, pair := range [][2]string{
		{"subtract {1} until x mod 4 = 0", "subtract {1,3} until x mod 6 = 0"},
		{"subtract {1,2}", "subtract {2^k : k>=0} until x mod 9 = 3"},
		{"sink subtract {1,2}", "subtract {1,2}"},
		{"subtract {(k,0),(0,k) : k>=1}", "subtract {(k,0),(0,k) : k>=1} until x = y"},
		{"sink subtract {(k,0),(0,k) : k>=1}", "subtract {(k,0),(0,k) : k>=1}"},
		{"subtract {(1,0),(0,1)} until (x + y) mod 4 = 2", "subtract {(1,0),(0,1),(2,1)}"},
		{"subtract {(k,0),(0,k),(k,k) : k>=1} until x <= y and x = floor(phi*(y - x))", "subtract {(k,0),(0,k),(k,k) : k>=1}"},
	} {
		for _, order := range [][2]string{pair, {pair[1], pair[0]}} {
			e := testproofs.Prove(t, testgames.Any(order[0]), testgames.Any(order[1]), search.Options{})
			if assert.Equal(t, search.Equivalent, e.Verdict, "%v", order) {
				testproofs.RequireValid(t, e.Certificate)
			}
		}
	}
}

func TestSumsFollowEndings(t *testing.T) {
	for _, play := range []string{"", "misere "} {
		a, err := search.Sum(t.Context(), []search.Component{
			{Game: testgames.Any(play + "subtract {1,2} until x <= 2"), Position: game.Position{4}},
			{Game: testgames.Any(play + "sink subtract {1,5}"), Position: game.Position{2}},
		}, search.Options{})
		require.NoError(t, err)
		assert.Equal(t, game.P, a.Outcome, play) // both are Nim heaps of 2
		assert.Equal(t, []game.Value{2, 2}, a.Values, play)
	}
}

func TestWhatCannotFollowAnEndingSaysSo(t *testing.T) {
	for text, name := range map[string]string{"subtract {(1,0),(0,1)} until x = 1": "`until`", "sink subtract {(1,0),(0,2)}": "`sink`"} {
		g := testgames.Any(text)
		_, err := search.Moves(t.Context(), g, search.MoveQuery{Range: 2}, search.Options{})
		require.ErrorContains(t, err, name)
		_, err = search.MovesInWindow(t.Context(), g, search.MoveQuery{Range: 2}, game.Cube(2, 4), search.Options{})
		require.ErrorContains(t, err, name)
	}
	s := testproofs.Solve(t, testgames.Any("subtract {(1,0),(0,1)} until x*y < 9"), 0)
	assert.Equal(t, search.Unknown, s.Verdict)
	assert.Contains(t, s.Reason, "x*y")
}

func TestATheoremStatesTheEnding(t *testing.T) {
	for text, want := range map[string]string{
		"subtract {1..9} until x < 3":               "There is no move from a heap of $x$ matches if\n\\[ x < 3. \\]",
		"sink subtract {2^k : k>=0}":                "then empties that heap",
		"subtract {(k,0),(0,k) : k>=1} until x = 1": "There is no move from the position $(x,y)$ if\n\\[ x = 1. \\]",
	} {
		s := testproofs.Solve(t, testgames.Any(text), 4)
		for notation, want := range map[search.Notation]string{search.LaTeX: want, search.Words: text[len(text)-6:], search.Python: text[len(text)-6:]} {
			var theorem strings.Builder
			require.NoError(t, s.Write(&theorem, notation))
			assert.Contains(t, theorem.String(), want)
			assert.Equal(t, strings.HasPrefix(text, "sink") && notation != search.LaTeX, strings.Contains(theorem.String(), "sink"))
		}
	}
}

// The checker takes a family's period from a short table, and from the residues of its amounts.
func TestThePeriodOfAFamilyWithAnEndingGoesOn(t *testing.T) {
	source, solved := testgames.NewSource(63), 0
	families := []string{"{2^k : k>=0}", "{3^k : k>=0}", "{1} ∪ primes", "{2k+1 : k>=0}", "{3k+1 : k>=0} ∪ {2}", "{4^k : k>=0} ∪ {2}", "{2k^2+1 : k>=0}"}
	for range 80 {
		g := testgames.Family("subtract " + families[source.IntN(len(families))]).Under(source.Convention())
		e := source.End(g)
		if !e.Readable() {
			continue
		}
		s := testproofs.Solve(t, e.Game, 1)
		if s.Method != search.Period {
			continue
		}
		table, err := engine.Tabulate(t.Context(), e.Game, game.Box(5000), engine.Options{})
		require.NoError(t, err)
		for n := s.Preperiod + s.Period; n < 5000; n++ {
			require.True(t, table.Value(game.Position{n}) == table.Value(game.Position{n - s.Period}), "%v %+v at %d", e, e.Convention(), n)
		}
		solved++
	}
	assert.Greater(t, solved, 20)
}
