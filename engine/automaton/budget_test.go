package automaton

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/budget"
	"github.com/pequiv/pequiv/internal/memory"
)

func TestEverySpellingHeedsItsBudget(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, text := range []string{"3:110", "x ^ y ^ z", "!!(a & !(b | k))", "[[xy][[x][y]]]", "tm:1RB1LB_1LA1RZ"} {
		_, err := ParseWithin(ended, text, 0)
		require.ErrorIs(t, err, context.Canceled, text)
		// Wherever the memory runs out, there is a refusal or else the whole rule.
		want, err := Parse(text)
		require.NoError(t, err)
		for limit := int64(100); ; limit += 100 {
			got, err := ParseWithin(t.Context(), text, limit)
			if !memory.Exceeded(err) {
				require.NoError(t, err)
				assert.Equal(t, want.Gates(), got.Gates())
				assert.Greater(t, limit, int64(100))
				break
			}
		}
	}
}

func TestTheLongestNameThatFitsIsTaken(t *testing.T) {
	r, err := Parse("f(a,ab,abc,abd,b) = [[abab b abda abc]]")
	require.NoError(t, err)
	assert.Equal(t, Gate{0, 1, 2, 3, 4}, r.Gates()[0])
	r, err = Parse("f(a,abc,b) = [[ab]]")
	require.NoError(t, err)
	assert.Equal(t, Gate{0, 2}, r.Gates()[0])
	_, err = Parse("f(ab,c) = a | c")
	assert.ErrorContains(t, err, "out of place")
}

func TestDeeplyNestedOrsStayRight(t *testing.T) {
	const depth, inputs = 900, 4000
	names := make([]string, inputs)
	for i := range names {
		names[i] = fmt.Sprint("x", i)
	}
	// The last input is left out.
	text := strings.Join(names[:depth], "|(") + "|" + strings.Join(names[depth:inputs-1], "|") + strings.Repeat(")", depth-1)
	r, err := ParseWithin(t.Context(), "f("+strings.Join(names, ",")+") = "+text, 40<<20)
	require.NoError(t, err)
	for i := range inputs {
		cells := make([]bool, inputs)
		cells[i] = true
		require.Equal(t, i < inputs-1, r.Apply(cells), i)
	}
}

func TestTableAgreesWithApply(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for n := 1; n <= maxCoverInputs; n++ {
		want := make([]bool, 1<<n)
		for row := range want {
			want[row] = random.IntN(2) == 1
		}
		r := (&builder{budget.NewAttempt(t.Context(), 0, 0)}).compileTable(defaultNames(n), want)
		require.Equal(t, want, r.table())
		cells := make([]bool, n)
		for row := range want {
			for i := range cells {
				cells[i] = row>>(n-1-i)&1 == 1
			}
			require.Equal(t, want[row], r.Apply(cells))
		}
	}
}
