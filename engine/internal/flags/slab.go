package flags

// A position is known by its level and all heaps but one, the pivot. Those heaps
// make a cell of a box, the slab, which holds all that play from the job's box can
// reach. Beyond what it can reach the values may be false, but none of those is read.

import (
	"slices"

	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/arith"
	"github.com/pequiv/pequiv/internal/ending"
	"github.com/pequiv/pequiv/internal/linear"
	"github.com/pequiv/pequiv/internal/memory"
)

type slab struct {
	job     *Job
	weights game.Weights
	most    []int // that each heap holds
	top     int   // the highest level
	pivot   int
	heaps   []int        // the others, fastest first
	strides game.Weights // of the cells; the pivot has 0
	words   int          // in a plane

	// A row is the cells that differ only in the fastest heap.
	width   int
	rows    []row
	byTotal map[int][]int // the rows, by the weighted total of their first cell
	shifts  map[string]*shift
}

type row struct {
	total int
	index int // of its first cell under the job's strides, or -1 outside the box
}

func newSlab(job *Job) (*slab, error) {
	const mostLevels, bytesPerRow = 1 << 60, 40
	s := &slab{job: job, weights: job.Game.Weights(), byTotal: map[int][]int{}, shifts: map[string]*shift{}}
	s.most = linear.Reach(job.Game, s.weights, job.Box.Corner())
	s.pivot = slices.Index(s.most, slices.Max(s.most))
	cells, levels := 1.0, 0.0
	for j, n := range s.most {
		levels += float64(s.weights[j]) * float64(n+1)
		if j != s.pivot {
			s.heaps = append(s.heaps, j)
			cells *= float64(n + 1)
		}
	}
	if cells*levels > mostLevels {
		return nil, &memory.Error{Need: cells * levels, Limit: job.Limit}
	}
	s.width = s.most[s.heaps[0]] + 1
	if err := job.Hold(bytesPerRow * cells / float64(s.width)); err != nil {
		return nil, err
	}
	s.top = s.weights.Of(job.Box.Corner())
	s.strides = make(game.Weights, len(s.most))
	stride := 1
	for _, j := range s.heaps {
		s.strides[j] = stride
		stride *= s.most[j] + 1
	}
	s.words = (margin+stride)/64 + 2
	s.rows = make([]row, 0, stride/s.width)
	s.eachRow(make([]int, len(s.most)), s.most, s.addRow)
	return s, nil
}

// eachRow passes visit the first cell of each row of a box of cells, in order.
func (s *slab) eachRow(least, most []int, visit func(game.Position)) {
	at := slices.Clone(least)
	for more := true; more; {
		visit(at)
		more = false
		for _, j := range s.heaps[1:] {
			if more = at[j] < most[j]; more {
				at[j]++
				break
			}
			at[j] = least[j]
		}
	}
}

func (s *slab) addRow(at game.Position) {
	r := row{s.weights.Of(at), -1}
	if s.job.Box.Contains(at) {
		r.index = s.job.Strides.Of(at)
	}
	s.byTotal[r.total] = append(s.byTotal[r.total], len(s.rows))
	s.rows = append(s.rows, r)
}

// lay works out which cells are positions on a level. They are those with one match
// fewer on the pivot, and those where it is empty, less those where it was full.
func (s *slab) lay(board *ring, level int) plane {
	cells, weight := board.at(level), s.weights[s.pivot]
	if level < weight {
		clear(cells)
	} else {
		copy(cells, board.at(level-weight))
	}
	s.flip(cells, level)
	s.flip(cells, level-weight*(s.most[s.pivot]+1))
	return cells
}

// flip changes the cells of one weighted total.
func (s *slab) flip(cells plane, total int) {
	weight, heaviest := s.weights[s.heaps[0]], s.rows[len(s.rows)-1].total
	for x := max(0, (total-heaviest)/weight); x < s.width && weight*x <= total; x++ {
		for _, r := range s.byTotal[total-weight*x] {
			bit := margin + r*s.width + x
			cells[bit/64] ^= 1 << (bit % 64)
		}
	}
}

// indexOf tells the job which position a bit of a plane stands for.
func (s *slab) indexOf(bit, level int) (index int, inBox bool) {
	r, x, fastest := s.rows[(bit-margin)/s.width], (bit-margin)%s.width, s.heaps[0]
	onPivot := level - r.total - s.weights[fastest]*x
	if weight := s.weights[s.pivot]; weight > 1 {
		onPivot /= weight
	}
	bounds, strides := s.job.Box.Bounds, s.job.Strides
	return r.index + x*strides[fastest] + onPivot*strides[s.pivot], r.index >= 0 && x < bounds[fastest] && onPivot < bounds[s.pivot]
}

// alongRow is the step from one position of a row and a level to the next.
func (s *slab) alongRow() []int {
	step, fastest := make([]int, len(s.most)), s.heaps[0]
	common := arith.GCD(s.weights[fastest], s.weights[s.pivot])
	step[fastest], step[s.pivot] = s.weights[s.pivot]/common, -s.weights[fastest]/common
	return step
}

// eachEnded passes visit the bit of each position of a level that a scanner along the rows marks.
func (s *slab) eachEnded(until *ending.Scanner, level int, visit func(bit int)) {
	step, fastest, number := s.alongRow(), s.heaps[0], -1
	s.eachRow(make([]int, len(s.most)), s.most, func(at game.Position) {
		number++
		left, x := level-s.rows[number].total, 0
		for ; x < step[fastest] && left%s.weights[s.pivot] != 0; x++ {
			left -= s.weights[fastest]
		}
		if left < 0 || x == step[fastest] || x >= s.width {
			return
		}
		at[fastest], at[s.pivot] = x, left/s.weights[s.pivot]
		cells := arith.Span{Hi: (s.width - 1 - x) / step[fastest]}.Where(-step[s.pivot], at[s.pivot]).Where(step[s.pivot], s.most[s.pivot]-at[s.pivot])
		until.Scan(at, cells).Each(func(u int) { visit(margin + number*s.width + x + u*step[fastest]) })
		at[fastest], at[s.pivot] = 0, 0
	})
}
