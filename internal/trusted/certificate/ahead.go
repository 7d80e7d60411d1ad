package certificate

import (
	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/trusted/lrat"
)

// A reader parses a formula on a second core, while the first makes the claim's.
type reader struct {
	full, empty chan *batch
	current     *batch
	taken       int // clauses of current
}

// A batch is some clauses, and then the error that follows them, if any.
type batch struct {
	literals cnf.Clause
	starts   []int // of each clause, and of what follows the last
	err      error
}

const batches, batchSize = 4, 1 << 14

func readAhead(file *lrat.Formula) *reader {
	r := &reader{full: make(chan *batch, batches), empty: make(chan *batch, batches), current: &batch{starts: []int{0}}}
	for range batches - 1 {
		r.empty <- &batch{}
	}
	go func() {
		defer close(r.full)
		for b := range r.empty {
			b.fill(file)
			r.full <- b
			if b.err != nil {
				return
			}
		}
	}()
	return r
}

func (b *batch) fill(file *lrat.Formula) {
	b.literals = b.literals[:0]
	b.starts = append(b.starts[:0], 0)
	for len(b.starts) < batchSize {
		var clause cnf.Clause
		if clause, b.err = file.Next(); b.err != nil {
			return
		}
		b.literals = append(b.literals, clause...)
		b.starts = append(b.starts, len(b.literals))
	}
}

// next is [lrat.Formula.Next].
func (r *reader) next() (cnf.Clause, error) {
	for r.taken+1 == len(r.current.starts) {
		if r.current.err != nil {
			return nil, r.current.err
		}
		r.empty <- r.current
		r.current = <-r.full
		r.taken = 0
	}
	r.taken++
	return r.current.literals[r.current.starts[r.taken-1]:r.current.starts[r.taken]], nil
}

// stop returns once the file is no longer read.
func (r *reader) stop() {
	close(r.empty)
	for range r.full { // it only waits
	}
}
