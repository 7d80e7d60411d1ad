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

	"github.com/pequiv/pequiv/internal/atomicfile"
	"github.com/pequiv/pequiv/internal/memory"
)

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
		case j.unread != nil:
			c.warn(fmt.Errorf("%w; going on without it", j.unread))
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
	later := p.solving || c.Certs && p.hasClasses()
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
