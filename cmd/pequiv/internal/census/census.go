// Package census sorts a family of games into classes with the same
// values. Two games are apart only if the engine shows a difference, and
// together only if a proof has passed the checker.
package census

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/gofrs/flock"

	"github.com/pequiv/pequiv/internal/atomicfile"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/search"
)

// DefaultEffort leaves well under 0.1% of the pairs of the published censuses open.
const DefaultEffort = 4

// A Config describes a run.
type Config struct {
	Family search.Family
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

func (c Config) scope() scope { return scope{c.Family, c.Variant} }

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

// resume gathers what any journal in the folder knows, and rewrites this run's
// own from it, which drops any line that was cut short.
func (c Config) resume(ctx context.Context) (*population, progress, error) {
	c.begin(readingPhase)
	journals, err := readJournals(ctx, c.Dir, memory.Limit(c.Search.Engine.MaxMemory))
	if err != nil {
		return nil, nil, err
	}
	for _, j := range journals {
		switch {
		case j.unread != nil && j.name == c.Shard.file():
			return nil, nil, fmt.Errorf("%w; run again when it can be read, or move it away from %s to start afresh", j.unread, c.Dir)
		case j.unread != nil && c.Warn != nil:
			c.Warn(fmt.Errorf("%w; going on without it", j.unread))
		case j.usable && j.scope != c.scope():
			return nil, nil, fmt.Errorf("%s in %s belongs to another census (%s); choose another folder", j, c.Dir, j.flags())
		}
	}
	c.begin(sortingPhase)
	p, err := newPopulation(ctx, c.scope(), c.Solve || solving(journals, c.scope()), c.Search.Engine)
	if err != nil {
		return nil, nil, err
	}
	done := progress{}
	for _, j := range journals {
		if err := done.add(ctx, j, p); err != nil {
			return nil, nil, err
		}
	}
	return p, done, c.rewrite(ctx, p, done)
}

// solving reports whether any journal of a census seeks closed forms.
func solving(journals []*journal, of scope) bool {
	return slices.ContainsFunc(journals, func(j *journal) bool { return j.usable && j.scope == of && j.Solve })
}

func (c Config) rewrite(ctx context.Context, p *population, done progress) error {
	var own []*record
	later := p.solving || c.Certs && p.hasKin()
	for b := range c.Shard.share(p.buckets) {
		if err := ctx.Err(); err != nil {
			return err
		}
		if r := done[b.members[0]]; r != nil {
			own = append(own, r)
			later = later || r.hasClassCerts()
		}
	}
	return atomicfile.Write(filepath.Join(c.Dir, c.Shard.file()), func(w io.Writer) error {
		_, err := w.Write(line(header{p.format(later), p.scope, c.Shard, p.solving}))
		for _, r := range own {
			if err := cmp.Or(err, ctx.Err()); err != nil {
				return err
			}
			_, err = w.Write(line(r))
		}
		return err
	})
}

// A task is a bucket with work left, and any record to carry on from.
type task struct {
	bucket
	earlier *record
}

// weight is a guess at the work, for the time left. The largest buckets come
// first, and their games are the cheapest, as a closed form settles so many.
func (t task) weight() float64 { return math.Pow(float64(len(t.members)), 0.75) }

func (c Config) tasks(p *population, done progress) (tasks []task, weight float64) {
	for b := range c.Shard.share(p.buckets) {
		t := task{b, done[b.members[0]]}
		if t.earlier != nil && c.Certs && !t.earlier.Certs {
			t.earlier = nil
		}
		if t.earlier == nil || t.earlier.wants(c.Effort) || p.solving && t.earlier.wantsSolving(c.Effort) {
			tasks = append(tasks, t)
			weight += t.weight()
		}
	}
	return tasks, weight
}

func (c Config) work(ctx context.Context, p *population, done progress) error {
	file, err := os.OpenFile(filepath.Join(c.Dir, c.Shard.file()), os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	c.begin(decidingPhase)
	tasks, total := c.tasks(p, done)
	finished := 0.0
	var mu sync.Mutex
	err = inParallel(ctx, c.Search.Engine.Threads, len(tasks), func(ctx context.Context, i int) error {
		t := tasks[i]
		r, err := p.classify(ctx, t.bucket, t.earlier, c)
		if err != nil {
			return err
		}
		text := line(r)
		mu.Lock()
		defer mu.Unlock()
		done[r.Bucket] = r
		finished += t.weight()
		if c.Search.Engine.Progress != nil {
			c.Search.Engine.Progress(min(finished/total, 1))
		}
		_, err = file.Write(text)
		return err
	})
	return errors.Join(err, file.Sync(), file.Close())
}
