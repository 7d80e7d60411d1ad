package encode_test

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/encode"
	"github.com/pequiv/pequiv/engine/game"
	"github.com/pequiv/pequiv/internal/testgames"
)

func ExampleWriteDifference() {
	a, _ := game.Parse("subtract {1}")
	b, _ := game.Parse("subtract {1,3}")
	var dimacs strings.Builder
	if err := encode.WriteDifference(context.Background(), &dimacs, a, b, game.Box(2), encode.Options{}); err != nil {
		panic(err)
	}
	fmt.Println(strings.Split(dimacs.String(), "\n")[0])
	// Output: p cnf 7 12
}

func TestFormulaIsSatisfiableExactlyWhenTheGamesDiffer(t *testing.T) {
	a, b := testgames.Game("subtract {7,15,22,23}"), testgames.Game("subtract {7,15,22}")
	for bound, want := range map[int]string{217: "s UNSATISFIABLE", 218: "s SATISFIABLE"} {
		var dimacs bytes.Buffer
		require.NoError(t, encode.WriteDifference(t.Context(), &dimacs, a, b, game.Box(bound), encode.Options{}))
		cadical := exec.Command(testgames.Tool(t, "cadical"), "-q")
		cadical.Stdin = &dimacs
		out, _ := cadical.Output()
		assert.Contains(t, string(out), want)
	}
}

func TestHugeFormulaIsRefusedBeforeAnythingIsWritten(t *testing.T) {
	var dimacs bytes.Buffer
	err := encode.WriteDifference(t.Context(), &dimacs, testgames.Chaotic, testgames.TwoSectors, game.Cube(2, 1e6), encode.Options{})
	assert.ErrorContains(t, err, "the limit is 1.0 GiB")
	assert.Zero(t, dimacs.Len())
}
