// Package census sorts a family of games into classes with the same
// P-positions. Two games are apart only if the engine shows a difference, and
// together only if a proof has passed the checker.
package census

import (
	"cmp"
	"context"
	"errors"
	"fmt"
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
	done, err := c.resume(p)
	if err != nil {
		return nil, err
	}
	if err := c.work(ctx, p, done); err != nil || c.Shard.Count > 0 {
		return nil, err
	}
	return p.publish(c.Dir, done)
}

// resume gathers what any journal in the folder knows, and rewrites this run's
// own from it, which drops any line that was cut short.
func (c Config) resume(p *population) (progress, error) {
	journals, err := readJournals(c.Dir)
	if err != nil {
		return nil, err
	}
	done := progress{}
	for _, j := range journals {
		if j.usable && j.Family != c.Family {
			return nil, fmt.Errorf("%s in %s belongs to another census (%s); choose another folder", j.name, c.Dir, describe(j.Family))
		}
		done.add(j)
	}
	text := line(header{format, c.Family, c.Shard})
	for i, b := range p.buckets {
		if r := done[b.members[0]]; r != nil && c.Shard.owns(i) {
			text = append(text, line(r)...)
		}
	}
	return done, atomicfile.WriteBytes(filepath.Join(c.Dir, c.Shard.file()), text)
}

func (c Config) work(ctx context.Context, p *population, done progress) error {
	file, err := os.OpenFile(filepath.Join(c.Dir, c.Shard.file()), os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	type task struct {
		*bucket
		earlier *record
	}
	var tasks []task
	var total, finished int
	for i, b := range p.buckets {
		r := done[b.members[0]]
		if r != nil && c.Certs && !r.Certs {
			r = nil
		}
		if c.Shard.owns(i) && (r == nil || r.open() > 0 && r.Effort < c.Effort) {
			tasks = append(tasks, task{b, r})
			total += len(b.members)
		}
	}
	var mu sync.Mutex
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(cmp.Or(max(c.Search.Engine.Threads, 0), runtime.GOMAXPROCS(0)))
	for _, t := range tasks {
		group.Go(func() error {
			r, err := p.classify(ctx, t.bucket, t.earlier, c)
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
	return errors.Join(group.Wait(), file.Sync(), file.Close())
}

// Merge writes the results of a census from its shards. If family is the zero
// Family, it is the one that most of the journals name.
func Merge(ctx context.Context, dir string, family search.Family, limit memory.Limit) (*Summary, error) {
	journals, err := readJournals(dir)
	if err != nil {
		return nil, err
	}
	expected, found := usualHeader(journals, family)
	if !found {
		return nil, fmt.Errorf("%s holds no journal of this census; run its shards with that folder as --out", dir)
	}
	p, err := newPopulation(ctx, expected.Family, limit)
	if err != nil {
		return nil, err
	}
	var faults []error
	done := progress{}
	own := map[Shard]*journal{}
	for _, j := range journals {
		switch {
		case !j.usable:
			faults = append(faults, fmt.Errorf("%s is cut or damaged in its first line; run that shard again", j.name))
		case j.Family != expected.Family || j.name != j.Shard.file() || j.Shard.Count != 0 && j.Shard.Count != expected.Shard.Count:
			faults = append(faults, fmt.Errorf("%s is foreign: it holds shard %v of %s, and this census is %d shards of %s; move it away",
				j.name, j.Shard, describe(j.Family), expected.Shard.Count, describe(expected.Family)))
		default:
			own[j.Shard] = j
			done.add(j)
		}
	}
	for index := min(1, expected.Shard.Count); index <= expected.Shard.Count; index++ {
		shard := Shard{index, expected.Shard.Count}
		faults = append(faults, p.checkShard(shard, own[shard]))
	}
	if err := errors.Join(faults...); err != nil {
		return nil, err
	}
	return p.publish(dir, done)
}

// usualHeader finds the family and the number of shards that most journals have.
func usualHeader(journals []*journal, family search.Family) (usual header, found bool) {
	votes := map[header]int{}
	for _, j := range journals {
		if j.usable && (family == search.Family{} || j.Family == family) {
			h := header{Family: j.Family, Shard: Shard{Count: j.Shard.Count}}
			votes[h] += 1 + min(h.Shard.Count, 1)
			if votes[h] > votes[usual] {
				usual = h
				found = true
			}
		}
	}
	return usual, found
}

func (p *population) checkShard(s Shard, j *journal) error {
	if j == nil {
		return fmt.Errorf("shard %v is missing (%s); run it with --shard %[1]v", s, s.file())
	}
	has := progress{}
	has.add(j)
	lacking := 0
	for i, b := range p.buckets {
		if s.owns(i) && has[b.members[0]] == nil {
			lacking++
		}
	}
	if lacking > 0 || j.damaged {
		return fmt.Errorf("shard %v is cut or unfinished (%s lacks %d buckets); run it again and it will resume", s, j.name, lacking)
	}
	return nil
}
