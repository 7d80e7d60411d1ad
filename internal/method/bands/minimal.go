package bands

import (
	"slices"

	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// futures returns a hash of the words that each state accepts. As many letters as
// a strip has lead to states that differ at most in phase and trail, so no longer word matters.
func (c *closure) futures() []uint64 {
	futures, longer := make([]uint64, len(c.states)), make([]uint64, len(c.states))
	for s, own := range c.states {
		futures[s] = uint64(own.phase) + mix(uint64(own.trail))
	}
	for i := 0; i <= c.width && c.attempt.Context.Err() == nil; i++ {
		for s := range c.states {
			longer[s] = 0
			for _, e := range c.edgesOf(index(s)) {
				longer[s] += mix(futures[e.to] + mix(uint64(e.letter)+1))
			}
		}
		futures, longer = longer, futures
	}
	return futures
}

// mix is the finaliser of SplitMix64, by Steele, Lea and Flood.
func mix(n uint64) uint64 {
	n = (n ^ n>>30) * 0xbf58476d1ce4e5b9
	n = (n ^ n>>27) * 0x94d049bb133111eb
	return n ^ n>>31
}

// minimal returns the edges of the automaton in which states of the same future
// are one. Most strips only remember what no longer matters.
func (c *closure) minimal() [][]claim.Vector {
	futures := c.futures()
	kept, numbers := []index{0}, map[uint64]int{futures[0]: 0}
	var edges [][]claim.Vector
	for i := 0; i < len(kept); i++ {
		own := []claim.Vector{}
		for _, e := range c.edgesOf(kept[i]) {
			if _, known := numbers[futures[e.to]]; !known {
				numbers[futures[e.to]] = len(kept)
				kept = append(kept, e.to)
			}
			own = append(own, claim.Vector{e.letter.number(), numbers[futures[e.to]]})
		}
		slices.SortFunc(own, slices.Compare)
		edges = append(edges, own)
	}
	return edges
}

// claimFrom states the closure of the band at a level.
func (c *closure) claimFrom(level int) *claim.Bands {
	columns := slices.Delete(slices.Clone(c.columns), int(margin), int(margin)+1)
	games := c.games
	if c.swapped {
		games = swap(games)
	}
	return &claim.Bands{Games: games, Swapped: c.swapped, Start: level, Columns: columns, Edges: c.minimal()}
}

// number is a letter's place among the columns of a claim, which has no margin.
func (l letter) number() int {
	if l > margin {
		return int(l) - 1
	}
	return int(l)
}
