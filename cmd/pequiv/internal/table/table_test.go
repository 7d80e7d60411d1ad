package table_test

import (
	"context"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/cmd/pequiv/internal/table"
	"github.com/pequiv/pequiv/engine"
)

func upTo(last, step int) (values []int) {
	for n := 1; n <= last; n += step {
		values = append(values, n)
	}
	return values
}

func conjectured(values []int, period func(n int) int) *table.Conjecture {
	samples := func(values []int) (list []table.Sample) {
		for _, n := range values {
			if p := period(n); p > 0 {
				list = append(list, table.Sample{N: n, Cycle: engine.Cycle{Period: p}})
			}
		}
		return list
	}
	return table.Conjectured("n", samples(values), samples)
}

func TestPolynomialsOnClassesAreFound(t *testing.T) {
	c := conjectured(upTo(40, 1), func(n int) int {
		switch {
		case n < 5:
			return 1
		case n%3 == 1:
			return n*(n-1)/2 + 7
		}
		return n*n*n - n
	})
	require.NotNil(t, c)
	assert.Equal(t, []table.Case{{[]int{0, 2}, "0", "n^3-n"}, {[]int{1}, "0", "(n^2-n+14)/2"}}, c.Cases)
	assert.Equal(t, []int{5, 3, 3}, []int{c.From, c.Modulus, c.Degree})
}

func TestAConjectureSpeaksOnlyOfTheClassesInTheTable(t *testing.T) {
	c := conjectured(upTo(19, 2), func(n int) int { return n + 1 })
	require.NotNil(t, c)
	assert.Contains(t, c.Lines()[1], "period n+1, if n mod 2 = 1")
}

func TestAFitThatFurtherRowsDoNotBearOutIsNotTold(t *testing.T) {
	for name, period := range map[string]func(int) int{
		"fails at the next row":  func(n int) int { return min(n, 20) },
		"fails twice as far out": func(n int) int { return min(n, 39) },
		"has no further rows":    func(n int) int { return max(0, 21-n) },
		"is no polynomial":       func(n int) int { return 1 << n },
	} {
		assert.Nil(t, conjectured(upTo(20, 1), period), name)
	}
}

func choices(count int) (rows [][]int) {
	for _, n := range upTo(count, 1) {
		rows = append(rows, []int{n})
	}
	return rows
}

func TestRowsComeInOrderWithinTheMemory(t *testing.T) {
	const limit = 10 << 20
	var held atomic.Int64
	pool := table.Pool[int]{Options: engine.Options{Threads: 4, MaxMemory: limit}}
	pool.Work = func(_ context.Context, values []int, o engine.Options) (int, bool) {
		defer held.Add(-o.MaxMemory)
		assert.LessOrEqual(t, held.Add(o.MaxMemory), int64(limit))
		if values[0]%100 == 0 {
			time.Sleep(time.Millisecond)
		}
		if values[0]%7 == 0 && o.MaxMemory < limit/2 {
			return 0, true
		}
		return values[0], false
	}
	var got []int
	require.NoError(t, pool.Each(t.Context(), choices(3000), func(_ []int, n int) error {
		got = append(got, n)
		return nil
	}))
	assert.Equal(t, upTo(3000, 1), got)
}

func TestARowThatWasCutShortIsNotTaken(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	pool := table.Pool[int]{Work: func(context.Context, []int, engine.Options) (int, bool) {
		stop()
		return 0, false
	}}
	err := pool.Each(ctx, choices(5000), func([]int, int) error { return assert.AnError })
	assert.ErrorIs(t, err, context.Canceled)
	pool.Wait()
}
