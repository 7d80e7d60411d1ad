package census

import (
	"context"
	"errors"
	"fmt"

	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/search"
)

// Merge writes the results of a census from the shards in c.Dir. If c.Space is
// the zero Space, the census is the one that most of the journals name.
func Merge(ctx context.Context, c Config) (*Summary, error) {
	c.begin(readingPhase)
	journals, err := readJournals(ctx, c.Dir, memory.Limit(c.Search.Engine.MaxMemory))
	if err != nil {
		return nil, err
	}
	var faults []error
	unread := map[string]bool{}
	for _, j := range journals {
		if j.unread != nil {
			unread[j.name] = true
			faults = append(faults, fmt.Errorf("%w; merge again when it can be read", j.unread))
		}
	}
	expected, found := c.usualHeader(journals)
	if !found {
		faults = append(faults, fmt.Errorf("%s holds no journal of this census; run its shards with that folder as --out", c.Dir))
		return nil, errors.Join(faults...)
	}
	c.begin(sortingPhase)
	p, err := newPopulation(ctx, expected.scope, c.Solve || solving(journals, expected.scope), c.Search.Engine)
	if err != nil {
		return nil, err
	}
	done := progress{}
	own := map[Shard]*journal{}
	for _, j := range journals {
		if unread[j.name] {
			continue
		}
		if err := j.belongsTo(expected); err != nil {
			faults = append(faults, err)
			continue
		}
		own[j.Shard] = j
		if err := done.add(ctx, j, p); err != nil {
			return nil, err
		}
	}
	for index := min(1, expected.Shard.Count); index <= expected.Shard.Count; index++ {
		shard := Shard{index, expected.Shard.Count}
		if !unread[shard.file()] {
			faults = append(faults, p.checkShard(ctx, shard, own[shard]))
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	if err := errors.Join(faults...); err != nil {
		return nil, err
	}
	c.begin(writingPhase)
	return p.publish(ctx, c.Dir, done, c.Search.Engine)
}

// mayMerge reports whether a census is one that was asked for. Without a family,
// the flags that were left out say nothing.
func (c Config) mayMerge(s scope) bool {
	if c.Space != (search.Space{}) {
		return s == c.scope()
	}
	return (s.Misere || !c.Misere) && (s.Grundy || !c.Grundy) && (s.Subtraction || !c.Subtraction)
}

// usualHeader finds the scope and the number of shards that most journals have.
func (c Config) usualHeader(journals []*journal) (usual header, found bool) {
	votes := map[header]int{}
	for _, j := range journals {
		if j.usable && c.mayMerge(j.scope) {
			h := header{scope: j.scope, Shard: Shard{Count: j.Shard.Count}}
			votes[h] += 1 + min(h.Shard.Count, 1)
			if votes[h] > votes[usual] {
				usual = h
				found = true
			}
		}
	}
	return usual, found
}

func (j *journal) belongsTo(census header) error {
	switch {
	case !j.usable:
		return fmt.Errorf("%s is cut or damaged in its first line; run that shard again", j)
	case j.scope != census.scope || j.name != j.Shard.file() || j.Shard.Count != 0 && j.Shard.Count != census.Shard.Count:
		return fmt.Errorf("%s is foreign: it holds shard %v of %s, and this census is %d shards of %s; move it away",
			j, j.Shard, j.flags(), census.Shard.Count, census.flags())
	}
	return nil
}

func (p *population) checkShard(ctx context.Context, s Shard, j *journal) error {
	if j == nil {
		return fmt.Errorf("shard %v is missing (%s); run it with --shard %[1]v", s, s.file())
	}
	if p.solving && !j.Solve {
		return fmt.Errorf("shard %v has not sought closed forms; run it again with --solve", s)
	}
	has := progress{}
	if err := has.add(ctx, j, p); err != nil {
		return err
	}
	lacking := 0
	for b := range s.share(p.buckets) {
		if r := has[b.members[0]]; r == nil || p.solving && r.Sought == 0 {
			lacking++
		}
	}
	if lacking > 0 || j.damaged {
		return fmt.Errorf("shard %v is cut or unfinished (%s lacks %d buckets); run it again and it will resume", s, j, lacking)
	}
	return nil
}
