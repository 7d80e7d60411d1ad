package family

import (
	"context"
	"slices"

	"github.com/pequiv/pequiv/internal/memory"
)

// BytesToSift is what [Listed.Without] needs for each member.
const BytesToSift = 4 + 1

// Without takes the zero vector and the members of barred out of s, in place.
// It looks for no entry above largest.
func (s Listed) Without(ctx context.Context, barred Set, largest int, limit memory.Limit) (Listed, error) {
	member := func(i int32) []int { return s.Entries[int(i)*s.Width:][:s.Width] }
	most := make([]int, s.Width)
	sorted := make([]int32, len(s.Entries)/s.Width)
	for i := range sorted {
		sorted[i] = int32(i)
		for j, n := range member(sorted[i]) {
			most[j] = max(most[j], min(n, largest))
		}
	}
	slices.SortFunc(sorted, func(a, b int32) int { return slices.Compare(member(a), member(b)) })
	struck := make([]bool, len(sorted))
	err := Each(ctx, barred, most, limit, func(v []int) error {
		at, _ := slices.BinarySearchFunc(sorted, v, func(i int32, v []int) int { return slices.Compare(member(i), v) })
		for ; at < len(sorted) && slices.Equal(member(sorted[at]), v); at++ {
			struck[sorted[at]] = true
		}
		return nil
	})
	left := Listed{Width: s.Width, Entries: s.Entries[:0]}
	for i := range struck {
		if v := member(int32(i)); !struck[i] && !isZero(v) {
			left.Entries = append(left.Entries, v...)
		}
	}
	return left, err
}
