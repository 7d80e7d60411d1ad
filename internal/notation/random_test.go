package notation_test

// Random families are written in many spellings, beside plain functions that say
// what they mean. Those share nothing with the reader.

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
)

type pair = [2]int

// A term is a formula in j and k that is never negative. Its text may stand anywhere.
type term struct {
	text string
	at   func(pair) int
}

type condition struct {
	text  string
	holds func(pair) bool
}

type writer struct{ *rand.Rand }

// spell fills in one of some spellings, which are parted by "¦".
func (w writer) spell(spellings string, args ...any) string {
	choices := strings.Split(spellings, "¦")
	return fmt.Sprintf(choices[w.IntN(len(choices))], args...)
}

// root is the square root, rounded down.
func root(n int) (r int) {
	for (r+1)*(r+1) <= n {
		r++
	}
	return r
}

func (w writer) variable() term {
	i := w.IntN(2)
	return term{"jk"[i : i+1], func(v pair) int { return v[i] }}
}

func (w writer) term(depth int) term {
	if depth == 0 {
		return w.variable()
	}
	a, b, n := w.term(depth-1), w.term(w.IntN(depth)), 2+w.IntN(3)
	binary := func(spellings string, f func(x, y int) int) term {
		return term{w.spell(spellings, a.text, b.text), func(v pair) int { return f(a.at(v), b.at(v)) }}
	}
	unary := func(spellings string, f func(x int) int) term {
		return term{w.spell(spellings, a.text, n), func(v pair) int { return f(a.at(v)) }}
	}
	all := []term{
		binary(`(%s+%s)¦\left(%s + %s\right)`, func(x, y int) int { return x + y }),
		binary(`(%s*%s)¦(%s \cdot %s)¦(%s×%s)`, func(x, y int) int { return x * y }),
		binary(`abs(%s-%s)¦(|%s - %s|)¦(\lvert %s-%s\rvert)¦Abs[%s-%s]`, func(x, y int) int { return max(x-y, y-x) }),
		binary(`min(%s,%s)¦\min\{%s, %s\}¦Min[%s,%s]`, func(x, y int) int { return min(x, y) }),
		binary(`max(%s,%s)¦\max(%s,%s)`, func(x, y int) int { return max(x, y) }),
		binary(`(%s xor %s)¦(%s ⊕ %s)¦(%s \oplus %s)¦BitXor[%s,%s]`, func(x, y int) int { return x ^ y }),
		unary(`(%s+%d)¦(%[2]d + %[1]s)`, func(x int) int { return x + n }),
		unary(`(%s*%d)¦(%[2]d(%[1]s))`, func(x int) int { return x * n }),
		unary(`(%s div %d)¦(%s//%d)¦floor(%s/%d)¦⌊%s/%d⌋¦\lfloor\frac{%s}{%d}\rfloor `, func(x int) int { return x / n }),
		unary(`(%s mod %d)¦(%s %% %d)¦(%s \bmod %d)¦Mod[%s,%d]`, func(x int) int { return x % n }),
		unary(`((%[1]s)^2)¦((%[1]s)²)¦((%[1]s)**2)¦((%[1]s)^{2})`, func(x int) int { return x * x }),
		unary(`floor(%s*sqrt(%d))¦⌊%s·√%d⌋`, func(x int) int { return root(x * x * n) }),
		unary(`floor(phi*%[1]s)¦\lfloor %[1]s \cdot \varphi\rfloor ¦⌊φ·%[1]s⌋`, func(x int) int { return (x + root(5*x*x)) / 2 }),
	}
	return all[w.IntN(len(all))]
}

func (w writer) relation() condition {
	a, b, n := w.term(w.IntN(3)), w.term(w.IntN(2)), 2+w.IntN(3)
	both := func(spellings string, f func(x, y int) bool) condition {
		return condition{w.spell(spellings, a.text, b.text, n), func(v pair) bool { return f(a.at(v), b.at(v)) }}
	}
	all := []condition{
		both(`%[1]s<%[2]s¦%[2]s > %[1]s¦%[1]s \lt %[2]s`, func(x, y int) bool { return x < y }),
		both(`%[1]s<=%[2]s¦%[2]s ≥ %[1]s¦%[1]s \le %[2]s`, func(x, y int) bool { return x <= y }),
		both(`%[1]s=%[2]s¦%[1]s == %[2]s`, func(x, y int) bool { return x == y }),
		both(`%[1]s != %[2]s¦%[1]s≠%[2]s¦%[1]s \neq %[2]s¦%[1]s <> %[2]s`, func(x, y int) bool { return x != y }),
		both(`%[3]d > %[1]s - %[2]s > -%[3]d¦|%[1]s-%[2]s| < %[3]d`, func(x, y int) bool { return max(x-y, y-x) < n }),
		both(`%[1]s+0 ≡ %[2]s (mod %[3]d)¦%[1]s+0 \equiv %[2]s \pmod{%[3]d}¦%[3]d | %[1]s-%[2]s`, func(x, y int) bool { return (x-y)%n == 0 }),
		both(`%[1]s odd¦%[1]s is odd¦%[1]s \text{ is not even}¦(%[1]s+0) mod 2 = 1`, func(x, _ int) bool { return x%2 == 1 }),
		both(`%[1]s+0 = 1,%[3]d¦%[1]s ∈ {1,%[3]d}¦%[1]s+0 = 1 or %[3]d`, func(x, _ int) bool { return x == 1 || x == n }),
		both(`%[1]s+0 != 1,%[3]d¦%[1]s \notin \{1,%[3]d\}¦%[1]s not in {1,%[3]d}`, func(x, _ int) bool { return x != 1 && x != n }),
		both(`%[1]s ∈ {1,…,%[3]d}¦%[1]s in range(1,%[3]d+1)¦%[1]s \in [1,%[3]d]`, func(x, _ int) bool { return 1 <= x && x <= n }),
	}
	return all[w.IntN(len(all))]
}

func (w writer) condition(depth int) condition {
	if depth == 0 {
		return w.relation()
	}
	a, b := w.condition(depth-1), w.condition(w.IntN(depth))
	switch w.IntN(3) {
	case 0:
		return condition{w.spell(`(%s and %s)¦(%s ∧ %s)¦(%s && %s)`, a.text, b.text), func(v pair) bool { return a.holds(v) && b.holds(v) }}
	case 1:
		return condition{w.spell(`(%s or %s)¦(%s \lor %s)¦(%s ∨ %s)`, a.text, b.text), func(v pair) bool { return a.holds(v) || b.holds(v) }}
	}
	return condition{w.spell(`not (%s)¦¬(%s)¦\neg (%s)`, a.text), func(v pair) bool { return !a.holds(v) }}
}

const side = 12

// family has j and k below the side, or else amounts that are at least j and k.
func (w writer) family(finite bool) (text string, moves []game.Move) {
	a, b, c := w.term(w.IntN(3)), w.term(w.IntN(2)), w.condition(w.IntN(3))
	bounds := w.spell(`j,k>=%[1]d¦j \geq %[1]d, k \geq %[1]d¦(j,k) ∈ ℕ_%[1]d^2¦%[1]d <= j and %[1]d <= k`, 0)
	if finite {
		bounds = w.spell(`0<=j,k<%[1]d¦j in range(%[1]d) for k in range(%[1]d)¦j,k ∈ {0,…,%[1]d-1}¦0 ≤ j < %[1]d; 0 ≤ k < %[1]d`, side)
	}
	text = w.spell(`subtract {(j+%s,k+%s) : %s, %s}¦subtract \{(j+%s, k+%s) \colon %[4]s \text{ and } %[3]s\}¦{(-j-%s,-k-%s) where %s and %s}`,
		a.text, b.text, bounds, "("+c.text+")")
	for i := range side * side {
		v := pair{i / side, i % side}
		if m := (game.Move{-v[0] - a.at(v), -v[1] - b.at(v)}); c.holds(v) && slices.Min(m) < 0 && (finite || slices.Min(m) > -side) {
			moves = append(moves, m)
		}
	}
	slices.SortFunc(moves, slices.Compare)
	return text, slices.CompactFunc(moves, slices.Equal)
}

func TestRandomFamiliesAreReadAndPrinted(t *testing.T) {
	w := writer{rand.New(rand.NewPCG(4, 4))}
	for i := range 400 {
		text, want := w.family(i%2 == 0)
		g, err := game.ParseFamily(text)
		if len(want) == 0 && err != nil {
			assert.ErrorContains(t, err, "empty", text)
			continue
		}
		if !assert.NoError(t, err, text) {
			continue
		}
		again, err := game.ParseFamily(string(g.File("")))
		require.NoError(t, err, "%s printed as %v", text, g)
		assert.Equal(t, g.String(), again.String(), text)
		for _, read := range []*game.Game{g, again} {
			cut, err := read.Cut(t.Context(), game.Box(side, side), 0)
			require.NoError(t, err, text)
			got := slices.DeleteFunc(sortedMoves(cut), func(m game.Move) bool { return i%2 == 1 && slices.Min(m) <= -side })
			assert.Equal(t, fmt.Sprint(want), fmt.Sprint(got), text)
		}
	}
}

// The closed forms of some published games, with the number of P-positions that each has in a cube.
func TestClosedFormsAreConditions(t *testing.T) {
	for _, c := range []struct {
		heaps, formula string
		side, count    int
	}{
		{"x,y,z", "x xor y xor z = 0", 12, 112},
		{"x1,x2,x3,x4,x5", "x1 xor x2 xor x3 xor x4 xor x5 = 0", 5, 421},
		{"x,y,z", "(max(x,y,z) > 1 and x xor y xor z = 0) or (max(x,y,z) <= 1 and x xor y xor z = 1)", 10, 76},
		{"x1,x2,x3,x4", "x1 = x3 and x2 = x4", 6, 36},
		{"x,y", "abs(x - y) <= 1", 20, 58},
		{"x,y", "((x + y) mod 3) + 3*((x div 3) xor (y div 3)) = 0", 30, 30},
		{"x", "2*(x div 4) + (x mod 2) = 0", 60, 2},
		{"x,y", "min(x,y) = floor(phi*abs(x - y))", 60, 45},
		{"x,y", "0 ≤ φ·|x-y| - min(x,y) < 1", 60, 45},
		{"x,y", "(x - y) mod 2 = 0 and min(x,y) = floor(sqrt(2)*abs(x - y)/2)", 40, 23},
		{"x", "x mod 100 < 50", 300, 150},
		{"x,y", "x mod 5 = y mod 6", 40, 272},
	} {
		// The last entry keeps the zero position among the moves.
		g, err := game.Parse(fmt.Sprintf("subtract {(%s,1) : 0<=%[1]s<%d, %s}", c.heaps, c.side, c.formula))
		if assert.NoError(t, err, c.formula) {
			assert.Len(t, g.Moves(), c.count, c.formula)
		}
	}
}
