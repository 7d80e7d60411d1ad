package census

import (
	"context"
	"fmt"
	"iter"
	"math"

	"github.com/pequiv/pequiv/engine"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/memory"
)

// A population is the games of a census, sorted into buckets.
type population struct {
	scope
	members
	// solving says that closed forms are sought, so that a game alone is a bucket too.
	solving    bool
	candidates []game.Move
	symmetries []symmetry
	buckets    []bucket  // those to work on, largest first
	partings   []parting // the latest between buckets
}

// members turns the games of a census into choices of its candidates, and back.
type members interface {
	games() int
	mostMoves() int
	member(c choice) member
	choice(m member, room choice) choice
	choices(first, end member) iter.Seq2[member, choice]
}

const (
	// bytesPerCandidate is for a move, its options and its mirror images.
	bytesPerCandidate = 500
	// bytesPerGame is for its fingerprint, its places in a bucket and in the
	// tally, and its share of the records, with the collector's slack.
	bytesPerGame = 120
	// bytesPerSolvedGame is for a record of its own.
	bytesPerSolvedGame = 200
)

func newPopulation(ctx context.Context, s scope, solving bool, o engine.Options) (*population, error) {
	p, err := countPopulation(s, solving, o)
	if err != nil {
		return nil, err
	}
	return p, p.fillBuckets(ctx, o.Threads)
}

// countPopulation numbers the games, and refuses more than would fit.
func countPopulation(s scope, solving bool, o engine.Options) (*population, error) {
	if s.List != "" {
		return listedPopulation(s, solving)
	}
	candidates, err := s.moves()
	if err != nil {
		return nil, err
	}
	most := min(s.Space.Moves, len(candidates))
	games := countChoices(len(candidates), most)
	need := games*bytesPerGame + float64(len(candidates))*bytesPerCandidate
	if solving {
		need += games * bytesPerSolvedGame
	}
	if err := memory.Limit(o.MaxMemory).Check(need); err != nil {
		return nil, fmt.Errorf("the family has %.3g games: %w", games, err)
	}
	if games >= math.MaxInt32 {
		return nil, fmt.Errorf("the family has %.3g games, and a census can number only 2^31; ask for fewer moves or a smaller range", games)
	}
	return &population{scope: s, members: new(newNumbering(len(candidates), most)), solving: solving, candidates: candidates}, nil
}

func (p *population) game(m member) *game.Game {
	moves := make([]game.Move, 0, usualMoves)
	for _, c := range p.choice(m, make(choice, usualMoves)) {
		moves = append(moves, p.candidates[c])
	}
	g, err := game.New(p.Space.Heaps, moves...)
	if err != nil {
		panic(err) // every candidate lowers the total
	}
	if p.convention() == g.Convention() {
		return g
	}
	return g.Under(p.convention())
}
