package coq_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pequiv/pequiv/internal/coq"
	"github.com/pequiv/pequiv/internal/trusted/claim"
)

// changed returns a copy of a claim with some change.
func changed[C any](t *testing.T, c *C, change func(*C)) *C {
	t.Helper()
	text, err := json.Marshal(c)
	require.NoError(t, err)
	other := new(C)
	require.NoError(t, json.Unmarshal(text, other))
	change(other)
	return other
}

// requireVerdicts checks many claims in one run, since Coq is slow to start. A wrong
// claim must get as far as Qed, where its checker runs, and fail there.
func requireVerdicts(t *testing.T, right, wrong []claim.Claim) {
	t.Helper()
	var text strings.Builder
	var files, results []string
	add := func(name string, c claim.Claim, end string) {
		tail, needs, err := coq.Tail(c)
		require.NoError(t, err)
		files = append(files, needs...)
		fmt.Fprintf(&text, "Module %s.\n%s%s\nEnd %[1]s.\nLocate Module %[1]s.\n", name, tail[:strings.LastIndex(tail, "Qed.")], end)
	}
	for i, c := range right {
		add(fmt.Sprint("Right", i), c, "Qed.")
		results = append(results, fmt.Sprintf("Right%d.result", i))
	}
	for i, c := range wrong {
		add(fmt.Sprint("Wrong", i), c, "Fail Qed. Abort.")
	}
	fmt.Fprintf(&text, "Definition results := (%s).\nPrint Assumptions results.\n", strings.Join(results, ", "))
	out, err := script(t, coq.InOrder(files), text.String())
	require.NoError(t, err, out)
	require.True(t, strings.HasSuffix(out, closed), out)
}
