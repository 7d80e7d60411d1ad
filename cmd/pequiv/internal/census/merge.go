package census

import (
	"context"
	"errors"
	"fmt"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/internal/memory"
	"github.com/pequiv/pequiv/search"
)

// Merge writes the results of a census from its shards. If family is the zero
// Family, it is the one that most of the journals name.
func Merge(ctx context.Context, dir string, family search.Family, o engine.Options) (*Summary, error) {
	limit := memory.Limit(o.MaxMemory)
	journals, err := readJournals(ctx, dir, limit)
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
	expected, found := usualHeader(journals, family)
	if !found {
		faults = append(faults, fmt.Errorf("%s holds no journal of this census; run its shards with that folder as --out", dir))
		return nil, errors.Join(faults...)
	}
	p, err := newPopulation(ctx, expected.Family, limit)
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
	return p.publish(ctx, dir, done, o)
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

func (j *journal) belongsTo(census header) error {
	switch {
	case !j.usable:
		return fmt.Errorf("%s is cut or damaged in its first line; run that shard again", j)
	case j.Family != census.Family || j.name != j.Shard.file() || j.Shard.Count != 0 && j.Shard.Count != census.Shard.Count:
		return fmt.Errorf("%s is foreign: it holds shard %v of %s, and this census is %d shards of %s; move it away",
			j, j.Shard, describe(j.Family), census.Shard.Count, describe(census.Family))
	}
	return nil
}

func (p *population) checkShard(ctx context.Context, s Shard, j *journal) error {
	if j == nil {
		return fmt.Errorf("shard %v is missing (%s); run it with --shard %[1]v", s, s.file())
	}
	has := progress{}
	if err := has.add(ctx, j, p); err != nil {
		return err
	}
	lacking := 0
	for b := range s.share(p.buckets) {
		if has[b.members[0]] == nil {
			lacking++
		}
	}
	if lacking > 0 || j.damaged {
		return fmt.Errorf("shard %v is cut or unfinished (%s lacks %d buckets); run it again and it will resume", s, j, lacking)
	}
	return nil
}
