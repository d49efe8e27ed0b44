package cli

import (
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/coopsearch/coopsearch/internal/lab"
)

// benchDisplay shows progress: on a terminal as one line that changes, and elsewhere as a line for each run.
type benchDisplay struct {
	cmd      *cobra.Command
	schedule *lab.Schedule
	// columns is zero unless it is a terminal.
	columns int
	warned  int
}

func newBenchDisplay(cmd *cobra.Command, schedule *lab.Schedule) *benchDisplay {
	d := &benchDisplay{cmd: cmd, schedule: schedule}
	d.columns, _ = terminalWidth(cmd.ErrOrStderr())
	d.warn()
	return d
}

func (d *benchDisplay) warn() {
	for ; d.warned < len(d.schedule.Warnings); d.warned++ {
		d.cmd.PrintErrln("warning:", d.schedule.Warnings[d.warned])
	}
}

func (d *benchDisplay) starts(p lab.Progress) {
	const cells = 16
	if filled := cells * p.Done / p.All; d.columns > 0 {
		line := fmt.Sprintf("%s%s %d/%d%s  %s", strings.Repeat("█", filled), strings.Repeat("░", cells-filled), p.Done, p.All, timeLeft(p.Left), lab.Name(p.Run))
		d.cmd.PrintErrf("\r%.*s\x1b[K", d.columns-1, line)
	}
}

func (d *benchDisplay) ends(p lab.Progress) {
	if d.clear(); d.columns == 0 || p.Run.Failure != "" {
		d.cmd.PrintErrf("[%d/%d%s] %s: %s\n", p.Done, p.All, timeLeft(p.Left), lab.Name(p.Run), lab.Outcome(p.Run))
	}
	d.warn()
}

func (d *benchDisplay) clear() {
	if d.columns > 0 {
		d.cmd.PrintErr("\r\x1b[K")
	}
}

func timeLeft(left time.Duration) string {
	switch minutes := int(left.Round(time.Minute).Minutes()); {
	case left < time.Second:
		return ""
	case left < 100*time.Second:
		return fmt.Sprintf(", %.0f s left", left.Seconds())
	case minutes < 100:
		return fmt.Sprintf(", %d min left", minutes)
	default:
		return fmt.Sprintf(", %d h %d min left", minutes/60, minutes%60)
	}
}
