package search_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/encode/reduce"
	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
	"github.com/pequiv/pequiv/search"
)

// These surveys report how much the prover settles; run them with -benchtime 1x.

var surveyOptions = search.Options{Effort: 5}

func reportVerdicts(b *testing.B, survey func(note func(name string, v search.Verdict))) {
	b.Helper()
	var verdicts map[search.Verdict]int
	for b.Loop() {
		verdicts = map[search.Verdict]int{}
		survey(func(name string, v search.Verdict) {
			if verdicts[v]++; v == search.Unknown {
				fmt.Println("holdout:", name)
			}
		})
	}
	for verdict, count := range verdicts {
		b.ReportMetric(float64(count), string(verdict))
	}
}

func BenchmarkFourInputRules(b *testing.B) {
	reportVerdicts(b, func(note func(string, search.Verdict)) {
		for code := 0; code < 1<<16; code += 2 {
			rule := testgames.Rule(fmt.Sprint("4:", code))
			r, err := search.ProveNo101(b.Context(), rule, surveyOptions)
			require.NoError(b, err)
			note(rule.String(), r.Verdict)
		}
	})
}

// Each pair is a game of 2 to 4 moves with entries in -3..3 and that game with
// one more move, where the two agree on window 64.
func BenchmarkThreeHeapPairs(b *testing.B) {
	reportVerdicts(b, func(note func(string, search.Verdict)) {
		source := testgames.NewSource(1)
		for pairs := 0; pairs < 500; {
			g := source.Invariant(3, 4, 3)
			h := source.WithMove(g, 3)
			first, err := engine.FirstDifference(b.Context(), g, h, game.Cube(3, 64), engine.Options{})
			if require.NoError(b, err); first != nil || len(g.Moves()) < 2 || len(h.Moves()) == len(g.Moves()) {
				continue
			}
			e, err := search.Prove(b.Context(), g, h, surveyOptions)
			require.NoError(b, err)
			note(fmt.Sprint(g, h), e.Verdict)
			pairs++
		}
	})
}

func BenchmarkCheckerAndDummy(b *testing.B) {
	for _, form := range []string{"modular", "invariant"} {
		b.Run(form, func(b *testing.B) {
			reportVerdicts(b, func(note func(string, search.Verdict)) {
				for code := 0; code < 16; code += 2 {
					rule := testgames.Rule(fmt.Sprint("2:", code))
					games := []*game.Game{reduce.Checker(rule).Game, reduce.Dummy(rule).Game}
					gadget, err := reduce.NewGadget(games...)
					for i := 0; i < 2 && form == "invariant" && err == nil; i++ {
						games[i], err = gadget.Invariant(games[i])
					}
					require.NoError(b, err)
					e, err := search.Prove(b.Context(), games[0], games[1], surveyOptions)
					require.NoError(b, err)
					note(rule.String(), e.Verdict)
				}
			})
		})
	}
}
