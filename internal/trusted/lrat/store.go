package lrat

import (
	"errors"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
)

const (
	pageBits = 16
	pageSize = 1 << pageBits
	removed  = 1<<32 - 1
)

// A store keeps tens of millions of clauses in pages, so that growing never
// copies them. Each ends with a 0; one that is longer than a page gets its own.
type store struct {
	pages  []cnf.Clause
	starts [][]uint32 // page and offset of each clause, itself in pages
	count  int
	// counts has how often each literal occurs. It is nil until it is asked
	// for, as most proofs have no RAT step.
	counts map[cnf.Lit]int
}

func (s *store) add(c cnf.Clause) error {
	if len(s.pages) == 0 || len(s.pages[len(s.pages)-1])+len(c) >= pageSize {
		if len(s.pages) == removed>>pageBits {
			return errors.New("there are more clauses than the checker can hold")
		}
		s.pages = append(s.pages, make(cnf.Clause, 0, min(len(s.pages), 1)*pageSize))
	}
	if s.count%pageSize == 0 {
		s.starts = append(s.starts, make([]uint32, 0, min(s.count, pageSize)))
	}
	page := &s.pages[len(s.pages)-1]
	starts := &s.starts[len(s.starts)-1]
	*starts = append(*starts, uint32((len(s.pages)-1)<<pageBits|len(*page)))
	*page = append(append(*page, c...), 0)
	s.count++
	s.tally(c, 1)
	return nil
}

func (s *store) get(i int) (c cnf.Clause, exists bool) {
	if i < 0 || s.starts[i/pageSize][i%pageSize] == removed {
		return nil, false
	}
	start := s.starts[i/pageSize][i%pageSize]
	c = s.pages[start/pageSize][start%pageSize:]
	return c[:slices.Index(c, 0)], true
}

func (s *store) remove(i int) {
	if c, exists := s.get(i); exists {
		s.tally(c, -1)
		s.starts[i/pageSize][i%pageSize] = removed
	}
}

func (s *store) tally(c cnf.Clause, change int) {
	if s.counts == nil {
		return
	}
	for _, l := range c {
		s.counts[l] += change
	}
}

// occurrences counts l in the clauses that have not been removed.
func (s *store) occurrences(l cnf.Lit) int {
	if s.counts == nil {
		s.counts = map[cnf.Lit]int{}
		for i := range s.count {
			c, _ := s.get(i)
			s.tally(c, 1)
		}
	}
	return s.counts[l]
}
