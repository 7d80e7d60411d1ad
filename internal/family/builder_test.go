package family

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/expr"
)

func anyNumber(int) error { return nil }

func atMost(left, right expr.Term) expr.Condition { return expr.Compare(left, expr.AtMost, right) }

func members(t *testing.T, s Set, most int) map[string]bool {
	t.Helper()
	found := map[string]bool{}
	require.NoError(t, Each(t.Context(), s, slices.Repeat([]int{most}, s.Heaps()), 0, func(member []int) error {
		found[fmt.Sprint(member)] = true
		return nil
	}))
	return found
}

// There are C(n+2,3) ways to take three from n heaps, and as many chains of n numbers up to 3.
func TestManyVariables(t *testing.T) {
	for n := 1; n <= 12; n++ {
		var pattern []expr.Term
		var natural, chain []expr.Condition
		total, previous := expr.Constant(0), expr.Constant(0)
		for i := range n {
			k := expr.Named(fmt.Sprint("k_", i))
			pattern = append(pattern, k)
			natural = append(natural, atMost(expr.Constant(0), k))
			chain = append(chain, atMost(previous, k))
			total, previous = expr.Apply(expr.Add, total, k), k
		}
		three, err := NewBuilder(t.Context(), [][]expr.Term{pattern}, expr.All(append(natural, expr.Compare(total, expr.Equal, expr.Constant(3)))...), false, anyNumber)
		require.NoError(t, err)
		assert.IsType(t, Listed{}, three)
		assert.Len(t, members(t, three, 3), n*(n+1)*(n+2)/6)
		rising, err := NewBuilder(t.Context(), [][]expr.Term{pattern}, expr.All(chain...), false, anyNumber)
		require.NoError(t, err)
		assert.Len(t, members(t, rising, 3), (n+1)*(n+2)*(n+3)/6-1)
	}
}

func TestEachCaseKeepsItsRuns(t *testing.T) {
	k, r := expr.Named("k"), expr.Named("r")
	amount := expr.Apply(expr.Add, expr.Apply(expr.Multiply, expr.Constant(5), k), r)
	either := expr.Any(expr.Compare(r, expr.Equal, expr.Constant(1)), expr.Compare(r, expr.Equal, expr.Constant(1004)))
	s, err := NewBuilder(t.Context(), [][]expr.Term{{amount}}, expr.All(either, atMost(expr.Constant(0), k)), false, anyNumber)
	require.NoError(t, err)
	var runs []string
	require.NoError(t, Runs(t.Context(), s, []int{1 << 40}, 0, func(r Run) error {
		runs = append(runs, fmt.Sprint(r))
		return nil
	}))
	assert.Equal(t, []string{"{[1] [5]}", "{[1004] [5]}"}, runs)
}

// A loop that stopped at the first amount too large would miss the later ones.
func TestNoLoopStopsAtAnAmountThatFallsAgain(t *testing.T) {
	k := expr.Named("k")
	swing := expr.Apply(expr.Multiply, expr.Constant(100), expr.Apply(expr.Mod, k, expr.Constant(2)))
	s, err := NewBuilder(t.Context(), [][]expr.Term{{expr.Apply(expr.Add, k, swing)}}, atMost(expr.Constant(1), k), false, anyNumber)
	require.NoError(t, err)
	assert.Equal(t, map[string]bool{"[2]": true, "[4]": true, "[6]": true}, members(t, s, 6))
	_, err = NewBuilder(t.Context(), [][]expr.Term{{swing}}, atMost(expr.Constant(1), k), false, anyNumber)
	assert.ErrorIs(t, err, ErrEndless)
}
