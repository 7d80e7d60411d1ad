package formulas

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/numeration"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// A graph has the steps of a formula's machine, which starts in state 0.
type graph struct {
	*numeration.System
	heaps    int
	steps    []step
	failures []int
	// labels has each that some step has, and letters has the heaps' letters in each state.
	labels  []label
	numbers map[string]int32
	letters [][]int
}

type step struct{ from, to, label int32 }

// A label has the digits that a step reads, and the letters of the heaps before and after.
type label struct{ digits, before, after []int }

func newGraph(system *numeration.System, heaps int) *graph {
	return &graph{System: system, heaps: heaps, numbers: map[string]int32{}, letters: [][]int{make([]int, heaps)}}
}

// addStep relies on states being numbered in the order in which steps first reach them.
func (g *graph) addStep(from int, digits claim.Vector, to int) {
	before := g.letters[from]
	key := arith.Key(slices.Concat(digits, before))
	number, known := g.numbers[key]
	if !known {
		l := label{digits: slices.Clone(digits), before: before}
		for j, digit := range digits {
			l.after = append(l.after, g.Substitution[before[j]][digit])
		}
		number = int32(len(g.labels))
		g.labels, g.numbers[key] = append(g.labels, l), number
	}
	if to == len(g.letters) {
		g.letters = append(g.letters, g.labels[number].after)
	}
	g.steps = append(g.steps, step{int32(from), int32(to), number})
}

func (g *graph) addFailure(state int) error {
	g.failures = append(g.failures, state)
	return nil
}

// A rank is a position after its total, so that ranks compare as positions do, also when added.
type rank []int

// unreached is the total of a rank that stands for none.
const unreached = 1 << 61

// ranks has one for each state.
type ranks struct {
	width   int
	entries []int
}

func (r ranks) of(state int32) rank { return r.entries[int(state)*r.width:][:r.width] }

func (g *graph) noRanks() ranks {
	return ranks{g.heaps + 1, slices.Repeat([]int{unreached}, (g.heaps+1)*len(g.letters))}
}

// smallestFailure works out, for ever more digits, the least that leads from each state to a failure.
func (g *graph) smallestFailure(ctx context.Context) (game.Position, error) {
	least := g.noRanks()
	for _, state := range g.failures {
		clear(least.of(int32(state)))
	}
	for level := 1; level <= g.Level(g.heaps*game.MaxHeapSize); level++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		least = g.withDigit(least, level)
	}
	best := rank{unreached}
	for _, state := range g.afterZeros() {
		if slices.Compare(least.of(state), best) < 0 {
			best = least.of(state)
		}
	}
	if best[0] == unreached || slices.Max(best[1:]) > game.MaxHeapSize {
		return nil, ErrFar
	}
	return game.Position(best[1:]), nil
}

func (g *graph) withDigit(shorter ranks, level int) ranks {
	gains := make([]rank, len(g.labels))
	for i, l := range g.labels {
		gains[i] = rank{0}
		for j, digit := range l.digits {
			gain := g.Start(level, l.before[j], digit)
			gains[i] = append(gains[i], gain)
			gains[i][0] = min(gains[i][0]+gain, unreached)
		}
	}
	longer, sum := g.noRanks(), make(rank, g.heaps+1)
	for _, s := range g.steps {
		rest, gain := shorter.of(s.to), gains[s.label]
		if rest[0]+gain[0] >= unreached {
			continue
		}
		for j := range sum {
			sum[j] = rest[j] + gain[j]
		}
		if best := longer.of(s.from); slices.Compare(sum, best) < 0 {
			copy(best, sum)
		}
	}
	return longer
}

// afterZeros returns the states to which leading zeros lead. The machine's other numbers may be longer than the heaps.
func (g *graph) afterZeros() []int32 {
	onZeros := map[int32][]int32{}
	for _, s := range g.steps {
		if slices.Max(g.labels[s.label].digits) == 0 {
			onZeros[s.from] = append(onZeros[s.from], s.to)
		}
	}
	reached, seen := []int32{0}, map[int32]bool{0: true}
	for i := 0; i < len(reached); i++ {
		for _, to := range onZeros[reached[i]] {
			if !seen[to] {
				reached, seen[to] = append(reached, to), true
			}
		}
	}
	return reached
}
