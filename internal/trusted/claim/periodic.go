package claim

import (
	"fmt"
	"slices"

	"github.com/pequiv/pequiv/encode/cnf"
)

// Periodic claims that two games on one heap have the same P-positions
// everywhere. With L the longest move, they agree below Start+Period+L, and
// the L outcomes from Start recur at Start+Period. Any L outcomes in a row fix
// all later ones, so both games repeat the same values for ever.
type Periodic struct {
	Games  Pair `json:"games"`
	Start  int  `json:"start"`
	Period int  `json:"period"`
}

func (c *Periodic) String() string {
	return fmt.Sprintf("%vhave the same outcome at every position, and from %d on these repeat every %d.", c.Games, c.Start, c.Period)
}

func (c *Periodic) check() error {
	if err := c.Games.check(); err != nil {
		return err
	}
	return require(c.Games[0].heaps() == 1 && c.Games[0].plain() && c.Games[1].plain() && Vector{c.Start, c.Period - 1}.within(2, 0, maxSize),
		"it needs one heap, the outcomes of normal play, a start from 0 up and a period from 1 up")
}

func (c *Periodic) encode(b *Builder) {
	longest := 0
	for _, m := range slices.Concat(c.Games[0].Moves[0], c.Games[1].Moves[0]) {
		longest = max(longest, -m[0])
	}
	var isP [2][]cnf.Lit
	var options []cnf.Lit
	for n := range c.Start + c.Period + longest {
		for g, game := range c.Games {
			options = options[:0]
			for _, m := range game.Moves[0] {
				if n+m[0] >= 0 {
					options = append(options, isP[g][n+m[0]])
				}
			}
			isP[g] = append(isP[g], b.Nor(options...))
		}
		b.Expect(nil, isP[0][n], isP[1][n])
		if n >= c.Start+c.Period {
			b.Expect(nil, isP[0][n], isP[0][n-c.Period])
		}
	}
}
