package certify

import (
	"cmp"
	"context"
	"encoding/binary"
	"io"
	"math/bits"
	"slices"
	"strconv"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/internal/formula"
	"github.com/pequiv/pequiv/internal/trusted/lrat"
)

// A propagation refutes a formula whose clauses come in the order in which they
// force their literals. Those clauses are then the hints of a single step, so
// the proof takes linear time and no solver.
type propagation struct {
	values  lrat.Assignment
	hints   []lrat.ID
	seen    lrat.ID
	refuted bool
}

func (p *propagation) add(c cnf.Clause) {
	p.seen++
	if p.refuted {
		return
	}
	for int(c[len(c)-1].Var()) >= len(p.values) {
		p.values = append(p.values, 0)
	}
	open, forced := p.values.Propagate(c)
	p.refuted = open == 0
	if p.refuted || forced != 0 {
		p.hints = append(p.hints, p.seen)
	}
}

// Clauses go from core to core in a few batches of literals, each clause closed by 0.
const batches, batchSize = 4, 1 << 16

// writeClauses writes the claim's formula, less its header. One core makes the
// clauses while another spells them, and shows them to chain if there are no steps yet.
func writeClauses(ctx context.Context, p *Proof, out io.Writer, chain *propagation) (vars, clauses int, err error) {
	full, empty := make(chan cnf.Clause, batches), make(chan cnf.Clause, batches)
	for range batches - 1 {
		empty <- nil
	}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error {
		var text []byte
		for batch := range full {
			text = text[:0]
			for rest := batch; len(rest) > 0; {
				clause := rest[:slices.Index(rest, 0)]
				rest = rest[len(clause)+1:]
				text = appendClause(text, clause)
				if p.Steps == nil {
					chain.add(clause)
				}
			}
			if _, err := out.Write(text); err != nil {
				return err
			}
			empty <- batch[:0]
		}
		return nil
	})
	var batch cnf.Clause
	vars, clauses, err = formula.Of(p.Claim).Stream(ctx, p.Limit, func(c cnf.Clause) error {
		if len(batch) >= batchSize {
			full <- batch
			select {
			case batch = <-empty:
			case <-ctx.Done():
				batch = nil
				return ctx.Err()
			}
		}
		batch = append(batch, c...)
		batch = append(batch, 0)
		return nil
	})
	full <- batch
	close(full)
	return vars, clauses, cmp.Or(group.Wait(), err)
}

// fourDigits spells each number below 10,000, lowest byte first.
var fourDigits = sync.OnceValue(func() (table *[1e4]uint32) {
	table = new([1e4]uint32)
	for n := range table {
		table[n] = uint32(n/1000|n/100%10<<8|n/10%10<<16|n%10<<24) | 0x30303030
	}
	return table
})

// appendClause is [cnf.Clause.AppendTo] and a line break, at three times the speed.
func appendClause(text []byte, c cnf.Clause) []byte {
	const zeros = 0x3030303030303030
	table := fourDigits()
	for _, l := range c {
		if l < 0 {
			text = append(text, '-')
		}
		n := uint32(l.Var())
		if n >= 1e8 {
			text = append(strconv.AppendUint(text, uint64(n), 10), ' ')
			continue
		}
		digits := uint64(table[n/1e4]) | uint64(table[n%1e4])<<32
		leading := bits.TrailingZeros64(digits^zeros) / 8
		text = binary.LittleEndian.AppendUint64(text, digits>>(8*leading))
		text = append(text[:len(text)-leading], ' ')
	}
	return append(text, '0', '\n')
}
