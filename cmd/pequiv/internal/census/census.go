// Package census sorts a family of games into classes with the same
// P-positions. Two games are apart only if the engine shows a difference, and
// together only if a proof has passed the checker.
package census

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"sync"

	"github.com/gofrs/flock"
	"golang.org/x/sync/errgroup"

	"github.com/pequiv/pequiv/internal/atomicfile"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/search"
)

// DefaultEffort leaves well under 0.1% of the pairs of the published censuses open.
const DefaultEffort = 4

// A Config describes a run.
type Config struct {
	Family search.Family
	Dir    string
	Shard  Shard
	Effort int // as in search.Options
	Certs  bool
	Search search.Options
	// Warn, if set, hears of faults that do not stop the run.
	Warn func(error)
}

// Run does what is left to do of a census or of one shard of it. For a whole
// census it writes the results and returns their summary; for a shard, nil.
func Run(ctx context.Context, c Config) (*Summary, error) {
	if c.Effort < 1 {
		return nil, fmt.Errorf("the effort is %d; ask for 1 or more", c.Effort)
	}
	p, err := newPopulation(ctx, c.Family, memory.Limit(c.Search.Engine.MaxMemory))
	if err != nil {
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
	done, err := c.resume(ctx, p)
	if err != nil {
		return nil, err
	}
	if err := c.work(ctx, p, done); err != nil || c.Shard.Count > 0 {
		return nil, err
	}
	s, err := p.publish(ctx, c.Dir, done, c.Search.Engine)
	if err != nil {
		return nil, err
	}
	for _, r := range done {
		s.GaveUp = s.GaveUp || r.wants(c.Effort)
	}
	return s, nil
}

// resume gathers what any journal in the folder knows, and rewrites this run's
// own from it, which drops any line that was cut short.
func (c Config) resume(ctx context.Context, p *population) (progress, error) {
	journals, err := readJournals(ctx, c.Dir, memory.Limit(c.Search.Engine.MaxMemory))
	if err != nil {
		return nil, err
	}
	done := progress{}
	for _, j := range journals {
		switch {
		case j.unread != nil && j.name == c.Shard.file():
			return nil, fmt.Errorf("%w; run again when it can be read, or move it away from %s to start afresh", j.unread, c.Dir)
		case j.unread != nil && c.Warn != nil:
			c.Warn(fmt.Errorf("%w; going on without it", j.unread))
		case j.usable && j.Family != c.Family:
			return nil, fmt.Errorf("%s in %s belongs to another census (%s); choose another folder", j, c.Dir, describe(j.Family))
		}
		if err := done.add(ctx, j, p); err != nil {
			return nil, err
		}
	}
	return done, atomicfile.Write(filepath.Join(c.Dir, c.Shard.file()), func(w io.Writer) error {
		_, err := w.Write(line(header{format, c.Family, c.Shard}))
		for b := range c.Shard.share(p.buckets) {
			if err := cmp.Or(err, ctx.Err()); err != nil {
				return err
			}
			if r := done[b.members[0]]; r != nil {
				_, err = w.Write(line(r))
			}
		}
		return err
	})
}

// A task is a bucket with work left, and any record to carry on from.
type task struct {
	*bucket
	earlier *record
}

func (c Config) tasks(p *population, done progress) (tasks []task, games int) {
	for b := range c.Shard.share(p.buckets) {
		r := done[b.members[0]]
		if r != nil && c.Certs && !r.Certs {
			r = nil
		}
		if r == nil || r.wants(c.Effort) {
			tasks = append(tasks, task{b, r})
			games += len(b.members)
		}
	}
	return tasks, games
}

func (c Config) work(ctx context.Context, p *population, done progress) error {
	file, err := os.OpenFile(filepath.Join(c.Dir, c.Shard.file()), os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	tasks, total := c.tasks(p, done)
	finished := 0
	var mu sync.Mutex
	group, working := errgroup.WithContext(ctx)
	group.SetLimit(cmp.Or(max(c.Search.Engine.Threads, 0), runtime.GOMAXPROCS(0)))
	for _, t := range tasks {
		if working.Err() != nil {
			break
		}
		group.Go(func() error {
			r, err := p.classify(working, t.bucket, t.earlier, c)
			if err != nil {
				return err
			}
			mu.Lock()
			defer mu.Unlock()
			done[r.Bucket] = r
			finished += len(t.members)
			if c.Search.Engine.Progress != nil {
				c.Search.Engine.Progress(float64(finished) / float64(total))
			}
			_, err = file.Write(line(r))
			return err
		})
	}
	err = group.Wait()
	return errors.Join(cmp.Or(err, ctx.Err()), file.Sync(), file.Close())
}
