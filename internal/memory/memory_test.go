package memory

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestARefusalNeverAsksForJustTheLimit(t *testing.T) {
	const limit = Limit(95 << 20)
	assert.NoError(t, limit.Check(90<<20))
	assert.EqualError(t, limit.Check(95<<20+1), "this needs more memory than the limit of 95 MiB")
	assert.EqualError(t, limit.Check(200<<20), "this needs an estimated 200 MiB of memory or more, and the limit is 95 MiB")
}
