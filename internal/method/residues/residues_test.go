package residues_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/method/decide"
	"github.com/pequiv/pequiv/internal/method/residues"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// far is beyond the engine's table in these tests, and far beyond the checker's.
const far = 3000

// A sample is a set in words, and its amounts below far. The two are made apart.
type sample struct {
	text    string
	amounts []int
}

func isPrime(n int) bool { return big.NewInt(int64(n)).ProbablyPrime(0) }

func power(b, k int) int {
	if k == 0 {
		return 1
	}
	return min(b*power(b, k-1), 1<<20)
}

func fibonacci(k int) int {
	this, next := 0, 1
	for range min(k, 30) {
		this, next = next, this+next
	}
	return this
}

func factorial(k int) int {
	if k == 0 {
		return 1
	}
	return min(k, 10) * factorial(min(k, 10)-1)
}

func randomPart(r *rand.Rand) sample {
	b, c, d, m := 2+r.IntN(4), 1+r.IntN(4), r.IntN(4), 2+r.IntN(3)
	terms := []struct {
		text string
		at   func(k int) int
	}{
		{fmt.Sprintf("%dk+%d", b+c, d), func(k int) int { return (b+c)*k + d }},
		{fmt.Sprintf("%dk^2+%d", c, d), func(k int) int { return c*k*k + d }},
		{fmt.Sprintf("k^2-3k+%d", d+3), func(k int) int { return k*k - 3*k + d + 3 }},
		{fmt.Sprintf("k(k+1)/2+%d", d), func(k int) int { return k*(k+1)/2 + d }},
		{fmt.Sprintf("%d*%d^k+%d", c, b, d), func(k int) int { return c*power(b, min(k, 20)) + d }},
		{fmt.Sprintf("%d^(2k+1)-1", b), func(k int) int { return power(b, min(2*k+1, 20)) - 1 }},
		{fmt.Sprintf("(%d^k-1)/%d", b+1, b), func(k int) int { return (power(b+1, min(k, 20)) - 1) / b }},
		{fmt.Sprintf("%d*fibonacci(k)+%d", c, d), func(k int) int { return c*fibonacci(k) + d }},
		{fmt.Sprintf("k!+%d", d), func(k int) int { return factorial(k) + d }},
	}
	conditions := []struct {
		text  string
		holds func(k int) bool
	}{
		{"", func(int) bool { return true }},
		{fmt.Sprintf(", k ≡ %d (mod %d)", d%m, m), func(k int) bool { return k%m == d%m }},
		{fmt.Sprintf(", k mod %d != 0", m), func(k int) bool { return k%m != 0 }},
		{fmt.Sprintf(", k != %d", b), func(k int) bool { return k != b }},
		{fmt.Sprintf(", (k < %d or k > 6)", b+1), func(k int) bool { return k <= b || k > 6 }},
		{", k prime", isPrime},
		{fmt.Sprintf(", k prime, k ≡ %d (mod %d)", m-1, m), func(k int) bool { return isPrime(k) && k%m == m-1 }},
	}
	which, from := r.IntN(len(terms)), r.IntN(3)
	if which > 3 { // only a polynomial may be taken at the primes
		conditions = conditions[:5]
	}
	term, condition := terms[which], conditions[r.IntN(len(conditions))]
	s := sample{text: fmt.Sprintf("{%s : k>=%d%s}", term.text, from, condition.text)}
	for k := from; k < far; k++ {
		if n := term.at(k); 0 < n && n < far && condition.holds(k) {
			s.amounts = append(s.amounts, n)
		}
	}
	return s
}

func randomFamily(r *rand.Rand) sample {
	s := randomPart(r)
	if r.IntN(3) == 0 {
		other := randomPart(r)
		s = sample{s.text + " ∪ " + other.text, append(s.amounts, other.amounts...)}
	}
	for range r.IntN(3) {
		n := 1 + r.IntN(8)
		s = sample{fmt.Sprintf("%s ∪ {%d}", s.text, n), append(s.amounts, n)}
	}
	if r.IntN(3) == 0 && len(s.amounts) > 0 {
		barred := s.amounts[r.IntN(min(len(s.amounts), 5))]
		s = sample{fmt.Sprintf("(%s) except {%d}", s.text, barred), slices.DeleteFunc(s.amounts, func(n int) bool { return n == barred })}
	}
	slices.Sort(s.amounts)
	return sample{"subtract " + s.text, slices.Compact(s.amounts)}
}

func described(t *testing.T, text string) (claim.Subtraction, []int) {
	t.Helper()
	posed, known := convert.Subtraction(t.Context(), testgames.Family(text))
	require.True(t, known, text)
	listed, err := posed.Below(far, claim.Budget{Context: t.Context(), Bytes: 1 << 30})
	require.NoError(t, err, text)
	return posed, listed
}

func TestADescriptionHasTheAmountsAndIsReadBack(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		s := randomFamily(r)
		posed, listed := described(t, s.text)
		assert.True(t, slices.Equal(s.amounts, listed), s.text)
		_, again := described(t, posed.String())
		assert.True(t, slices.Equal(s.amounts, again), posed.String())
	}
}

// What happens only beyond the cross-check must be described too, or else refused.
func TestFarChangesAreNotOverlooked(t *testing.T) {
	for text, want := range map[string]string{
		"{p^k : p prime, k>=1} ∪ {1}":          "{1} ∪ {p^k : p prime, k>=1}",
		"{n : n = 2^k for some k>=0}":          "{2^k : k>=0}",
		"{4^k+j : k>=1, 0<=j<=1}":              "{4^k : k>=1} ∪ {4^k+1 : k>=1}",
		"{binomial(k,3) : k>=3}":               "{(k^3-3k^2+2k)/6 : k>=3}",
		"{p : p prime, p ≡ 2 (mod 4)} ∪ cubes": "{2} ∪ {k^3 : k>=1}",
		"{k^2 : k>=40000}":                     "{k^2 : k>=40000}",
		"primes except {1000003}":              "primes except {1000003}",
		"{k : k prime, k != 1000003}":          "",
		"{k : k prime, k div 100000 != 7}":     "",
		"{p^k : p prime, k>=1, k != 30}":       "",
		"{p^k : p prime, k>=1, p != 100003}":   "",
		"{2^k : k prime}":                      "",
		"{2^k+k : k>=0}":                       "",
		"primes except {k^2+100002 : k>=1}":    "",
	} {
		posed, known := convert.Subtraction(t.Context(), testgames.Family("subtract "+text))
		if assert.Equal(t, want != "", known, text) && known {
			assert.Equal(t, "subtract "+want, posed.String())
		}
	}
}

// plainValues is the definition, on an array.
func plainValues(amounts []int, c game.Convention) []game.Value {
	values := make([]game.Value, far)
	for n := range values {
		seen := make([]bool, len(amounts)+3)
		seen[0] = c.Misere && (len(amounts) == 0 || amounts[0] > n)
		for i := 0; i < len(amounts) && amounts[i] <= n; i++ {
			seen[values[n-amounts[i]]] = true
		}
		values[n] = game.Value(slices.Index(seen, false))
		if !c.Grundy {
			values[n] = min(values[n], 1)
		}
	}
	return values
}

func solve(t *testing.T, g *game.Game) decide.Form {
	t.Helper()
	found, err := residues.Find(t.Context(), g, 1<<13, decide.Means{})
	require.NoError(t, err, g)
	return found.Form
}

func TestWhatIsSolvedAgreesWithTheDefinition(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	solved, late := 0, 0
	for i := range 400 {
		s, convention := randomFamily(r), testgames.Conventions[i%4]
		form := solve(t, testgames.Family(s.text).Under(convention))
		if form == nil {
			continue
		}
		theorem, err := form.Theorem(t.Context())
		require.NoError(t, err, s.text)
		solved++
		late += min(1, theorem.Proof().Cycle.Preperiod)
		values := plainValues(s.amounts, convention)
		for n, want := range values {
			if form.Value(game.Position{n}) != want {
				require.Fail(t, "a wrong value", "%s %+v at %d", s.text, convention, n)
			}
		}
		for n := far - 20; n < far; n++ {
			for wanted := range values[n] {
				m := form.(decide.Mover).MoveTo(game.Position{n}, wanted)
				require.NotNil(t, m, s.text)
				assert.True(t, slices.Contains(s.amounts, -m[0]) && values[n+m[0]] == wanted, s.text)
			}
		}
	}
	t.Log(solved, "solved,", late, "with a preperiod")
	assert.Greater(t, solved, 60)
	assert.Greater(t, late, 20)
}

func TestALateAmountThatEndsTheCycleIsSeen(t *testing.T) {
	for _, text := range []string{
		"{2^k : k>=0} ∪ {3000000}", "{1,2} ∪ {3*1000^k : k>=2}", "{1,2} ∪ {k^2 : k>=40000}", "{1,2} ∪ {k! : k>=12}",
		"{1,2} ∪ {F_k : k>=60}", "{1} ∪ {p+1 : p prime, p>=100000}", "{k : k>=1} except {1000000}",
	} {
		assert.Nil(t, solve(t, testgames.Family("subtract "+text)), text)
	}
}

func TestTheClassics(t *testing.T) {
	for text, period := range map[string]int{
		"{2^k : k>=0}": 3, "{3^k : k>=0}": 2, "{1} ∪ primes": 4, "{1} ∪ {p^k : p prime, k>=1}": 6, "{k^2 : k>=1, k odd}": 2,
	} {
		form := solve(t, testgames.Family("subtract "+text).Under(game.Convention{Grundy: true}))
		require.NotNil(t, form, text)
		assert.EqualValues(t, int(1e15)%period, form.Value(game.Position{1e15}), text)
		theorem, err := form.Theorem(t.Context())
		require.NoError(t, err)
		var python strings.Builder
		require.NoError(t, theorem.Write(&python, decide.Python))
		assert.Contains(t, python.String(), "Grundy values of subtract ")
	}
}
