package census

import (
	"fmt"
	"iter"
	"strconv"
	"strings"
)

// A Shard is part Index of Count, from 1. The zero Shard is the whole census.
type Shard struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

// mostShards is far more than a job array may have.
const mostShards = 1 << 20

// ParseShard reads i/n. Shard 0 is shard n, so that job arrays may count from 0 or from 1.
func ParseShard(text string) (Shard, error) {
	index, count, _ := strings.Cut(text, "/")
	i, errI := strconv.Atoi(index)
	n, errN := strconv.Atoi(count)
	if errI != nil || errN != nil || n < 1 || n > mostShards || i < 0 || i > n {
		return Shard{}, fmt.Errorf("%q is no shard; write i/n with i from 1 to n, as in 3/8", text)
	}
	return Shard{(i+n-1)%n + 1, n}, nil
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

func (s Shard) valid() bool {
	return s == Shard{} || 1 <= s.Index && s.Index <= s.Count && s.Count <= mostShards
}

func (s Shard) file() string {
	if s.Count == 0 {
		return "census.journal"
	}
	return fmt.Sprintf("shard-%d-of-%d.journal", s.Index, s.Count)
}

// share deals the buckets out in turn, and yields this shard's.
func (s Shard) share(buckets []bucket) iter.Seq[bucket] {
	return func(yield func(bucket) bool) {
		for i := max(s.Index-1, 0); i < len(buckets); i += max(s.Count, 1) {
			if !yield(buckets[i]) {
				return
			}
		}
	}
}
