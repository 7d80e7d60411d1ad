//go:build unix

package automata_test

import (
	"context"
	"fmt"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/search"
)

// BenchmarkThreeHeapSurvey solves a seeded game in each turn, so -benchtime 200x
// surveys 200 of them. Each has 10 s of processor time on one thread.
func BenchmarkThreeHeapSurvey(b *testing.B) {
	for _, size := range []struct{ moves, reach int }{{3, 2}, {4, 3}} {
		b.Run(fmt.Sprintf("%d_moves_to_%d", size.moves, size.reach), func(b *testing.B) {
			source := testgames.NewSource(17)
			var seconds []float64
			var states []int
			for b.Loop() {
				g := source.Subtraction(3, size.moves, size.reach)
				s, took := solveWithin(b, g, 10*time.Second)
				seconds = append(seconds, took.Seconds())
				if s.Verdict == search.Solved {
					states = append(states, s.States())
				} else {
					b.Logf("%v: %s", g, s.Reason)
				}
			}
			slices.Sort(seconds)
			slices.Sort(states)
			require.NotEmpty(b, states)
			b.ReportMetric(100*float64(len(states))/float64(len(seconds)), "%solved")
			b.ReportMetric(seconds[len(seconds)/2], "median-s")
			b.ReportMetric(seconds[len(seconds)-1], "longest-s")
			b.ReportMetric(float64(states[len(states)/2]), "median-states")
			b.ReportMetric(float64(states[len(states)-1]), "most-states")
		})
	}
}

// solveWithin counts processor time, which other work on the machine leaves alone.
func solveWithin(b *testing.B, g *game.Game, allowed time.Duration) (search.Solution, time.Duration) {
	b.Helper()
	ctx, cancel := context.WithCancel(b.Context())
	defer cancel()
	start := processorTime()
	go func() {
		for ctx.Err() == nil && processorTime()-start < allowed {
			time.Sleep(20 * time.Millisecond)
		}
		cancel()
	}()
	s, err := search.Solve(ctx, g, search.Options{Engine: engine.Options{Threads: 1}})
	require.NoError(b, err)
	return s, processorTime() - start
}

func processorTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it fails only on bad arguments
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
