package certify

import (
	"io"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pequiv/pequiv/encode/cnf"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/convert"
	"github.com/pequiv/pequiv/internal/testgames"
)

func TestClausesAreSpelledAsThePlainWriterDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	c := cnf.Clause{1, -9, 10, 9999, 10000, -10001, 99999999, -100000000, math.MaxInt32}
	for range 2000 {
		c = append(c, cnf.Lit(1+random.IntN(1<<random.IntN(31))))
	}
	assert.Equal(t, string(c.AppendTo(nil))+"\n", string(appendClause(nil, c)))
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestAFailedWriteEndsBothCores(t *testing.T) {
	p := &Proof{Claim: convert.Agree(testgames.Chaotic, testgames.Chaotic, game.Cube(2, 1000))}
	_, _, err := writeClauses(t.Context(), p, fullDisk{}, &propagation{})
	assert.ErrorIs(t, err, io.ErrShortWrite)
}
