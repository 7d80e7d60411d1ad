package engine_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

// plainGrundy is the definition, on an array.
func plainGrundy(takes func(amount int) bool, misere bool, below int) []int {
	var amounts []int
	values := make([]int, below)
	for n := range values {
		if n > 0 && takes(n) {
			amounts = append(amounts, n)
		}
		seen := make([]bool, n+2)
		seen[0] = misere && amounts == nil
		for _, amount := range amounts {
			seen[values[n-amount]] = true
		}
		values[n] = slices.Index(seen, false)
	}
	return values
}

func risesBy(values []int, from, period int) (saltus int, steadily bool) {
	saltus = values[from+period] - values[from]
	for n := from; n+period < len(values); n++ {
		if values[n+period] != values[n]+saltus {
			return 0, false
		}
	}
	return saltus, true
}

func TestASaltusIsTheLeastAndHoldsFarOut(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	proved := 0
	for i := range 60 {
		a, b, c, step := 1+r.IntN(8), 1+r.IntN(12), 1+r.IntN(20), 2+r.IntN(4)
		text := fmt.Sprintf("all but {%d,%d,%d}", a, b, c)
		takes := func(n int) bool { return n != a && n != b && n != c }
		if i%3 == 0 {
			text = fmt.Sprintf("{%d*k : k>=%d} ∪ {%d,%d}", step, 1+a%2, b, c)
			takes = func(n int) bool { return n%step == 0 && n/step > a%2 || n == b || n == c }
		}
		misere := i%2 == 0
		_, err := engine.Period(t.Context(), testgames.Family("subtract "+text).Under(game.Convention{Grundy: true, Misere: misere}), engine.Options{})
		looked, is := errors.AsType[*engine.Aperiodic](err)
		require.True(t, is, text)
		if looked.Saltus == 0 {
			assert.Zero(t, i%3, "every all-but game has a saltus: %s", text)
			continue
		}
		proved++
		values, cycle := plainGrundy(takes, misere, 4000), looked.Additive
		saltus, _ := risesBy(values, cycle.Preperiod, cycle.Period)
		assert.Equal(t, looked.Saltus, saltus, text)
		for shorter := 1; shorter < cycle.Period; shorter++ {
			_, steadily := risesBy(values, cycle.Preperiod, shorter)
			assert.False(t, steadily, text)
		}
		if cycle.Preperiod > 0 {
			_, steadily := risesBy(values, cycle.Preperiod-1, cycle.Period)
			assert.False(t, steadily, text)
		}
	}
	assert.Greater(t, proved, 45)
}

// Up to 5000 this game is Nim, and its saltus there is no proof.
func TestALateExceptionEndsASaltus(t *testing.T) {
	_, err := engine.Period(t.Context(), testgames.Family("subtract all but {5000}").Under(game.Convention{Grundy: true}), engine.Options{})
	looked, is := errors.AsType[*engine.Aperiodic](err)
	require.True(t, is)
	assert.Equal(t, engine.Cycle{Period: 10000}, looked.Additive)
	assert.Equal(t, 5000, looked.Saltus)
}
