package sweep

import (
	"unsafe"

	"github.com/pequiv/pequiv/engine/internal/kernel"
	"github.com/pequiv/pequiv/internal/arith"
)

// A sheet stores a range of words of the last ring levels of every cell, in a
// plane for each game and value.
//
// A Grundy value is at most one more than the largest of its options. So while
// the last plane is empty, the next level has all the planes that it needs.
type sheet struct {
	planes [2][][]uint64 // by game, then by value
	first  int           // the first word of a row that it holds
	origin int           // where in a plane the first row starts
	stride int           // from row to row
	size   int           // of a plane
}

func (p *Plan) newSheet(words int) *sheet {
	const slack = 2 * kernel.Vector // kernels read a little past their sources
	s := &sheet{origin: arith.RoundUp(p.pad, kernel.Vector) + slack, stride: words + p.pad}
	s.size = s.origin + s.stride*p.ring*len(p.cells) + slack
	for g := range p.Games {
		for range p.firstPlanes() {
			s.planes[g] = append(s.planes[g], aligned(s.size))
		}
	}
	return s
}

// aligned returns words that start on a cache line.
func aligned(words int) []uint64 {
	buf := make([]uint64, words+kernel.Vector)
	skip := -uintptr(unsafe.Pointer(&buf[0])) / 8 % kernel.Vector
	return buf[skip:][:words]
}

// index is where word w of a row lies; rows count by cell, then by slot.
func (s *sheet) index(row, w int) int { return s.origin + row*s.stride + w - s.first }

// fork gives the second game a copy of the outcomes that both have shared.
func (s *sheet) fork() { copy(s.planes[1][0], s.planes[0][0]) }

func (s *sheet) counts() [2]int { return [2]int{len(s.planes[0]), len(s.planes[1])} }

// grow gives each game at least so many planes in s, or else fails the run.
// Threads may grow one sheet at once, so it returns a copy that is safe to read.
func (r *run) grow(s *sheet, counts [2]int) sheet {
	r.growing.Lock()
	defer r.growing.Unlock()
	for g, count := range counts {
		for len(s.planes[g]) < count {
			r.grown += 8 * float64(s.size)
			if err := r.Fits(r.grown); err != nil {
				r.fail(err)
				return *s
			}
			s.planes[g] = append(s.planes[g], aligned(s.size))
		}
	}
	return *s
}

// makeRoom gives s an empty last plane again, if a row of the worker's has used it.
func (w *worker) makeRoom(s *sheet) {
	if w.room != [2]int{} {
		w.run.grow(s, w.room)
		w.room = [2]int{}
	}
}
