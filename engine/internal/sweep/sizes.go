package sweep

import (
	"github.com/pequiv/pequiv/engine/internal/kernel"
	"github.com/pequiv/pequiv/internal/arith"
)

func (p *Plan) bytesPerCell() float64 {
	const fixed, perHeap = 200, 24
	rows := float64(p.ring) * float64(len(p.Games)*p.firstPlanes())
	if p.tiles != nil {
		rows *= 2
	}
	return 8*rows*float64(p.words+p.pad) + float64(fixed+perHeap*p.Window.Heaps)
}

func (p *Plan) bytesPerThread() float64 {
	words := float64(2*p.taps + 2*p.longestPiece())
	if p.tiles != nil {
		words += float64(p.ring*len(p.Games)*p.firstPlanes()) * float64(p.longestPiece()+p.pad)
	}
	return 8 * words
}

// longestPiece is the most words of a row that a thread computes at a time.
func (p *Plan) longestPiece() int {
	const reads = 1 << 20 // of words: a millisecond, so that a piece never delays a stop
	if p.tiles != nil {
		return p.tiles.width + 2*p.tiles.halo
	}
	if p.Small {
		return min(p.words, 2*kernel.Vector)
	}
	return min(p.words, arith.RoundUp(reads/(p.taps+1)/p.slowness()+1, 8*kernel.Vector))
}

// firstPlanes is how many planes a game starts with. Grundy values get more as they appear.
func (p *Plan) firstPlanes() int {
	if p.grundy {
		return 2
	}
	return 1
}
