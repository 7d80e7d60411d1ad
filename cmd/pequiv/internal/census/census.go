// Package census sorts a family of games into classes with the same
// values. Two games are apart only if the engine shows a difference, and
// together only if a proof has passed the checker.
package census

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/pequiv/pequiv/internal/atomicfile"
	"github.com/pequiv/pequiv/search"
)

// DefaultEffort leaves well under 0.1% of the pairs of the published censuses open.
const DefaultEffort = 4

// A Config describes a run.
type Config struct {
	Space search.Space
	Variant
	// List, if set, has the only games of the space that take part.
	List   List
	Dir    string
	Shard  Shard
	Effort int // the number of rounds
	Certs  bool
	// Solve also seeks a closed form for every class. A folder where that has been asked for keeps to it.
	Solve  bool
	Search search.Options
	// Warn, if set, hears of faults that do not stop the run.
	Warn func(error)
	// Phase, if set, hears the name of each step that begins.
	Phase func(name string)
}

const (
	readingPhase  = "reading journals"
	sortingPhase  = "sorting games"
	decidingPhase = "deciding groups"
	writingPhase  = "writing results"
)

func (c Config) begin(phase string) {
	if c.Phase != nil {
		c.Phase(phase)
	}
}

func (c Config) warn(err error) {
	if c.Warn != nil {
		c.Warn(err)
	}
}

func (c Config) scope() scope { return scope{c.Space, c.Variant, c.List} }

// Run does what is left to do of a census or of one shard of it. For a whole
// census it writes the results and returns their summary; for a shard, nil.
func Run(ctx context.Context, c Config) (*Summary, error) {
	if c.Effort < 1 {
		return nil, fmt.Errorf("the effort is %d; ask for 1 or more", c.Effort)
	}
	if _, err := countPopulation(c.scope(), c.Solve, c.Search.Engine); err != nil {
		return nil, err
	}
	// The list may be an input, which no result can replace.
	for _, name := range []string{holdoutsFile, latestFile, proofsFile, pairsFile} {
		if err := atomicfile.CheckFile(filepath.Join(c.Dir, name)); err != nil {
			return nil, err
		}
	}
	if err := os.MkdirAll(c.Dir, 0o777); err != nil {
		return nil, fmt.Errorf("%w; choose another folder", err)
	}
	release, err := c.lock()
	if err != nil {
		return nil, err
	}
	defer release()
	p, done, err := c.resume(ctx)
	if err != nil {
		return nil, err
	}
	if err := c.work(ctx, p, done); err != nil || c.Shard.Count > 0 {
		return nil, err
	}
	c.begin(writingPhase)
	s, err := p.publish(ctx, c.Dir, done, c.Search.Engine)
	if err != nil {
		return nil, err
	}
	for _, r := range done {
		s.GaveUp = s.GaveUp || r.wants(c.Effort)
	}
	return s, nil
}
