package progress

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestPaceFollowsOneStepAfterAnother(t *testing.T) {
	var p pace
	for _, step := range []struct {
		second      time.Duration
		told, shown float64
		words       string
	}{
		{1, 0, 0, "eval: 1s"},
		{2, 0.25, 0.25, "eval: 2s"},
		{3, 0.5, 0.5, "eval: 3s, about 2s left"},
		{4, 0.5, 0.5, "eval: 4s, about 2s left"},
		{9, 0.5, 0, "eval: 9s"}, // a later step that reports nothing
		{10, 0.125, 0.125, "eval: 10s"},
		{70, 0.25, 0.25, "eval: 1m10s, about 6m00s left"},
		{130, 0.25, 0.25, "eval: 2m10s, about 6m00s left"}, // this step is slow to report
		{131, 1, 0, "eval: 2m11s"},
	} {
		r := p.read(step.second*time.Second, step.told)
		assert.Equal(t, step.shown, r.share, step.words)
		assert.Equal(t, step.words, r.words("eval", ""))
	}
}

func TestLongTimesStayShort(t *testing.T) {
	for seconds, want := range map[float64]string{59: "59s", 3720: "1h02m", 864000: "10 days", 31536e12: "1e+09 years"} {
		assert.Equal(t, want, spell(seconds))
	}
}
