package browsertest

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/performance"
	"github.com/chromedp/chromedp"

	"github.com/coopsearch/coopsearch/solver/coop"
)

// metrics returns the page's counters, in seconds of CPU time.
func (p page) metrics() map[string]float64 {
	p.Helper()
	result, err := chromedp.Call(p.ctx, performance.GetMetrics, struct{}{})
	if err != nil {
		p.Fatal(err)
	}
	byName := map[string]float64{}
	for _, metric := range result.Metrics {
		byName[metric.Name] = metric.Value
	}
	return byName
}

func (p page) startMetrics() {
	p.Helper()
	if _, err := chromedp.Call(p.ctx, performance.Enable, performance.EnableParams{TimeDomain: "threadTicks"}); err != nil {
		p.Fatal(err)
	}
}

func manyStops(n int) string {
	rand := coop.NewRand(1, 0)
	var places, demands strings.Builder
	for i := range n + 1 {
		fmt.Fprintf(&places, "%d %d %d\n", i+1, rand.IntN(12_000), rand.IntN(9000))
		fmt.Fprintf(&demands, "%d %d\n", i+1, min(i, 1+rand.IntN(9)))
	}
	return "CAPACITY : 500\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n" + places.String() + "DEMAND_SECTION\n" + demands.String() + "DEPOT_SECTION\n1\n-1\n"
}

// BenchmarkLargeFrame steps to and fro between two stored frames of a run on 10,000 stops, so that nothing else is running.
// It reports the CPU time of our scripts and WebAssembly: for the large picture alone, and with four threads' pictures and
// the chart, which the page spreads over several animation frames.
func BenchmarkLargeFrame(b *testing.B) {
	url, p := withBackend(b), openBrowser(b)
	for _, panels := range []string{"best,controls", "best,team,chart"} {
		b.Run(panels, func(b *testing.B) {
			p.visit(url + "?example=village&work=1000000&speed=max&where=backend&panels=" + panels)
			p.waitFor("window.result")
			p.afterwards(func() { p.drop("large.vrp", manyStops(10_000)) })
			p.startMetrics()
			turn := 0
			show := func() (milliseconds float64) {
				before := p.metrics()["ScriptDuration"]
				turn++
				evaluate[bool](p, fmt.Sprintf(`new Promise((done) => setTimeout(() => {
					scrubber.value = %v;
					scrubber.dispatchEvent(new Event("input"));
					let left = 8;
					const next = () => (left-- ? requestAnimationFrame(next) : done(true));
					next();
				}))`, 0.4+0.4*float64(turn%2)))
				return 1000 * (p.metrics()["ScriptDuration"] - before)
			}
			for range 15 { // the browser optimises what has run for a while
				show()
			}
			var costs []float64
			for b.Loop() {
				costs = append(costs, show())
			}
			b.ReportMetric(median(costs), "median-ms/frame")
		})
	}
}

// BenchmarkPausedPage reports the CPU time of the page's whole process, workers included.
func BenchmarkPausedPage(b *testing.B) {
	url, p := onStaticHost(b), openBrowser(b)
	p.visit(url + "embed.html?autoplay")
	p.waitFor("loading.hidden && scrubber.valueAsNumber > 0.05")
	p.press("Pause")
	time.Sleep(10 * time.Second) // for the browser to finish optimising the programs
	p.startMetrics()
	before := p.metrics()["ProcessTime"]
	for b.Loop() {
		time.Sleep(time.Second)
	}
	b.ReportMetric(100*(p.metrics()["ProcessTime"]-before)/b.Elapsed().Seconds(), "%-of-a-core")
}
