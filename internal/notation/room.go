package notation

// Memory is asked for before it is taken, and for the whole way to a game: a
// range is refused before it is filled in if its moves would not fit in the end.

import "github.com/pequiv/pequiv/internal/family"

const bytesPerEntry = 8 + 4 // with its offset

// Bytes is the memory that reading holds.
func (g *Game) Bytes() float64 { return g.held + bytesPerEntry*float64(cap(g.entries)) }

// bytesOfText counts the caller's copy and the ledger too.
func bytesOfText(text string) float64 { return (2 + 1.0/8) * float64(len(text)) }

// affords returns an error unless there is room for so many more entries, and for moves made of them.
func (p *parser) affords(entries, moves int) error {
	return p.Limit.Check(p.Bytes() + bytesPerEntry*float64(entries) + p.BytesPerMove*float64(moves))
}

// hold counts a set that has been written out. It stays counted, since garbage is not freed at once.
func (p *parser) hold(set family.Set) {
	if listed, finite := set.(family.Listed); finite {
		p.held += 8 * float64(len(listed.Entries))
	}
}

// reserve makes room for more entries, which will be so many moves at least.
func (p *parser) reserve(more, moves int) {
	need := len(p.entries) + more
	if need <= cap(p.entries) {
		return
	}
	need = max(need, cap(p.entries)+cap(p.entries)/2)
	p.check(p.affords(need, moves))
	p.held = p.Bytes()
	p.entries = append(make([]int, 0, need), p.entries...)
	p.offsets = append(make([]int32, 0, need), p.offsets...)
}

// countNumbers bounds the numbers in text, so that they are allocated at once.
func countNumbers(text string) int {
	count := 0
	inNumber := false
	for i := range len(text) {
		digit := isDigit(text[i])
		if digit && !inNumber {
			count++
		}
		inNumber = digit
	}
	return count
}
