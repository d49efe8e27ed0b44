package browsertest

import (
	"math"
	"strings"
	"testing"

	"github.com/coopsearch/coopsearch/internal/promise"
)

// The link is of a file with 12 stops and one more that was added, halfway through a run with seed 7.
// The recording is of the example "village".
func TestAStoredLinkAndRecordingOpen(t *testing.T) {
	t.Parallel()
	url, p := onStaticHost(t), openBrowser(t, withoutCanvas)
	p.visit(url + strings.TrimSpace(string(promise.Stored(t, "link.txt"))))
	p.eventually("the link's moment", func() bool { return math.Abs(p.moment()-0.5) < 0.02 && p.text("#play") == "Play" })
	p.choose("#speed", "max")
	p.press("Play")
	p.waitFor("window.result")
	got := evaluate[string](p, `[result.problem, result.team, result.seed, result.feasible, result.solution.routes.flatMap((r) => r.stops).length].join(" ")`)
	if complaint := p.text("#problem-text"); got != "routing best 7 true 13" || complaint != "" && !strings.Contains(complaint, "the run may differ") {
		t.Errorf("this breaks a promise: the link gives %q, and the page says %q", got, complaint)
	}

	const firstCost, lastCost = 7131, 7011
	p.afterwards(func() { p.upload(promise.StoredPath("village.cooprec")) })
	p.waitForText("#place", "Playing a recording")
	p.waitForCost(lastCost)
	p.press("Reset")
	p.waitForCost(firstCost)
}
