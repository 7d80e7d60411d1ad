package expr

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var x = Named("x")

func at(n int) Point { return Point{Names: []string{"x"}, Values: []int{n}} }

// φ·F(n) is within φ^−n of F(n+1), above it for odd n and below for even n. No float could tell.
func TestFloorsAreExactNextToWholeNumbers(t *testing.T) {
	beatty := Apply(Floor, Apply(Multiply, Apply(Phi), x))
	for n, this, next := 1, 1, 1; n < 90; n, this, next = n+1, next, this+next {
		want := next - 1 + n%2
		got, err := beatty.At(at(this))
		require.NoError(t, err)
		assert.Equal(t, want, got, n)
		got, err = beatty.At(at(-this))
		require.NoError(t, err)
		assert.Equal(t, -want-1, got, n)
	}
}

func TestValues(t *testing.T) {
	n := Constant
	root := func(of int) Term { return Apply(Sqrt, n(of)) }
	for _, c := range []struct {
		term Term
		text string
		want int
	}{
		{Apply(Div, n(-7), n(2)), "(-7) div 2", -4},
		{Apply(Mod, n(-7), n(3)), "(-7) mod 3", 2},
		{Apply(Mod, Apply(Power, n(2), n(100)), n(1000)), "2^100 mod 1000", 376},
		{Apply(Div, Apply(Factorial, n(30)), Apply(Factorial, n(28))), "30! div 28!", 870},
		{Apply(Multiply, root(2), root(8)), "sqrt(2)*sqrt(8)", 4},
		{Apply(Subtract, Apply(Phi), Apply(Divide, n(1), Apply(Phi))), "phi-1/phi", 1},
		{Apply(Floor, Apply(Power, Apply(Phi), n(10))), "floor(phi^10)", 122},
		{Apply(Multiply, n(8), Apply(Power, n(2), n(-2))), "8*2^(-2)", 2},
		{Apply(Xor, Apply(Xor, n(5), n(3)), Apply(Add, n(4), n(4))), "5 xor 3 xor (4+4)", 14},
		{Apply(Min, n(4), Apply(Abs, n(-3)), Apply(Max, n(1), root(17))), "min(4,abs(-3),max(1,sqrt(17)))", 3},
		{Apply(Subtract, Apply(Binomial, n(10), n(3)), Apply(Fibonacci, n(12))), "binomial(10,3)-fibonacci(12)", -24},
	} {
		assert.Equal(t, c.text, c.term.String())
		got, err := c.term.At(Point{})
		require.NoError(t, err, c.text)
		assert.Equal(t, c.want, got, c.text)
	}
}

func TestNoValueIsMadeUp(t *testing.T) {
	for want, term := range map[string]Term{
		"too large": Apply(Multiply, x, x), "not whole": Apply(Divide, x, Constant(2)), "by zero": Apply(Mod, x, Constant(0)),
		"negative": Apply(Binomial, x, Constant(-1)), "no value": Named("y"), "different": Apply(Add, Apply(Phi), Apply(Sqrt, Constant(2))),
		"is too large": Apply(Mod, Apply(Power, x, x), Constant(3)),
	} {
		_, err := term.At(at(math.MaxInt))
		assert.ErrorContains(t, err, want, term)
	}
	_, err := Apply(Negate, x).At(at(math.MinInt))
	assert.ErrorIs(t, err, ErrTooLarge)
}

func TestConditionsAndTheirNegations(t *testing.T) {
	three := Constant(3)
	guarded := All(Compare(x, Unequal, Constant(0)), Compare(Apply(Mod, Constant(6), Apply(Abs, x)), Equal, Constant(0)))
	for _, c := range []struct {
		Condition
		text string
		want []int
	}{
		{Compare(three, Below, x), "x>3", []int{4, 5, 6}},
		{Compare(x, AtMost, Apply(Phi)), "x<=phi", []int{-1, 0, 1}},
		{Congruence(Apply(Divide, x, Constant(2)), Constant(0), 3), "x/2=0 (mod 3)", []int{0, 6}},
		{Any(Condition{Relation: IsPrime, Left: x}, Compare(x, Equal, Constant(-1))), "x prime or x=-1", []int{-1, 2, 3, 5}},
		{guarded, "x != 0 and (6 mod abs(x))=0", []int{-1, 1, 2, 3, 6}},
		{All(Compare(x, Below, three), Any(Compare(Constant(1), Equal, three), Compare(x, Equal, Constant(1)))).Folded(), "x<3 and x=1", []int{1}},
	} {
		assert.Equal(t, c.text, c.String())
		for n := -1; n <= 6; n++ {
			for want, asked := range map[bool]Condition{true: c.Condition, false: c.Negated()} {
				holds, err := asked.Holds(at(n))
				require.NoError(t, err, asked)
				assert.Equal(t, want == slices.Contains(c.want, n), holds, "%v at %d", asked, n)
			}
		}
	}
}
