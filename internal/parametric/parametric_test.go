package parametric_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/parametric"
)

func read(t *testing.T, text string, names ...string) (*parametric.Game, error) {
	t.Helper()
	g, _, err := parametric.Read(t.Context(), []byte(text), names, game.ReadOptions{Typed: !strings.Contains(text, "\n")})
	return g, err
}

// movesOf lists the moves up to a corner, which serves for infinite games too.
func movesOf(g *game.Game) []game.Move {
	moves := slices.Clone(g.MovesAt(slices.Repeat(game.Position{60}, g.Heaps())))
	slices.SortFunc(moves, slices.Compare)
	return moves
}

func TestAGameWithValuesIsTheGameWrittenOut(t *testing.T) {
	for _, c := range []struct {
		text string
		n, b int
		want string
	}{
		{"subtract {2,4n,4n+2}", 3, 0, "subtract {2,12,14}"},
		{"{n,b,n+b}", 2, 5, "subtract {2,5,7}"},
		{"subtract {n-b, nb+20, b^2, 2^n, n²}", 3, -2, "subtract {5,14,4,8,9}"},
		{"subtract {(n+1)/2, 2(n + 1), n(n+1)/2}", 5, 0, "subtract {3,12,15}"},
		{"subtract {1,n,n}", 1, 0, "subtract {1}"},
		{"{-1,-n}", 4, 0, "subtract {1,4}"},
		{"subtract {n}", 4, 0, "subtract {4}"},
		{"S(1,n,n+1)", 4, 0, "subtract {1,4,5}"},
		{"subtract {1..n}", 4, 0, "subtract {1,2,3,4}"},
		{"subtract {1,2,...,n}", 1, 0, "subtract {1}"},
		{"subtract {1,3,…,2n+1,20}", 3, 0, "subtract {1,3,5,7,20}"},
		{"subtract {n,2n,...,bn}", 3, 4, "subtract {3,6,9,12}"},
		{"subtract {1, n..n+2}", 5, 0, "subtract {1,5,6,7}"},
		{"subtract {1..3, n}", 7, 0, "subtract {1,2,3,7}"},
		{"{-1..-n}", 3, 0, "subtract {1,2,3}"},
		{"subtract {(1,1),...,(n,n)}", 3, 0, "subtract {(1,1),(2,2),(3,3)}"},
		{"{(n,0),(0,1)}", 3, 0, "{(-3,0),(0,-1)}"},
		{"{(n,0),(0,1),(b,2)}", 3, -1, "{(-3,0),(0,-1),(1,-2)}"},
		{"{(-n,1),(0,-1)}", 3, 0, "{(-3,1),(0,-1)}"},
		{"{(x-n,y+1),(x,y-2n-1)}", 3, 0, "{(-3,1),(0,-7)}"},
		{"subtract {k^2 : 1<=k<=n}", 3, 0, "subtract {1,4,9}"},
		{"subtract {k : k>=1, k ≡ 1 (mod n)}", 3, 0, "subtract {3k+1 : k>=0}"},
		{"{(-k,0),(0,-k) : 1<=k<=n}", 2, 0, "subtract {(1,0),(2,0),(0,1),(0,2)}"},
		{"subtract {(k,0),(0,k),(k,nk) : k>=1}", 2, 0, "subtract {(k,0),(0,k),(k,2k) : k>=1}"},
		{"all but {n,2n}", 3, 0, "all but {3,6}"},
		{"subtract {1..9} except {n}", 3, 0, "subtract {1,2,4,5,6,7,8,9}"},
		{"{(-1,0)} ∪ {(0,-n)}", 3, 0, "{(-1,0),(0,-3)}"},
		{"subtract primes ∪ {n}", 4, 0, "subtract primes ∪ {4}"},
		{"misère subtract {1,n}", 4, 0, "misere subtract {1,4}"},
		{`$S = \{2, 2^{n}, \frac{n(n+1)}{2}, 3 \cdot n\}$`, 4, 0, "subtract {2,16,10,12}"},
		{"# two moves\nmisere\n(-n,0)\n(0,-1)\n", 3, 0, "misere {(-3,0),(0,-1)}"},
		{"subtract {2,3}", 3, 0, "subtract {2,3}"},
	} {
		want, err := game.ParseFamily(c.want)
		require.NoError(t, err, c.want)
		for text, round := c.text, 0; round < 2; round++ { // and what it prints reads back
			g, err := read(t, text, "n", "b")
			if !assert.NoError(t, err, text) {
				break
			}
			got, err := g.At(t.Context(), c.n, c.b)
			require.NoError(t, err, text)
			assert.Equal(t, movesOf(want), movesOf(got), text)
			assert.Equal(t, want.Convention(), got.Convention(), text)
			text = g.String()
		}
	}
}

func TestValuesThatGiveNoGameFailAlone(t *testing.T) {
	for text, cause := range map[string]string{
		"subtract {1,n-1}":         "n-1 is 0",
		"{2n-5}":                   "2n-5 is -3",
		"subtract {(n+2)/2}":       "not whole",
		"subtract {3..n}":          "do not reach",
		"subtract {k : 2<=k<=n}":   "no moves",
		"subtract {(n-1,0),(0,1)}": "zero move",
		"subtract {10^(14-n-n-n)}": "must be within",
		"subtract {2,4,...,n+8}":   "do not reach",
	} {
		g, err := read(t, text, "n")
		require.NoError(t, err, text)
		_, err = g.At(t.Context(), 1)
		assert.ErrorContains(t, err, cause, text)
		_, err = g.At(t.Context(), 4)
		assert.NoError(t, err, text)
	}
}

func TestWhatIsUnclearIsRefused(t *testing.T) {
	for text, cause := range map[string]string{
		"subtract {1,m,n}":          "m is not among the parameters",
		"{1,m,n}":                   "m is not among the parameters",
		"subtract {k : n<=k<=m}":    "m is not among the parameters",
		"subtract {km : 1<=k<=n}":   "m is not among the parameters",
		"subtract {n^2 : n>=1}":     "n is a parameter",
		"{(-1 -n),(0,-1)}":          "one entry or two",
		"subtract {4 n}":            "out of place",
		"subtract {1,3..n}":         "ambiguous",
		"subtract {1,2,...,2^n}":    "never guessed",
		"subtract range(1,n)":       "kind of range",
		"mod 1; 0: (0,-n)":          "modular",
		"subtract {1,n} and others": "",
	} {
		_, err := read(t, text, "n")
		assert.ErrorContains(t, err, cause, text)
	}
}

// Whatever is read from a damaged text must give games, and print as what it is.
func TestDamagedTextsAreRefusedOrReadBack(t *testing.T) {
	texts := []string{
		"subtract {2,4n,4n+2}", "{(-n,1),(0,-2n)}", "subtract {1,3,...,2n+1} ∪ {k^2 : 1<=k<=n}", "all but {n..2n}",
		"misere (x-n,y),(x,y-1)", `{"subtract": [1,n]}`, "[[-n,0],[0,-1]]", "take 1, 2 or n", "[-1 0; 0 -n]", "{(-k,0) : 1<=k<=n} ∪ {(0,-n)}",
	}
	pieces := strings.Fields("n n -n 2 , , ( ) { } [ ] .. ... - + : ; ^ ∪ k x or to")
	random := rand.New(rand.NewPCG(1, 2))
	games := 0
	for range 5000 {
		text := []rune(texts[random.IntN(len(texts))])
		for range random.IntN(3) {
			at := random.IntN(len(text))
			text = slices.Replace(text, at, at+random.IntN(2), []rune(pieces[random.IntN(len(pieces))])...)
		}
		g, err := read(t, string(text), "n")
		if err != nil || len(g.Uses()) == 0 {
			continue
		}
		want, err := g.At(t.Context(), 3)
		if err != nil {
			continue
		}
		games++
		again, err := read(t, g.String(), "n")
		require.NoError(t, err, string(text))
		got, err := again.At(t.Context(), 3)
		require.NoError(t, err, string(text))
		require.Equal(t, movesOf(want), movesOf(got), string(text))
	}
	assert.Greater(t, games, 500)
}

func TestLinearAmounts(t *testing.T) {
	for text, want := range map[string][]parametric.Amount{
		"subtract {4n+2,2,4n,2(2n+1)}": {{0, 2}, {4, 0}, {4, 2}},
		"{-1,-n}":                      {{0, 1}, {1, 0}},
		"subtract {1,2} ∪ {n..n+2}":    {{0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}},
		"subtract {1..n}":              nil,
		"subtract {1,n^2}":             nil,
		"subtract {1,n*n}":             nil,
		"subtract {1,n/2}":             nil,
		"subtract {1,n div 2}":         nil,
		"subtract {1,2,3} except {n}":  nil,
		"all but {n}":                  nil,
		"subtract {(1,n)}":             nil,
	} {
		g, err := read(t, text, "n")
		require.NoError(t, err, text)
		got, ok := g.Linear()
		assert.Equal(t, want, got, text)
		assert.Equal(t, want != nil, ok, text)
	}
}

func TestChoices(t *testing.T) {
	pairs := [][]int{{1, 2}, {1, 3}, {2, 3}}
	for text, want := range map[string][][]int{
		"n=1..3":              {{1}, {2}, {3}},
		"n=-1..1":             {{-1}, {0}, {1}},
		"n=2,4,8":             {{2}, {4}, {8}},
		"n=1,3..7":            {{1}, {3}, {5}, {7}},
		"n=1..6|n mod 3 = 1":  {{1}, {4}},
		"n=1..6, n prime":     {{2}, {3}, {5}},
		"n=1000000000000000":  {{1e15}},
		"n=5,10^15":           {{5}, {1e15}},
		"n=10^15..10^15+1":    {{1e15}, {1e15 + 1}},
		"1<=a<b<=3":           pairs,
		"a=1..3|b=a+1..3":     pairs,
		"a=1..3, b=1..3, a<b": pairs,
		"a,b=1..3|a<b":        pairs,
		"a=1,2, b=5..6":       {{1, 5}, {1, 6}, {2, 5}, {2, 6}},
		"b=1..2,a=2b":         {{1, 2}, {2, 4}},
		"n>=3":                nil,
		"a=1..3|b>a":          nil,
	} {
		c, err := parametric.Choose(t.Context(), strings.Split(text, "|")...)
		assert.NoError(t, err, text)
		assert.Equal(t, want, c.Rows, text)
	}
	for _, text := range []string{"", "n", "n<5", "n=5..1", "n=1..3, n>7", "x=1..3", "n=1..10^9", "n=1..3 junk", "1..5"} {
		_, err := parametric.Choose(t.Context(), text)
		assert.Error(t, err, text)
		t.Log(text, err)
	}
}

func TestChoicesFromSomeValueOn(t *testing.T) {
	for text, want := range map[string]int{"n>=3": 3, "n>3": 4, "2<=n, n≥5": 5, "n=3..": 3, "n>=3, n odd": 0, "n=3..9": 0} {
		c, err := parametric.Choose(t.Context(), text)
		require.NoError(t, err, text)
		least, ok := c.From()
		assert.Equal(t, want, least, text)
		assert.Equal(t, want != 0, ok, text)
	}
}
