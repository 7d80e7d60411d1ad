// Package census sorts a family of games into classes with the same
// values. Two games are apart only if the engine shows a difference, and
// together only if a proof has passed the checker.
package census

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"

	"github.com/pequiv/pequiv/search"
)

// DefaultEffort leaves well under 0.1% of the pairs of the published censuses open.
const DefaultEffort = 4

// A Config describes a run.
type Config struct {
	Space search.Space
	Variant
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

func (c Config) scope() scope { return scope{c.Space, c.Variant} }

// Run does what is left to do of a census or of one shard of it. For a whole
// census it writes the results and returns their summary; for a shard, nil.
func Run(ctx context.Context, c Config) (*Summary, error) {
	if c.Effort < 1 {
		return nil, fmt.Errorf("the effort is %d; ask for 1 or more", c.Effort)
	}
	if _, err := countPopulation(c.scope(), c.Solve, c.Search.Engine); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(c.Dir, 0o777); err != nil {
		return nil, fmt.Errorf("%w; choose another folder", err)
	}
	lock := flock.New(filepath.Join(c.Dir, "."+c.Shard.file()+".lock"))
	// Some cluster file systems have no locks; the run is safe without, if alone.
	if locked, err := lock.TryLock(); !locked && err == nil {
		return nil, fmt.Errorf("another run is writing %s in %s; wait for it or stop it", c.Shard.file(), c.Dir)
	}
	defer func() { _ = lock.Close() }()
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
