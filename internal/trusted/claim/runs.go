package claim

import (
	"math"
	"slices"
)

// A sequence is the values that a case gives for one n.
type sequence struct {
	start, period int
	runs          []Run
	ends          []int // of the runs
	endless       bool  // the cycle is one word
	budget        *Budget
}

func (c *Case) sequence(n int, b *Budget) *sequence {
	s := &sequence{start: c.Preperiod.At(n), period: c.Period.At(n), runs: slices.Concat(c.Prefix, c.Cycle), endless: c.Period.Slope == 0, budget: b}
	end := 0
	for _, r := range s.runs {
		end += r.Length.At(n)
		s.ends = append(s.ends, end)
	}
	return s
}

// A spot is a heap within a run, which has so many heaps left.
type spot struct {
	word        Vector
	index, left int
}

// value is that of the heap so much further on in the run.
func (p spot) value(further int) int { return p.word[(p.index+further)%len(p.word)] }

var offBoardWord = Vector{offBoard}

func (s *sequence) at(x int) spot {
	if x < 0 {
		return spot{offBoardWord, 0, -x}
	}
	if x >= s.start {
		x = s.start + (x-s.start)%s.period
	}
	i, _ := slices.BinarySearch(s.ends, x+1) // the first run that ends beyond x
	word, left := s.runs[i].Word, s.ends[i]-x
	index := mod(-left, len(word)) // as a run ends with a whole word
	if s.endless && x >= s.start {
		left = math.MaxInt
	}
	return spot{word, index, left}
}

// count returns for how many heaps x, from ≤ x < to, the values at x plus each shift pass a test.
// It may stop once it has enough. While each of those heaps stays in its run the values
// repeat, so it looks at one repeat.
func (s *sequence) count(from, to int, shifts []int, test func(values []int) bool, enough int) (passed int, err error) {
	spots, values := make([]spot, len(shifts)), make([]int, len(shifts))
	for x := from; x < to && passed < enough; {
		span, repeat := to-x, 1
		for j, shift := range shifts {
			spots[j] = s.at(x + shift)
			span = min(span, spots[j].left)
			if repeat = lcm(repeat, len(spots[j].word)); repeat > maxEntry {
				repeat, span = 1, min(span, 1)
			}
		}
		if err := s.budget.take(float64(min(span, repeat))); err != nil { // for the time that it takes
			return 0, err
		}
		for i := range min(span, repeat) {
			for j, p := range spots {
				values[j] = p.value(i)
			}
			if test(values) {
				passed += (span-i-1)/repeat + 1
			}
		}
		x += span
	}
	return passed, nil
}

// changes counts the heaps of the cycle whose value differs from that so much later.
func (s *sequence) changes(later, enough int) (int, error) {
	differ := func(values []int) bool { return values[0] != values[1] }
	return s.count(s.start, s.start+s.period, []int{0, later}, differ, enough)
}
